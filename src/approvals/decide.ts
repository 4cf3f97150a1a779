// What a screen that draws an approval asks of the worker.

import { Code, CodedError, fromErrorData, toErrorData } from '../lib/errors.ts';
import { exclusive } from '../lib/exclusive.ts';
import { type FeeChoice, readFeeChoice } from '../lib/fees.ts';
import { isObject } from '../lib/fields.ts';
import { currentUnlock } from '../storage/session.ts';
import { LockedError } from '../vault/lock.ts';
import type { Decision } from './approval.ts';
import { conclude } from './conclude.ts';
import { handlerOf } from './intents/handlers.ts';
import { checkTransact } from './intents/signing.ts';
import { findApproval, saveApproval, withQueueLock } from './queue.ts';
import { markRefused, withdrawIfPagesGone } from './refuse.ts';

const CHECK_DEADLINE_MS = 17_000;

function withinDeadline<T>(check: Promise<T>): Promise<T> {
  const { promise, resolve, reject } = Promise.withResolvers<T>();
  const message = 'The node did not answer in time. Check the connection and try again.';
  const timer = setTimeout(
    reject,
    CHECK_DEADLINE_MS,
    new CodedError(Code.nodeUnreachable, message),
  );
  check.then(resolve, reject).finally(() => clearTimeout(timer));
  return promise;
}

/**
 * Runs when an approval comes on screen, so that its fees are fresh. A check that fails ends the
 * request with that error, and leaves the window open to say so.
 */
export function check(id: string): Promise<void> {
  return exclusive(`check:${id}`, async () => {
    const approval = await findApproval(id);
    if (!approval?.needsCheck || approval.verdict) return;
    try {
      const found = await withinDeadline(
        handlerOf(approval.intent).check?.(approval.intent) ?? Promise.resolve({}),
      );
      await withQueueLock(async () => {
        const now = await findApproval(id);
        if (!now || now.verdict) return;
        await saveApproval({ ...now, ...found, needsCheck: false, revision: now.revision + 1 });
      });
    } catch (error) {
      await withQueueLock(() => markRefused(id, toErrorData(error)));
      await conclude(id, { keepWindow: true });
      throw error;
    }
  });
}

/** Checks again at another fee. If that fails, the approval stays as it was. */
export function changeFee(id: string, choice: FeeChoice): Promise<void> {
  return exclusive(`check:${id}`, async () => {
    const { intent, checked } = (await findApproval(id)) ?? {};
    if (intent?.kind !== 'transact' || !checked || 'refusal' in checked)
      throw new CodedError(Code.notFound, 'This request has no fee to change.');
    const changed = { ...intent, fee: readFeeChoice(choice, checked.fees) };
    const found = await withinDeadline(checkTransact(changed));
    if ('refusal' in found.checked) throw fromErrorData(found.checked.refusal);
    await withQueueLock(async () => {
      const now = await findApproval(id);
      if (!now || now.verdict)
        throw new CodedError(Code.unavailable, 'The request was decided before the fee changed.');
      await saveApproval({ ...now, ...found, intent: changed, revision: now.revision + 1 });
    });
  });
}

export async function reveal(id: string): Promise<string> {
  const approval = await findApproval(id);
  const result =
    approval?.review.canReveal && (await handlerOf(approval.intent).reveal?.(approval.intent));
  const text = isObject(result) ? result.message : result;
  if (typeof text !== 'string') throw new CodedError(Code.notFound, 'There is nothing to show.');
  return text;
}

/** A second press for the same approval, as after a worker restart, changes nothing. */
export async function approve(id: string, revision: number, decision: Decision): Promise<void> {
  await withdrawIfPagesGone(id);
  await withQueueLock(async () => {
    const approval = await findApproval(id);
    if (!approval || approval.verdict) return;
    if (!(await currentUnlock())) throw new LockedError();
    if (approval.revision !== revision || approval.needsCheck) {
      throw new CodedError(
        Code.unavailable,
        'The request has changed. Read it again before you approve.',
      );
    }
    if (
      approval.review.warnings?.some(({ level }) => level === 'danger') &&
      !decision.acknowledged
    ) {
      throw new CodedError(Code.unavailable, 'Acknowledge the danger before you approve.');
    }
    await saveApproval({ ...approval, verdict: { approved: decision } });
  });
  await conclude(id);
}
