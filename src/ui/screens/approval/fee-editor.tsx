import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { formatAmount, toDecimal } from '../../../model/amount.ts';
import {
  type ChosenFee,
  currentValues,
  type FeeChoice,
  type FeeOptions,
} from '../../../model/fees.ts';
import { visible } from '../../../model/visible.ts';
import { Form, TextField } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import { reloadScreens } from '../../hooks.ts';
import { textOf } from '../../words.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';
import './fee-editor.css';

const LABELS = {
  slow: 'approval.slow',
  normal: 'approval.normal',
  fast: 'approval.fast',
  custom: 'approval.custom',
} as const;

interface Props {
  id: string;
  options: FeeOptions;
  chosen: ChosenFee | undefined;
  onUnsettled(isUnsettled: boolean): void;
}

/** Before any choice, the fee is a preset's only if the asker left it open or gave the same. */
function speedOf(options: FeeOptions): ChosenFee['speed'] {
  const now = currentValues(options);
  const preset = options.presets.find(({ values }) =>
    Object.entries(values).every(([name, value]) => now[name] === value),
  );
  return preset?.speed ?? 'custom';
}

export function FeeEditor({ id, options, chosen, onUnsettled }: Props): VNode {
  const action = useForm();
  const panel = useRef<HTMLDivElement>(null);
  /** What was typed and is not yet applied. */
  const [edits, setEdits] = useState<Record<string, string>>();
  const speed = edits ? 'custom' : (chosen?.speed ?? speedOf(options));
  const isEdited = Object.keys(edits ?? {}).length > 0;
  useLayoutEffect(() => {
    onUnsettled(action.isBusy || isEdited);
    return () => onUnsettled(false);
  }, [action.isBusy, isEdited]);
  useLayoutEffect(() => {
    panel.current?.scrollIntoView({ block: 'nearest' });
  }, [speed === 'custom']);

  const typed = {
    ...Object.fromEntries(
      options.fields.map(({ name, value, unit }) => [name, toDecimal(value, unit.decimals)]),
    ),
    ...edits,
  };
  const apply = (choice: FeeChoice): void =>
    action.run(async () => {
      await call('changeFee', { id, choice });
      // It stays unsettled until the review on screen is the changed one.
      await reloadScreens();
      setEdits(undefined);
    });
  const choice = (name: ChosenFee['speed'], hint: string, onClick: () => void): VNode => (
    <button
      key={name}
      type="button"
      data-testid={`fee-${name}`}
      aria-pressed={speed === name}
      onClick={onClick}
    >
      <span>{t(LABELS[name])}</span>
      <bdi class="hint">{visible(hint)}</bdi>
    </button>
  );

  return (
    <div class="panel stack fee-editor" ref={panel} aria-busy={action.isBusy}>
      <fieldset class="fee-speeds" aria-label={t('approval.speed')}>
        {options.presets.map((preset) =>
          choice(preset.speed, formatAmount(preset.cost), () => apply({ speed: preset.speed })),
        )}
        {choice('custom', t('approval.yourOwnFigures'), () => setEdits(edits ?? {}))}
      </fieldset>
      {speed === 'custom' && (
        <Form onSubmit={() => apply({ typed })}>
          {options.fields.map(({ name, label, unit }) => (
            <TextField
              key={name}
              label={
                unit.symbol === name ? textOf(label) : `${textOf(label)} (${visible(unit.symbol)})`
              }
              testId={`fee-${name}`}
              inputMode="decimal"
              value={typed[name] ?? ''}
              error={action.errorAt(name)}
              onInput={(text) => setEdits((before) => ({ ...before, [name]: text }))}
            />
          ))}
          <button type="submit" data-testid="fee-apply">
            {t('approval.useThisFee')}
          </button>
        </Form>
      )}
      {action.isBusy && <output class="hint">{t('approval.checkingFee')}</output>}
      <ErrorMessage text={action.errorAt() ?? action.errorAt('speed')} />
    </div>
  );
}
