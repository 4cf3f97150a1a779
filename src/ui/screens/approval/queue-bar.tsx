import type { VNode } from 'preact';
import type { Approval } from '../../../pipeline/approvals/approval.ts';
import type { Action } from '../../hooks.ts';
import { call } from '../../worker.ts';
import { t } from './words.ts';

interface Props {
  approval: Approval;
  queueIds: string[];
  canRefuse: boolean;
  action: Action;
}

/** What can be done about many requests at once. */
export function QueueBar({ approval, queueIds, canRefuse, action }: Props): VNode | null {
  const { id, isInsistent } = approval;
  const isQueue = queueIds.length > 1;
  if (!isQueue && !isInsistent) return null;
  const button = (testId: string, label: string, task: () => Promise<void>): VNode => (
    <button
      type="button"
      class="small"
      data-testid={testId}
      disabled={!canRefuse}
      onClick={() => action.run(task)}
    >
      {label}
    </button>
  );
  return (
    <header class="bar">
      {isQueue ? (
        <span class="grow" data-testid="queue">
          {t('approval.queue', { count: queueIds.length })}
        </span>
      ) : (
        <span class="grow hint">{t('approval.askedTooOften')}</span>
      )}
      {isInsistent && button('silence', t('approval.silenceSite'), () => call('silence', { id }))}
      {isQueue &&
        button('reject-all', t('approval.rejectAll'), () => call('reject', { ids: queueIds }))}
    </header>
  );
}
