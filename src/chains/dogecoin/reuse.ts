// Screens and the tracker poll every few seconds, which would use up an hourly limit in minutes.
// The worker stops between two polls, so the answers are stored too.
import { NodeError } from '../../platform/node/json-rpc.ts';
import { keep, recall } from '../../platform/node/keepsakes.ts';

const STORED_AS = 'dogecoin answers';
const FORGET_AFTER_MS = 10 * 60_000;

interface Kept {
  /** When the question was first asked. */
  since: number;
  until: number;
  answer?: unknown;
  /** A refusal is not stored. */
  refusal?: NodeError;
}

const kept = new Map<string, Kept>();
const underWay = new Map<string, Promise<unknown>>();
let loading: Promise<void> | undefined;

async function load(): Promise<void> {
  const stored = (await recall(STORED_AS)) as [string, Kept][] | undefined;
  for (const [question, last] of stored ?? []) kept.set(question, last);
}

function loaded(): Promise<void> {
  loading ??= load();
  return loading;
}

const store = (): Promise<void> =>
  keep(
    STORED_AS,
    [...kept].filter(([, { refusal }]) => !refusal),
  );

function askAndKeep<T>(question: string, mostMs: number, ask: () => Promise<T>): Promise<T> {
  const now = Date.now();
  const since = Math.min(kept.get(question)?.since ?? now, now);
  const until = now + Math.min(mostMs, 2 * (now - since));
  async function end(outcome?: Pick<Kept, 'answer' | 'refusal'>): Promise<void> {
    // What was forgotten while it was under way is stale already.
    if (underWay.get(question) !== asking) return;
    underWay.delete(question);
    if (!outcome) return;
    kept.set(question, { since, until, ...outcome });
    await store();
  }
  const asking: Promise<T> = ask().then(
    (answer) => end({ answer }).then(() => answer),
    async (error: unknown) => {
      await end(error instanceof NodeError ? { refusal: error } : undefined);
      throw error;
    },
  );
  underWay.set(question, asking);
  return asking;
}

/**
 * An answer is used again for twice as long as its question had been going round, up to `mostMs`.
 * A refusal is an answer, and silence is not.
 */
export async function reusing<T>(
  question: string,
  mostMs: number,
  ask: () => Promise<T>,
): Promise<T> {
  if (mostMs === 0) return ask();
  await loaded();
  const now = Date.now();
  for (const [old, { until }] of kept) if (now - until > FORGET_AFTER_MS) kept.delete(old);
  const last = kept.get(question);
  // More time than it could have been given shows that the clock was put back.
  if (last && now < last.until && last.until - now <= mostMs) {
    if (last.refusal) throw last.refusal;
    return last.answer as T;
  }
  return (underWay.get(question) as Promise<T> | undefined) ?? askAndKeep(question, mostMs, ask);
}

export async function forgetAnswers(prefix: string): Promise<void> {
  await loaded();
  const stale = [...kept.keys(), ...underWay.keys()].filter((one) => one.startsWith(prefix));
  for (const question of stale) {
    kept.delete(question);
    underWay.delete(question);
  }
  if (stale.length > 0) await store();
}
