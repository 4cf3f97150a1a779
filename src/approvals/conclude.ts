// From a stored verdict to its outcome. Every step can be run again after the worker has stopped.
import { toErrorData } from '../lib/errors.ts';
import { exclusive } from '../lib/exclusive.ts';
import type { Outcome } from '../transport/page-messages.ts';
import { LockedError } from '../vault/lock.ts';
import type { Approval, Verdict } from './approval.ts';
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

/** Gives nothing if the wallet locked before anything was signed. */
async function carryOut(approval: Approval, verdict: Verdict): Promise<Outcome | undefined> {
  if ('refused' in verdict) return { error: verdict.refused };
  const [first] = approval.waiters;
  const earlier = first && (await keptOutcome(first.id));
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
    await showWindow({ focus: true });
  });
}

/** Does nothing for an approval that has no verdict. Must not be awaited under the queue lock. */
export function conclude(id: string, { keepWindow = false } = {}): Promise<void> {
  return exclusive(`conclude:${id}`, async () => {
    const approval = await findApproval(id);
    if (!approval?.verdict) return;
    const outcome = await carryOut(approval, approval.verdict);
    if (!outcome) return askAgain(approval);

    for (const waiter of approval.waiters) await keepOutcome(waiter.id, outcome);
    await withQueueLock(async () => {
      await removeApproval(id);
      if (!keepWindow && (await allApprovals()).length === 0) await closeWindow();
    });
    for (const waiter of approval.waiters) announceOutcome(waiter.id, outcome);
  });
}
