import type { VNode } from 'preact';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { usePause } from './arming.ts';
import { t } from './words.ts';

/** Saying no needs no password. */
export function RejectWhileLocked({ id }: { id: string }): VNode {
  const action = useAction();
  const isSeen = usePause(id);
  return (
    <>
      <button
        type="button"
        data-testid="reject"
        disabled={!isSeen || action.isBusy}
        onClick={() => action.run(() => call('reject', { ids: [id] }))}
      >
        {t('approval.reject')}
      </button>
      <ErrorMessage text={action.error} />
    </>
  );
}
