// From a stored verdict to its outcome. Every step can be run again after the worker has stopped.

import { LockedError } from '../../keys/vault/lock.ts';
import { Code, type ErrorData, toErrorData, toProblem } from '../../model/errors.ts';
import type { Outcome } from '../../model/page-messages.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { countApproval } from '../../platform/metrics.ts';
import { mayTryAgain } from '../signers/signer.ts';
import { type Approval, isInWindow, type Verdict } from './approval.ts';
import { keepFailure, listFailures } from './failures.ts';
import { countRefusal } from './insistence.ts';
import { handlerOf } from './intents/handlers.ts';
import { forPerson } from './intents/refusal.ts';
import { announceOutcome, keepOutcome, keptOutcome } from './outcomes.ts';
import {
  allApprovals,
  findApproval,
  removeApproval,
  saveApproval,
  withQueueLock,
} from './queue.ts';
import { closeWindow, hasWindow, showWindow } from './window.ts';

/** A review inside the wallet has no waiter: its page fetches the outcome by the approval's id. */
const waiterIds = (approval: Approval): string[] =>
  isInWindow(approval) ? approval.waiters.map(({ id }) => id) : [approval.id];

/** A `problem` is news for the person. Without an outcome, they are asked again. */
interface Ending {
  outcome?: Outcome;
  problem?: ErrorData;
}

async function carryOut(approval: Approval, verdict: Verdict): Promise<Ending> {
  if ('refused' in verdict) {
    const { refused, problem } = verdict;
    return { outcome: { error: isInWindow(approval) ? refused : (problem ?? refused) }, problem };
  }
  const { intent, checked } = approval;
  // The review gave the reason, and its button said that it passes that on.
  if (checked && 'refusal' in checked) {
    const { refusal } = checked;
    return { outcome: { error: isInWindow(approval) ? refusal : toProblem(forPerson(refusal)) } };
  }
  const [first] = waiterIds(approval);
  const earlier = first && (await keptOutcome(first));
  if (earlier) return { outcome: earlier, problem: 'error' in earlier ? earlier.error : undefined };
  try {
    const result = await handlerOf(intent).carryOut(intent, verdict.approved, approval);
    return { outcome: { result: result ?? null } };
  } catch (error) {
    // The lock screen says all that there is to say.
    if (error instanceof LockedError) return {};
    const problem = toProblem(error);
    if (mayTryAgain(error)) return { problem };
    return { outcome: { error: isInWindow(approval) ? toErrorData(error) : problem }, problem };
  }
}

function askAgain(approval: Approval, setback: ErrorData | undefined): Promise<void> {
  return withQueueLock(async () => {
    await saveApproval({
      ...approval,
      verdict: undefined,
      setback,
      revision: approval.revision + 1,
    });
    if (isInWindow(approval)) await showWindow({ focus: true });
  });
}

/** The window stays for as long as it has a request to show or a failure to tell of. */
async function leaveQueue(
  approval: Approval,
  wasApproved: boolean,
  problem?: ErrorData,
): Promise<void> {
  const { id, asker, verdict } = approval;
  if (!isInWindow(approval)) return removeApproval(id);
  if (problem && (await hasWindow())) {
    const { message, words } = problem;
    // The asker gets its answer even if there is no room for this.
    await keepFailure({ id, asker, problem: { message, words }, wasApproved }).catch(() => {});
  }
  await removeApproval(id);
  // A prompt that its page takes back counts too, or a page could dodge this by reloading.
  if (verdict && 'refused' in verdict && verdict.refused.code === Code.rejected)
    await countRefusal(asker);
  if (!(await allApprovals()).some(isInWindow) && (await listFailures()).length === 0)
    await closeWindow();
}

/** Does nothing for an approval that has no verdict. Must not be awaited under the queue lock. */
export function conclude(id: string): Promise<void> {
  return exclusive(`conclude:${id}`, async () => {
    const approval = await findApproval(id);
    if (!approval?.verdict) return;
    const { outcome, problem } = await carryOut(approval, approval.verdict);
    if (!outcome) return askAgain(approval, problem);
    if ('error' in outcome) await handlerOf(approval.intent).giveUp?.(approval.intent, approval);

    const wasApproved = 'approved' in approval.verdict;
    for (const waiterId of waiterIds(approval)) await keepOutcome(waiterId, outcome);
    await withQueueLock(() => leaveQueue(approval, wasApproved, problem));
    countApproval(approval.intent.kind, wasApproved ? 'approved' : 'refused');
    for (const waiter of approval.waiters) announceOutcome(waiter.id, outcome);
  });
}
