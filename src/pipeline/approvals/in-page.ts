// A review that one of the wallet's own pages draws. The page holds a Web Lock for as long as it
// does, which the browser releases however the page ends.

import browser from 'webextension-polyfill';
import { Code, CodedError, inBackground } from '../../model/errors.ts';
import type { Outcome } from '../../model/page-messages.ts';
import type { Remarks } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { IN_PAGE, type Intent, isInWindow, reviewLock } from './approval.ts';
import { conclude } from './conclude.ts';
import { firstReview } from './first-review.ts';
import { forgetOutcome, keptOutcome } from './outcomes.ts';
import { tellOwners } from './owners.ts';
import { allApprovals, findApproval, saveApproval, withQueueLock } from './queue.ts';
import { reconcile, reject } from './refuse.ts';

/** A page that closes while the worker is stopped tells nobody, so an alarm comes back to look. */
export const REVIEW_ALARM = 'review';

async function lookAgainLater(): Promise<void> {
  await browser.alarms.create(REVIEW_ALARM, { delayInMinutes: 1 });
}

export async function dropAbandonedReviews(): Promise<void> {
  await reconcile();
  if (!(await allApprovals()).every(isInWindow)) await lookAgainLater();
}

/** Rejects it unless it has a verdict, and forgets its outcome. */
export async function endReview(id: string): Promise<void> {
  await reject([id]);
  await tellOwners('beforeForgetting', id).finally(() => forgetOutcome(id));
}

/** The page chooses the id, so that asking again stores nothing twice. */
export async function startReview(id: string, intent: Intent, remarks?: Remarks): Promise<void> {
  const first = await firstReview(intent, { kind: 'wallet' });
  await lookAgainLater();
  await withQueueLock(async () => {
    if ((await findApproval(id)) || (await keptOutcome(id))) return;
    await saveApproval({
      ...{ id, order: IN_PAGE, asker: { kind: 'wallet' }, waiters: [], intent, remarks },
      ...first,
      revision: 0,
    });
  });
  inBackground(navigator.locks.request(reviewLock(id), { mode: 'shared' }, () => endReview(id)));
}

/** For a review that has left the queue. */
export async function reviewOutcome(id: string): Promise<Outcome> {
  await conclude(id);
  const outcome = await keptOutcome(id);
  if (outcome) return outcome;
  throw new CodedError(Code.notFound, say('error.reviewInterrupted'));
}
