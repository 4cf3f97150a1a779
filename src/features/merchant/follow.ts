// The worker takes each payment that is under way to its end, whether or not a page shows it.
import browser from 'webextension-polyfill';
import { inBackground } from '../../model/errors.ts';
import type { ReviewOwner } from '../../pipeline/approvals/owners.ts';
import { findApproval } from '../../pipeline/approvals/queue.ts';
import { firstIdOf } from '../../pipeline/outbox/attempts.ts';
import type { Activity } from '../../pipeline/outbox/store.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { advancePayment, assertDue, keepResult, mayPass } from './progress.ts';
import { allPayments, findPayment, isFinal, nextStep, type Payment } from './store.ts';

/** Timers do not keep the worker alive. This starts it again while a payment is under way. */
export const MERCHANT_ALARM = 'merchant-payments';

const FIRST_WAIT_MS = 1000;
const LONGEST_WAIT_MS = 15_000;
/** After a link's time, for a gateway that never names an end. */
const FOLLOWED_FOR_MS = 7 * 24 * 60 * 60_000;

/** By payment: whether it has been asked for again since its last turn began. */
const following = new Map<string, boolean>();
/** By payment: until when a page is doing the asking. */
const drivenUntil = new Map<string, number>();
let hasAlarm: boolean | undefined;

function syncAlarm(): Promise<void> {
  return exclusive(MERCHANT_ALARM, async () => {
    const isWanted = following.size > 0;
    if (isWanted === hasAlarm) return;
    if (isWanted) await browser.alarms.create(MERCHANT_ALARM, { periodInMinutes: 0.5 });
    else await browser.alarms.clear(MERCHANT_ALARM);
    hasAlarm = isWanted;
  });
}

const isOpen = ({ status, refusal, expiresAt }: Payment): boolean =>
  !isFinal(status) && !refusal && Date.now() < expiresAt + FOLLOWED_FOR_MS;

/** Gives the least time until its next turn, if it needs one. */
async function turn(id: string): Promise<number | undefined> {
  const payment = await findPayment(id);
  if (!payment || !isOpen(payment)) return undefined;
  const step = nextStep(payment);
  // Its review may be signed at any moment.
  if ((drivenUntil.get(id) ?? 0) > Date.now() || (step && (await findApproval(step.id)))) return 0;
  return advancePayment(id).catch((error: unknown) => (mayPass(error) ? 0 : undefined));
}

async function keepFollowing(id: string): Promise<void> {
  let [pace, asked]: [number, number | undefined] = [FIRST_WAIT_MS, 0];
  try {
    while (asked !== undefined || following.get(id)) {
      pace = following.get(id) ? FIRST_WAIT_MS : Math.min(pace * 1.5, LONGEST_WAIT_MS);
      await new Promise((wake) => setTimeout(wake, Math.max(pace, asked ?? 0)));
      following.set(id, false);
      asked = await turn(id);
    }
  } finally {
    following.delete(id);
    drivenUntil.delete(id);
  }
}

/** Ends once the alarm is set. */
function follow(id: string): Promise<void> {
  const isFollowed = following.has(id);
  following.set(id, true);
  if (!isFollowed) inBackground(keepFollowing(id).then(syncAlarm));
  return syncAlarm();
}

export async function followPayments(): Promise<void> {
  const open = (await allPayments()).filter((one) => isOpen(one) && !following.has(one.id));
  await Promise.all(open.map(({ id }) => follow(id)));
  await syncAlarm();
}

/** For a page, which says what goes wrong. The worker takes over once it stops asking. */
export async function advanceForPage(id: string): Promise<number | undefined> {
  drivenUntil.set(id, Number.POSITIVE_INFINITY);
  let waitMs: number | undefined;
  try {
    await follow(id);
    waitMs = await advancePayment(id);
    return waitMs;
  } finally {
    drivenUntil.set(id, Date.now() + (waitMs ?? 0) + FIRST_WAIT_MS);
  }
}

/** `id` is an approval's, and so its transaction's. */
async function paymentWith(id: string): Promise<Payment | undefined> {
  return (await allPayments()).find(({ steps }) =>
    steps.some((step) => step.id === id || step.tries?.includes(id)),
  );
}

/** A transfer that was reported as not sent may be mined long after its page has closed. */
export async function followSettled(record: Activity): Promise<void> {
  const payment = await paymentWith(firstIdOf(record));
  if (!payment) return;
  await follow(payment.id);
  await keepResult(payment.id);
}

export const paymentReviews: ReviewOwner = {
  async beforeSigning(stepId) {
    const payment = await paymentWith(stepId);
    if (!payment) return;
    await follow(payment.id);
    await assertDue(payment.id, stepId);
  },
  async beforeForgetting(stepId) {
    const payment = await paymentWith(stepId);
    if (!payment) return;
    await keepResult(payment.id);
    await follow(payment.id);
  },
};
