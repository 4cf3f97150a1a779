// Takes a stored payment from step to step. Each function can be run again after the worker stops.

import { Code, CodedError } from '../../model/errors.ts';
import { refusal } from '../../model/refusal.ts';
import { endReview, startReview } from '../../pipeline/approvals/in-page.ts';
import { findApproval } from '../../pipeline/approvals/queue.ts';
import { reject } from '../../pipeline/approvals/refuse.ts';
import { keepTracking } from '../../pipeline/outbox/tracker.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { remove, save } from '../../platform/storage/database.ts';
import { say } from '../words.ts';
import { askGateway, saysExpired } from './gateway.ts';
import { remarksOn } from './remarks.ts';
import { type Report, readReport } from './replies.ts';
import { resultsOf, withResult, withRetries } from './results.ts';
import { findPayment, hasGoneOut, isFinal, nextStep, type Payment } from './store.ts';

const RECEIPT_WAIT_MS = 1000;

export const withPaymentLock = <T>(id: string, task: () => Promise<T>): Promise<T> =>
  exclusive(`payment:${id}`, task);

async function change(payment: Payment, changes: Partial<Payment>): Promise<Payment> {
  const changed = { ...payment, ...changes };
  await save('linkPayments', changed);
  return changed;
}

/** The payment, with the result of its last review stored in it. */
async function caughtUp(id: string): Promise<Payment> {
  const payment = await findPayment(id);
  if (!payment) throw new CodedError(Code.notFound, say('merchant.dropped'));
  const step = nextStep(payment);
  const moved = step && !isFinal(payment.status) && (await withResult(step));
  if (!moved) return payment;
  return change(payment, { steps: payment.steps.map((other) => (other === step ? moved : other)) });
}

export async function keepResult(id: string): Promise<void> {
  await withPaymentLock(id, () => caughtUp(id));
}

function askReport(payment: Payment, call: { path: string; body?: object }): Promise<Report> {
  return askGateway(payment, call, readReport).catch((error: unknown) => {
    if (!saysExpired(error)) throw error;
    return { status: 'expired', waitMs: 0 };
  });
}

async function record(payment: Payment, { status, txId }: Report): Promise<void> {
  if (status === payment.status) return;
  const steps = isFinal(status)
    ? payment.steps.map((step) => ({ ...step, signature: undefined }))
    : payment.steps;
  await change(payment, { status, txId, steps });
}

/** Stores the next step's approval, for the page that holds the lock of `stepId` to draw. */
export function reviewStep(id: string, stepId: string): Promise<void> {
  return withPaymentLock(id, async () => {
    const payment = await caughtUp(id);
    const step = nextStep(payment);
    if (step?.id !== stepId || step.hash || isFinal(payment.status))
      throw refusal(say('merchant.movedOn'));
    // It may have been paid from another wallet, or have expired, since it was last looked at.
    const report = await askReport(payment, { path: 'status' });
    await record(payment, report);
    if (report.status !== 'requires_action') throw refusal(say('merchant.notWaiting'));
    // An earlier review under this id may have left its rejection behind.
    await endReview(step.id);
    await startReview(step.id, await withRetries(step), await remarksOn(payment, step));
  });
}

/** The same results each time, however often it takes. */
async function handOver(payment: Payment): Promise<[Payment, Report]> {
  const body = { optionId: payment.option.id, results: await resultsOf(payment) };
  const handed = await change(payment, { isHandedOver: true });
  const report = await askReport(handed, { path: 'confirm', body });
  return [await change(handed, { isConfirmed: true }), report];
}

/** Does what needs no press. Gives the time until it is worth calling again, if it is. */
export function advancePayment(id: string): Promise<number | undefined> {
  return withPaymentLock(id, async () => {
    const payment = await caughtUp(id);
    if (isFinal(payment.status)) return undefined;
    const step = nextStep(payment);
    if (step?.hash) {
      keepTracking();
      return RECEIPT_WAIT_MS;
    }
    if (step && payment.status === 'requires_action') return undefined;

    // First, as the answer to an earlier confirmation may have been lost.
    const before = await askReport(payment, { path: 'status' });
    const isDue = !step && !payment.isConfirmed && before.status === 'requires_action';
    const [now, report] = isDue ? await handOver(payment) : [payment, before];
    await record(now, report);
    return isFinal(report.status) ? undefined : report.waitMs;
  });
}

/** Forgets it if nothing that could pay has gone out. Otherwise it stays, so as not to be paid again. */
export function dropPayment(id: string): Promise<void> {
  return withPaymentLock(id, async () => {
    const ids = (await findPayment(id))?.steps.map((step) => step.id);
    if (!ids) return;
    // Another tab may have a review open, or be sending what was approved in it.
    await reject(ids);
    const payment = await caughtUp(id);
    if ((await Promise.all(ids.map(findApproval))).some(Boolean))
      throw refusal(say('merchant.inOtherTab'));
    if (hasGoneOut(payment)) await change(payment, { isPutAside: true });
    else await remove('linkPayments', id);
  });
}
