import type { VNode } from 'preact';
import type { Approval } from '../../../pipeline/approvals/approval.ts';
import type { Action } from '../../hooks.ts';
import { call } from '../../worker.ts';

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
          1 of {queueIds.length}
        </span>
      ) : (
        <span class="grow hint">Asked too often?</span>
      )}
      {isInsistent && button('silence', 'Silence site', () => call('silence', { id }))}
      {isQueue && button('reject-all', 'Reject all', () => call('reject', { ids: queueIds }))}
    </header>
  );
}
