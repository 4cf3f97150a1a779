// The ways in which an approval ends without being approved. One that has a verdict keeps it.

import { Code, CodedError, type ErrorData, inBackground, toErrorData } from '../../model/errors.ts';
import { isPageOpen } from '../../state/sites/pages.ts';
import { isInWindow, reviewLock } from './approval.ts';
import { conclude } from './conclude.ts';
import { forgetFailures } from './failures.ts';
import { announceOutcome, keepOutcome } from './outcomes.ts';
import {
  allApprovals,
  approvalAwaitedBy,
  findApproval,
  saveApproval,
  withQueueLock,
} from './queue.ts';
import { assertStillGranted } from './still-granted.ts';
import { forgetWindow, wasWindowClosed } from './window.ts';

const REJECTED: ErrorData = { code: Code.rejected, message: 'User rejected the request.' };
const WITHDRAWN: ErrorData = {
  code: Code.rejected,
  message: 'The request was withdrawn: its page was left, or it was cancelled or expired.',
};

/** The caller holds the queue lock. */
export async function markRefused(
  id: string,
  refused: ErrorData,
  problem?: ErrorData,
): Promise<void> {
  const approval = await findApproval(id);
  if (approval && !approval.verdict)
    await saveApproval({ ...approval, verdict: { refused, problem } });
}

export async function reject(ids: string[]): Promise<void> {
  await withQueueLock(async () => {
    const held = (await allApprovals()).filter(isInWindow);
    // The person has moved on from the failures that stood above this request.
    if (held.some(({ id }) => ids.includes(id))) await forgetFailures();
    for (const id of ids) await markRefused(id, REJECTED);
  });
  await Promise.all(ids.map((id) => conclude(id)));
}

/** Closing the window rejects all that it held. The caller holds the queue lock. */
export async function rejectIfWindowClosed(): Promise<void> {
  if (!(await wasWindowClosed())) return;
  const held = (await allApprovals()).filter(isInWindow);
  for (const { id } of held) await markRefused(id, REJECTED);
  await forgetWindow();
  for (const { id } of held) inBackground(conclude(id));
}

/** The page has gone. Its approval goes too, unless another page waits for the same answer. */
export async function withdraw(waiterId: string): Promise<void> {
  const id = await withQueueLock(async () => {
    const approval = await approvalAwaitedBy(waiterId);
    if (!approval || approval.verdict) return approval?.id;
    const waiters = approval.waiters.filter((waiter) => waiter.id !== waiterId);
    if (waiters.length === 0) {
      await markRefused(approval.id, WITHDRAWN);
    } else {
      await saveApproval({ ...approval, waiters });
      await keepOutcome(waiterId, { error: WITHDRAWN });
      announceOutcome(waiterId, { error: WITHDRAWN });
    }
    return approval.id;
  });
  if (id) await conclude(id);
}

/** Withdraws what waits for a key that its asker may no longer use, or on a network that it has left. */
export async function withdrawUngranted(): Promise<void> {
  for (const { id, asker, intent } of await allApprovals()) {
    if (!('accountId' in intent)) continue;
    await assertStillGranted(asker, intent).catch(async (error: unknown) => {
      // A table that could not be read has taken nothing away.
      if (!(error instanceof CodedError)) throw error;
      await withQueueLock(() => markRefused(id, toErrorData(error)));
      inBackground(conclude(id));
    });
  }
}

async function isReviewDrawn(id: string): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  return held.some(({ name, mode }) => name === reviewLock(id) && mode === 'exclusive');
}

/** Catches up with pages that went while the worker was stopped, when no port could tell. */
export async function withdrawIfPagesGone(id: string): Promise<void> {
  const approval = await findApproval(id);
  if (approval && !isInWindow(approval) && !(await isReviewDrawn(id))) await reject([id]);
  for (const waiter of approval?.waiters ?? []) {
    const { id: waiterId, page, expiresAt = Infinity } = waiter;
    if (expiresAt <= Date.now() || (page && !(await isPageOpen(page)))) await withdraw(waiterId);
  }
}

export async function reconcile(): Promise<void> {
  await withdrawUngranted();
  await Promise.all(
    (await allApprovals()).map(({ id, verdict }) =>
      verdict ? conclude(id) : withdrawIfPagesGone(id),
    ),
  );
}
