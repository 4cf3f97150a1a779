// Screens and the tracker poll every few seconds, which would use up an hourly limit in minutes.
import { NodeError } from '../../platform/node/json-rpc.ts';

const FORGET_AFTER_MS = 10 * 60_000;

interface Kept {
  /** When the question was first asked. */
  since: number;
  until: number;
  answer: Promise<unknown>;
}

const kept = new Map<string, Kept>();

/**
 * An answer is used again for as long as its question had been going round, so the waits double up
 * to `mostMs`. A refusal is an answer, and silence is not.
 */
export function reusing<T>(question: string, mostMs: number, ask: () => Promise<T>): Promise<T> {
  if (mostMs === 0) return ask();
  const now = performance.now();
  for (const [old, { until }] of kept) if (now - until > FORGET_AFTER_MS) kept.delete(old);
  const last = kept.get(question);
  if (last && now < last.until) return last.answer as Promise<T>;
  const answer = ask();
  const next: Kept = { since: last?.since ?? now, until: Number.POSITIVE_INFINITY, answer };
  const keep = (): void => {
    next.until = now + Math.min(mostMs, now - next.since);
  };
  kept.set(question, next);
  answer.then(keep, (error) => (error instanceof NodeError ? keep() : kept.delete(question)));
  return answer;
}

export function forgetAnswers(prefix: string): void {
  for (const question of kept.keys()) if (question.startsWith(prefix)) kept.delete(question);
}
