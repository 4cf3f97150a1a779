// Gives the gateway a payment's results, and stores what it says. The caller holds the payment's lock.

import { Code, CodedError } from '../../model/errors.ts';
import { save } from '../../platform/storage/database.ts';
import { say } from '../words.ts';
import { askGateway, CONFLICT, GatewayRefusal, GONE } from './gateway.ts';
import { givenOf } from './remarks.ts';
import { type Report, readReport } from './replies.ts';
import { resultsOf } from './results.ts';
import { hasTransferred, isFinal, type Line, mayHavePaid, type Payment } from './store.ts';

const EXPIRED: Report = { status: 'expired', waitMs: 0 };

export async function change(payment: Payment, changes: Partial<Payment>): Promise<Payment> {
  const changed = { ...payment, ...changes };
  await save('linkPayments', changed);
  return changed;
}

export function askStatus(line: Line | Payment): Promise<Report> {
  const isOut = 'steps' in line && mayHavePaid(line);
  return askGateway(line, { path: 'status', isOut }, readReport).catch((error: unknown) => {
    if (error instanceof GatewayRefusal && error.status === GONE) return EXPIRED;
    throw error;
  });
}

const withoutSignatures = ({ steps }: Payment): Payment['steps'] =>
  steps.map((step) => ({ ...step, signature: undefined }));

export async function record(payment: Payment, { status, txId }: Report): Promise<Payment> {
  if (status === payment.status) return payment;
  const steps = isFinal(status) ? withoutSignatures(payment) : payment.steps;
  return change(payment, { status, txId, steps });
}

/** A refusal may only mean that an earlier confirmation has arrived, so the status has the last word. */
async function afterRefusal(
  payment: Payment,
  refusal: GatewayRefusal,
  isRepeat: boolean,
): Promise<[Payment, Report]> {
  const report = await askStatus(payment);
  if (report.status !== 'requires_action') return [payment, report];
  if (refusal.isQuoteOver) {
    if (hasTransferred(payment)) throw refusal;
    const { given, givenBefore = [] } = payment;
    const reopened = await change(payment, {
      ...{ reopened: 'quote-over', isPutAside: false, isHandedOver: false, given: undefined },
      givenBefore: givenBefore.concat(given ?? []),
      steps: withoutSignatures(payment),
    });
    return [reopened, report];
  }
  if (refusal.status === GONE) return [payment, EXPIRED];
  // The status may lag behind the confirmation that it has.
  if (refusal.status === CONFLICT && isRepeat)
    throw new CodedError(Code.unavailable, say('merchant.mayHaveIt'));
  throw refusal;
}

/** The same results each time, however often it takes. */
export async function handOver(payment: Payment): Promise<[Payment, Report]> {
  const body = { optionId: payment.option.id, results: await resultsOf(payment) };
  const given = payment.given ?? (await givenOf(payment));
  const handed = await change(payment, { isHandedOver: true, given });
  try {
    const report = await askGateway(handed, { path: 'confirm', body, isOut: true }, readReport);
    return [await change(handed, { isConfirmed: true }), report];
  } catch (error) {
    if (!(error instanceof GatewayRefusal)) throw error;
    return afterRefusal(handed, error, Boolean(payment.isHandedOver));
  }
}
