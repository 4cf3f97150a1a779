// An outcome waits in `storage.session` until its page acknowledges it. If the worker stops before
// then, the page asks again and gets this same outcome, not a second prompt.
import { Code } from '../../model/errors.ts';
import type { Outcome } from '../../model/page-messages.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { sessionItem } from '../../platform/storage/session.ts';

const PREFIX = 'outcome ';
/** A page that has not come for its outcome in a day has closed. */
const KEEP_MS = 24 * 60 * 60_000;
const TOO_LARGE = { code: Code.limitExceeded, message: 'The result is too large to deliver.' };

const item = (waiterId: string) => sessionItem<{ outcome: Outcome }>(PREFIX + waiterId);

/** Who has an outcome waiting, and since when. To list the area instead would read the session key. */
type Waiting = [waiterId: string, keptAt: number][];
const waitingItem = sessionItem<Waiting>('waiting-outcomes');

/** Also drops what has been abandoned. */
function relist(waiterId: string, added: Waiting): Promise<void> {
  return exclusive('waiting-outcomes', async () => {
    const staying: Waiting = [];
    for (const [id, keptAt] of (await waitingItem.get()) ?? []) {
      if (id === waiterId) continue;
      if (keptAt < Date.now() - KEEP_MS) await item(id).remove();
      else staying.push([id, keptAt]);
    }
    await waitingItem.set([...staying, ...added]);
  });
}

export async function keepOutcome(waiterId: string, outcome: Outcome): Promise<void> {
  // An outcome that cannot be listed is still delivered. At worst it stays until the browser closes.
  await relist(waiterId, [[waiterId, Date.now()]]).catch(() => {});
  const keep = (kept: Outcome): Promise<void> => item(waiterId).set({ outcome: kept });
  // The area holds 10 MB in all.
  await keep(outcome).catch(() => keep({ error: TOO_LARGE }));
}

export async function keptOutcome(waiterId: string): Promise<Outcome | undefined> {
  return (await item(waiterId).get())?.outcome;
}

export async function forgetOutcome(waiterId: string): Promise<void> {
  await item(waiterId).remove();
  await relist(waiterId, []);
}

const listeners = new Map<string, (outcome: Outcome) => void>();

/** The in-memory half: wakes the request if this worker is the one that holds its port. */
export function listenForOutcome(waiterId: string): { outcome: Promise<Outcome>; stop(): void } {
  const { promise, resolve } = Promise.withResolvers<Outcome>();
  listeners.set(waiterId, resolve);
  return {
    outcome: promise,
    stop: () => listeners.get(waiterId) === resolve && listeners.delete(waiterId),
  };
}

export function announceOutcome(waiterId: string, outcome: Outcome): void {
  listeners.get(waiterId)?.(outcome);
}
