// From a stored verdict to its outcome. Every step can be run again after the worker has stopped.

import { LockedError } from '../../keys/vault/lock.ts';
import { toErrorData } from '../../model/errors.ts';
import type { Outcome } from '../../model/page-messages.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { countApproval } from '../../platform/metrics.ts';
import { type Approval, isInWindow, type Verdict } from './approval.ts';
import { handlerOf } from './intents/handlers.ts';
import { announceOutcome, keepOutcome, keptOutcome } from './outcomes.ts';
import {
  allApprovals,
  findApproval,
  removeApproval,
  saveApproval,
  withQueueLock,
} from './queue.ts';
import { closeWindow, showWindow } from './window.ts';

/** A review inside the wallet has no waiter: its page fetches the outcome by the approval's id. */
const waiterIds = (approval: Approval): string[] =>
  isInWindow(approval) ? approval.waiters.map(({ id }) => id) : [approval.id];

/** Gives nothing if the wallet locked before anything was signed. */
async function carryOut(approval: Approval, verdict: Verdict): Promise<Outcome | undefined> {
  if ('refused' in verdict) return { error: verdict.refused };
  const [first] = waiterIds(approval);
  const earlier = first && (await keptOutcome(first));
  if (earlier) return earlier;
  try {
    const result = await handlerOf(approval.intent).carryOut(
      approval.intent,
      verdict.approved,
      approval,
    );
    return { result: result ?? null };
  } catch (error) {
    return error instanceof LockedError ? undefined : { error: toErrorData(error) };
  }
}

function askAgain(approval: Approval): Promise<void> {
  return withQueueLock(async () => {
    await saveApproval({ ...approval, verdict: undefined, revision: approval.revision + 1 });
    if (isInWindow(approval)) await showWindow({ focus: true });
  });
}

/** Does nothing for an approval that has no verdict. Must not be awaited under the queue lock. */
export function conclude(id: string, { keepWindow = false } = {}): Promise<void> {
  return exclusive(`conclude:${id}`, async () => {
    const approval = await findApproval(id);
    if (!approval?.verdict) return;
    const outcome = await carryOut(approval, approval.verdict);
    if (!outcome) return askAgain(approval);
    if ('error' in outcome) await handlerOf(approval.intent).giveUp?.(approval.intent, approval);

    for (const waiterId of waiterIds(approval)) await keepOutcome(waiterId, outcome);
    await withQueueLock(async () => {
      await removeApproval(id);
      const wasLast = isInWindow(approval) && !(await allApprovals()).some(isInWindow);
      if (wasLast && !keepWindow) await closeWindow();
    });
    countApproval(approval.intent.kind, 'approved' in approval.verdict ? 'approved' : 'refused');
    for (const waiter of approval.waiters) announceOutcome(waiter.id, outcome);
  });
}
