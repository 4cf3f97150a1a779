// An outcome waits in `storage.session` until its page acknowledges it. If the worker stops before
// then, the page asks again and gets this same outcome, not a second prompt.
import browser from 'webextension-polyfill';
import { Code } from '../../model/errors.ts';
import type { Outcome } from '../../model/page-messages.ts';
import { decode } from '../../platform/codec.ts';
import { sessionItem } from '../../platform/storage/session.ts';

const PREFIX = 'outcome ';
/** A page that has not come for its outcome in a day has closed. */
const KEEP_MS = 24 * 60 * 60_000;
const TOO_LARGE = { code: Code.limitExceeded, message: 'The result is too large to deliver.' };

interface Kept {
  outcome: Outcome;
  keptAt: number;
}

const item = (waiterId: string) => sessionItem<Kept>(PREFIX + waiterId);

async function dropAbandoned(): Promise<void> {
  const entries = Object.entries(await browser.storage.session.get(null));
  const abandoned = entries.filter(
    ([key, text]) =>
      key.startsWith(PREFIX) && decode<Kept>(text as string).keptAt < Date.now() - KEEP_MS,
  );
  await browser.storage.session.remove(abandoned.map(([key]) => key));
}

export async function keepOutcome(waiterId: string, outcome: Outcome): Promise<void> {
  const keep = (kept: Outcome): Promise<void> =>
    item(waiterId).set({ outcome: kept, keptAt: Date.now() });
  // The area holds 10 MB in all.
  await keep(outcome)
    .catch(() => dropAbandoned().then(() => keep(outcome)))
    .catch(() => keep({ error: TOO_LARGE }));
}

export async function keptOutcome(waiterId: string): Promise<Outcome | undefined> {
  return (await item(waiterId).get())?.outcome;
}

export function forgetOutcome(waiterId: string): Promise<void> {
  return item(waiterId).remove();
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
