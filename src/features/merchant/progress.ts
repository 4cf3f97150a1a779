// Takes a stored payment from step to step. Each function can be run again after the worker stops.

import { LockedError } from '../../keys/vault/lock.ts';
import { Code, CodedError, reasonOf, toErrorData } from '../../model/errors.ts';
import { refusal } from '../../model/refusal.ts';
import { startReview } from '../../pipeline/approvals/in-page.ts';
import { forgetOutcome } from '../../pipeline/approvals/outcomes.ts';
import { findApproval } from '../../pipeline/approvals/queue.ts';
import { reject } from '../../pipeline/approvals/refuse.ts';
import { isUnsent } from '../../pipeline/outbox/store.ts';
import { keepTracking } from '../../pipeline/outbox/tracker.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { remove } from '../../platform/storage/database.ts';
import { say } from '../words.ts';
import { askStatus, change, handOver, record } from './hand-over.ts';
import { remarksOn } from './remarks.ts';
import { liveTries, withResult, withRetries } from './results.ts';
import {
  findPayment,
  hasGoneOut,
  hasTransferred,
  isFinal,
  nextStep,
  type Payment,
  type Step,
  wantsOption,
} from './store.ts';

const RECEIPT_WAIT_MS = 1000;
/** A transfer must be mined and reported before its rate runs out, or the money goes for nothing. */
const TRANSFER_NEEDS_MS = 15_000;

export const withPaymentLock = <T>(id: string, task: () => Promise<T>): Promise<T> =>
  exclusive(`payment:${id}`, task);

export const mayPass = (error: unknown): boolean =>
  error instanceof LockedError || toErrorData(error).code === Code.unavailable;

/** The payment, with the result of its last review stored in it. */
async function caughtUp(id: string): Promise<Payment> {
  const payment = await findPayment(id);
  if (!payment) throw new CodedError(Code.notFound, say('merchant.dropped'));
  const step = nextStep(payment);
  // A signature is of no use after the end, but a transfer has still gone.
  const matters = step && (step.intent.kind === 'transact' || !isFinal(payment.status));
  const moved = matters && (await withResult(step));
  if (!moved) return payment;
  return change(payment, { steps: payment.steps.map((other) => (other === step ? moved : other)) });
}

export async function keepResult(id: string): Promise<void> {
  await withPaymentLock(id, () => caughtUp(id));
}

/** `step` is the one that is about to be signed, if one is. */
async function mindingRate(payment: Payment, step?: Step): Promise<Payment> {
  const needsMs = step?.intent.kind === 'transact' && !step.isPreparation ? TRANSFER_NEEDS_MS : 0;
  const isOver = Date.now() + needsMs >= (payment.option.expiresAt ?? Number.POSITIVE_INFINITY);
  return isOver && !payment.reopened ? change(payment, { reopened: 'quote-over' }) : payment;
}

/** It may have been paid from another wallet, called off or run out since it was last looked at. */
async function stillDue(id: string, stepId: string): Promise<[Payment, Step]> {
  const stored = await caughtUp(id);
  const step = nextStep(stored);
  if (step?.id !== stepId || step.hash || isFinal(stored.status))
    throw refusal(say('merchant.movedOn'));
  const payment = await mindingRate(await record(stored, await askStatus(stored)), step);
  if (payment.status !== 'requires_action') throw refusal(say('merchant.notWaiting'));
  if (payment.reopened)
    throw refusal(say(hasTransferred(payment) ? 'merchant.partlyPaid' : 'merchant.offerOver'));
  const earlier = await liveTries(payment, step);
  if (earlier.some((sent) => !isUnsent(sent) && payment.triedBefore?.includes(sent.id)))
    throw refusal(say('merchant.earlierWentOut'));
  return [payment, step];
}

export async function assertDue(id: string, stepId: string): Promise<void> {
  await withPaymentLock(id, () => stillDue(id, stepId));
}

/** Stores the next step's approval, for the page that holds the lock of `stepId` to draw. */
export function reviewStep(id: string, stepId: string): Promise<void> {
  return withPaymentLock(id, async () => {
    const [payment, step] = await stillDue(id, stepId);
    // An earlier review under this id may have left its rejection behind.
    await reject([step.id]);
    await forgetOutcome(step.id);
    await startReview(step.id, await withRetries(step), await remarksOn(payment, step));
  });
}

async function advance(stored: Payment): Promise<number | undefined> {
  if (isFinal(stored.status)) return undefined;
  const step = nextStep(stored);
  if (step?.hash) {
    keepTracking();
    return RECEIPT_WAIT_MS;
  }
  // A signature that is too late stays in the wallet. What has gone out is reported all the same.
  const payment = hasGoneOut(stored) ? stored : await mindingRate(stored);
  const awaitsPerson = step || wantsOption(payment);
  if (awaitsPerson && payment.status === 'requires_action') return undefined;

  // First, as the answer to an earlier confirmation may have been lost.
  const before = await askStatus(payment);
  const isReady = !step && !payment.isConfirmed && (!payment.reopened || hasTransferred(payment));
  const isDue = isReady && before.status === 'requires_action';
  const [now, report] = isDue ? await handOver(payment) : [payment, before];
  const after = await record(now, report);
  return isFinal(after.status) || wantsOption(after) ? undefined : report.waitMs;
}

/** Does what needs no press. Gives the time until it is worth calling again, if it is. */
export function advancePayment(id: string): Promise<number | undefined> {
  return withPaymentLock(id, async () => {
    const payment = await caughtUp(id);
    try {
      return await advance(
        payment.refusal ? await change(payment, { refusal: undefined }) : payment,
      );
    } catch (error) {
      const now = await findPayment(id);
      if (now && !mayPass(error))
        await change(now, { refusal: reasonOf(error), isPutAside: false });
      throw error;
    }
  });
}

/** Another tab may have a review open, or be sending what was approved in it. Under the lock. */
export async function withoutReviews({ id, steps }: Payment): Promise<Payment> {
  const ids = steps.map((step) => step.id);
  await reject(ids);
  const payment = await caughtUp(id);
  if ((await Promise.all(ids.map(findApproval))).some(Boolean))
    throw refusal(say('merchant.inOtherTab'));
  return payment;
}

/** Forgets it if nothing that could pay has gone out. Otherwise it stays, so as not to be paid again. */
export function dropPayment(id: string): Promise<void> {
  return withPaymentLock(id, async () => {
    const stored = await findPayment(id);
    if (!stored) return;
    const payment = await withoutReviews(stored);
    if (hasGoneOut(payment)) await change(payment, { isPutAside: true });
    else if (payment.givenBefore?.length || (await liveTries(payment)).length > 0)
      await change(payment, { isPutAside: true, reopened: 'start-over' });
    else await remove('linkPayments', id);
  });
}
