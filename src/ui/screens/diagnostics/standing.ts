// What the probes of one URL say about it, beside those of its network's other URLs.

import type { Probe } from '../../../features/networks/health.ts';
import { max } from '../../../model/amount.ts';

export const SLOW_MS = 1000;
/** Healthy nodes differ by a block or two. */
const LAG_ALLOWED = 2n;
const LATENCIES_JUDGED = 3;

/** All URLs are asked at once, in rounds. One that has yet to answer sits the next round out. */
export type Reading = Probe & { round: number };

export interface Standing {
  state:
    | 'checking'
    | 'healthy'
    | 'slow'
    | 'lagging'
    | 'syncing'
    | 'stalled'
    | 'dead'
    | 'wrong-chain';
  /** Blocks behind the best head of the same round. Absent if it is behind by more than is known. */
  lag?: bigint;
  /** A lagging node may be slow as well. */
  isSlow?: boolean;
}

/** Only from URLs that serve the right chain, and each by its last word up to that round. */
function bestHead(histories: Reading[][], round: number): bigint | undefined {
  const heads = histories
    .map((history) => history.findLast((reading) => reading.round <= round))
    .flatMap((reading) => (reading?.state === 'answers' ? [reading.head] : []));
  return heads.length > 0 ? heads.reduce(max) : undefined;
}

function isSlow(history: Reading[]): boolean {
  const latencies = history
    .flatMap((reading) => (reading.state === 'answers' ? [reading.latencyMs] : []))
    .slice(-LATENCIES_JUDGED);
  // The first call pays for the connection, and one hiccup is no verdict.
  return latencies.filter((ms) => ms > SLOW_MS).length > latencies.length / 2;
}

export function standingOf(history: Reading[], histories: Reading[][]): Standing {
  const latest = history.at(-1);
  if (latest?.state !== 'answers') return { state: latest?.state ?? 'checking' };
  const { head, round, syncTarget, oldSince } = latest;
  const best = bestHead(histories, round) ?? head;
  // On a fast chain, blocks arrive between two URLs' answers. A round later that is no excuse.
  const due = history.length > 1 ? (bestHead(histories, round - 1) ?? best) : best;
  const figures = { lag: best - head, isSlow: isSlow(history) };
  if (syncTarget !== undefined)
    return { state: 'syncing', ...figures, lag: max(figures.lag, syncTarget - head) || undefined };
  if (figures.lag > LAG_ALLOWED && due - head > LAG_ALLOWED)
    return { state: 'lagging', ...figures };
  if (oldSince !== undefined) return { state: 'stalled', ...figures, lag: undefined };
  return { state: figures.isSlow ? 'slow' : 'healthy', ...figures };
}
