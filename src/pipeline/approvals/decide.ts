// What a screen that draws an approval asks of the worker.

import { familyById } from '../../chains/registry.ts';
import { LockedError } from '../../keys/vault/lock.ts';
import { Code, CodedError, toErrorData, toProblem } from '../../model/errors.ts';
import { type FeeChoice, type FeeOptions, readFeeChoice } from '../../model/fees.ts';
import { atField } from '../../model/field-error.ts';
import { isObject } from '../../model/fields.ts';
import { dangersOf, type Review } from '../../model/review.ts';
import { readTypedAmount } from '../../model/typed.ts';
import { say } from '../../model/words/say.ts';
import { before } from '../../platform/deadline.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { getNetwork } from '../../state/networks.ts';
import { withSiteWarnings } from '../policy/site.ts';
import { type Decision, freshFor, isInWindow, wholeReview } from './approval.ts';
import { conclude } from './conclude.ts';
import { forgetFailures } from './failures.ts';
import { checkTransact } from './intents/checking.ts';
import type { IntentOf } from './intents/handler.ts';
import { handlerOf } from './intents/handlers.ts';
import { forPerson } from './intents/refusal.ts';
import { tellOwners } from './owners.ts';
import { findApproval, saveApproval, withQueueLock } from './queue.ts';
import { markRefused, withdrawIfPagesGone } from './refuse.ts';

const CHECK_DEADLINE_MS = 17_000;
/** For a press that was made in time to get here. */
const PRESS_MS = 3000;

function withinDeadline<T>(check: Promise<T>): Promise<T> {
  return before(performance.now() + CHECK_DEADLINE_MS, check);
}

/**
 * Runs when an approval comes on screen, so that its fees are fresh. A check that fails ends the
 * request with that error, and leaves the window open to say so. It runs again once it is old, and
 * if that fails the request waits.
 */
export function check(id: string): Promise<void> {
  return exclusive(`check:${id}`, async () => {
    const approval = await findApproval(id);
    if (!approval || approval.verdict || !(approval.needsCheck || freshFor(approval) <= 0)) return;
    try {
      const { intent, asker } = approval;
      const { review, checked } = await withinDeadline(
        handlerOf(intent).check?.(intent, asker) ?? Promise.resolve(approval),
      );
      const found = {
        review: await withSiteWarnings(review, asker),
        checked,
        checkedAt: Date.now(),
      };
      await withQueueLock(async () => {
        const now = await findApproval(id);
        if (!now || now.verdict) return;
        await saveApproval({ ...now, ...found, needsCheck: false, revision: now.revision + 1 });
      });
    } catch (error) {
      if (!approval.needsCheck) throw error;
      await withQueueLock(() => markRefused(id, toErrorData(error), toProblem(error)));
      await conclude(id);
    }
  });
}

type Transact = IntentOf<'transact'>;

/** Checks a changed transaction as a new revision. If that fails, the approval stays as it was. */
function amend(
  id: string,
  change: (intent: Transact, fees: FeeOptions, review: Review) => Promise<Transact>,
): Promise<void> {
  return exclusive(`check:${id}`, async () => {
    const approval = await findApproval(id);
    if (approval?.intent.kind !== 'transact' || !approval.checked?.fees)
      throw new CodedError(Code.notFound, say('error.nothingToChange'));
    const intent = await change(approval.intent, approval.checked.fees, approval.review);
    const { review, checked } = await withinDeadline(checkTransact(intent));
    if ('refusal' in checked) throw forPerson(checked.refusal);
    const warned = await withSiteWarnings(review, approval.asker);
    await withQueueLock(async () => {
      const now = await findApproval(id);
      if (!now || now.verdict) throw new CodedError(Code.unavailable, say('error.decidedFirst'));
      await saveApproval({
        ...now,
        review: warned,
        checked,
        checkedAt: Date.now(),
        intent,
        revision: now.revision + 1,
      });
    });
  });
}

export function changeFee(id: string, choice: FeeChoice): Promise<void> {
  return amend(id, async (intent, fees) => ({ ...intent, fee: readFeeChoice(choice, fees) }));
}

/** The amount goes into the transaction itself, from which the new review is read. */
export function changeLimit(id: string, index: number, typed: string): Promise<void> {
  return amend(id, async (intent, _fees, { limits }) => {
    const limit = limits?.find((one) => one.index === index);
    const { withAllowance } = familyById((await getNetwork(intent.networkId)).family).sending;
    if (!limit || !withAllowance)
      throw new CodedError(Code.notFound, say('error.noAllowanceToChange'));
    const amount = readTypedAmount(typed, limit, 'limit');
    if (amount > limit.most) throw atField('limit', say('error.aboveAsked'));
    const lowered = withAllowance(intent.transactions[index], amount);
    return { ...intent, transactions: intent.transactions.with(index, lowered) };
  });
}

export async function reveal(id: string): Promise<string> {
  const approval = await findApproval(id);
  const result =
    approval?.review.canReveal && (await handlerOf(approval.intent).reveal?.(approval.intent));
  const text = isObject(result) ? result.message : result;
  if (typeof text !== 'string') throw new CodedError(Code.notFound, say('error.nothingToShow'));
  return text;
}

/** A second press for the same approval, as after a worker restart, changes nothing. */
export async function approve(id: string, revision: number, decision: Decision): Promise<void> {
  const pressed = await findApproval(id);
  if (pressed && !pressed.verdict && !isInWindow(pressed)) await tellOwners('beforeSigning', id);
  await withdrawIfPagesGone(id);
  await withQueueLock(async () => {
    const approval = await findApproval(id);
    if (!approval || approval.verdict) return;
    if (!(await currentUnlock())) throw new LockedError();
    if (approval.revision !== revision || approval.needsCheck || freshFor(approval) <= -PRESS_MS) {
      throw new CodedError(Code.unavailable, say('error.requestChanged'));
    }
    if (dangersOf(wholeReview(approval)).length > 0 && !decision.acknowledged)
      throw new CodedError(Code.unavailable, say('error.unacknowledged'));
    if (isInWindow(approval)) await forgetFailures();
    await saveApproval({ ...approval, setback: undefined, verdict: { approved: decision } });
  });
  await conclude(id);
}
