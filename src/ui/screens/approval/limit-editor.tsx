import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { Limit } from '../../../model/review.ts';
import { visible } from '../../../model/visible.ts';
import { Form, TextField } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import { reloadScreens } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

export interface LimitControl {
  /** The approval's. */
  id: string;
  /** An amount that is typed or on its way is not yet the one that would be signed. */
  onUnsettled(isUnsettled: boolean): void;
}

export function LimitEditor({
  id,
  limits,
  onUnsettled,
}: LimitControl & { limits: Limit[] }): VNode {
  const action = useForm();
  /** By transaction: what was typed and is not yet applied. */
  const [edits, setEdits] = useState<Record<number, string>>({});
  const [tried, setTried] = useState<number>();
  const isUnsettled = action.isBusy || Object.values(edits).some(Boolean);
  useLayoutEffect(() => {
    onUnsettled(isUnsettled);
    return () => onUnsettled(false);
  }, [isUnsettled]);

  const edit = (index: number, text: string): void =>
    setEdits((before) => ({ ...before, [index]: text }));
  const apply = (index: number): void =>
    action.run(async () => {
      setTried(index);
      await call('changeLimit', { id, index, typed: edits[index] ?? '' });
      // It stays unsettled until the review on screen is the changed one.
      await reloadScreens();
      edit(index, '');
    });

  return (
    <div class="panel stack limit-editor" aria-busy={action.isBusy}>
      {limits.map(({ index, symbol }) => (
        <Form key={index} onSubmit={() => apply(index)}>
          <TextField
            label={
              limits.length > 1
                ? t('approval.limitOfOne', { number: index + 1, symbol: visible(symbol) })
                : t('approval.limit', { symbol: visible(symbol) })
            }
            testId="limit"
            inputMode="decimal"
            value={edits[index] ?? ''}
            error={tried === index ? action.errorAt('limit') : undefined}
            onInput={(text) => edit(index, text)}
          />
          <button type="submit" data-testid="limit-apply">
            {t('approval.useThisAmount')}
          </button>
        </Form>
      ))}
      {action.isBusy && <output class="hint">{t('approval.checkingAmount')}</output>}
      <ErrorMessage text={action.errorAt()} />
    </div>
  );
}
