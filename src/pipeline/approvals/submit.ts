// How a request enters the queue and waits for its outcome.

import { Code, CodedError, fromErrorData, inBackground } from '../../model/errors.ts';
import { type Asker, askerKey } from '../../state/sites/asker.ts';
import { grantId } from '../../state/sites/grants.ts';
import { type Approval, type Intent, isInWindow, type Waiter } from './approval.ts';
import { conclude } from './conclude.ts';
import { firstReview } from './first-review.ts';
import { isInsistent } from './insistence.ts';
import { keptOutcome, listenForOutcome } from './outcomes.ts';
import {
  allApprovals,
  approvalAwaitedBy,
  removeApproval,
  saveApproval,
  withQueueLock,
} from './queue.ts';
import { rejectIfWindowClosed, withdraw } from './refuse.ts';
import { assertNotSilenced } from './silence.ts';
import { showWindow } from './window.ts';

const MAX_WAITING_PER_SITE = 20;

/** A second request to connect shares the first one's prompt, and so its answer. */
function isSameConnect(approval: Approval, asker: Asker, intent: Intent): boolean {
  const other = approval.asker;
  return (
    intent.kind === 'connect' &&
    approval.intent.kind === 'connect' &&
    !approval.verdict &&
    asker.kind === 'site' &&
    other.kind === 'site' &&
    grantId(asker) === grantId(other) &&
    asker.embedder === other.embedder
  );
}

export async function submit(asker: Asker, intent: Intent, waiters: Waiter[]): Promise<void> {
  const first = await firstReview(intent, asker);
  await withQueueLock(async () => {
    await Promise.all([assertNotSilenced(asker), rejectIfWindowClosed()]);
    const queue = (await allApprovals()).filter(isInWindow);
    const twin = queue.find((approval) => isSameConnect(approval, asker, intent));
    if (twin) {
      await saveApproval({ ...twin, waiters: [...twin.waiters, ...waiters] });
      return showWindow({ focus: true });
    }
    if (
      queue.filter((other) => askerKey(other.asker) === askerKey(asker)).length >=
      MAX_WAITING_PER_SITE
    ) {
      throw new CodedError(
        Code.limitExceeded,
        `${MAX_WAITING_PER_SITE} requests already wait for approval.`,
      );
    }
    // A peer's request outlives a browser restart, and finds its transaction again by this id.
    const id = (asker.kind === 'peer' && waiters[0]?.id) || crypto.randomUUID();
    const order = (queue.at(-1)?.order ?? 0) + 1;
    const saving = saveApproval({
      id,
      order,
      asker,
      waiters,
      intent,
      ...first,
      revision: 0,
      isInsistent: isInsistent(asker),
    });
    // Side by side: the window takes far longer to open than the approval to be stored.
    await Promise.all([saving, showWindow({ focus: true })]).catch(async (error: unknown) => {
      // The asker is about to be told that this failed, so it must not be approvable later.
      await saving.then(() => removeApproval(id));
      throw error;
    });
  });
}

/** Takes up a request that a stopped worker had queued. Tells whether there was one. */
function resume(waiterId: string): Promise<boolean> {
  return withQueueLock(async () => {
    if (!(await approvalAwaitedBy(waiterId))) return false;
    await rejectIfWindowClosed();
    const approval = await approvalAwaitedBy(waiterId);
    if (approval?.verdict) inBackground(conclude(approval.id));
    else await showWindow({ focus: false });
    return true;
  });
}

interface Question {
  asker: Asker;
  waiter: Waiter;
  /** Aborts when the asking page goes. */
  gone: AbortSignal;
  /** Not called for a request that has been here before. Gives nothing if no prompt is needed. */
  parse(): Promise<Intent | undefined>;
}

/** Asks the person once for each waiter id, however often the request is sent. */
export async function askOnce({ asker, waiter, gone, parse }: Question): Promise<unknown> {
  const listening = listenForOutcome(waiter.id);
  const onGone = (): void => inBackground(withdraw(waiter.id));
  try {
    // In this order: an approval is removed only after its outcome has been kept.
    const isQueued = await resume(waiter.id);
    const kept = isQueued ? undefined : await keptOutcome(waiter.id);
    if (!isQueued && !kept) {
      const intent = await parse();
      if (!intent || gone.aborted) return undefined;
      await submit(asker, intent, [waiter]);
    }
    if (gone.aborted) onGone();
    gone.addEventListener('abort', onGone);
    const outcome = kept ?? (await listening.outcome);
    if ('error' in outcome) throw fromErrorData(outcome.error);
    return outcome.result;
  } finally {
    listening.stop();
    gone.removeEventListener('abort', onGone);
  }
}
