// One watcher of each network's newest block, which the outbox and every tab's subscriptions share.
import { familyById } from '../chains/registry.ts';
import type { Block } from '../chains/shared/following.ts';
import type { Network } from '../model/network.ts';

interface Watched {
  asking?: Promise<Block>;
  head?: Block;
  /** By `performance.now`, which no change of the clock moves. */
  askedAt: number;
  paceMs: number;
}

const watched = new Map<string, Watched>();

function watchOf(network: Network): Watched {
  const key = `${network.id} ${network.rpcUrls}`;
  const watch = watched.get(key) ?? {
    askedAt: Number.NEGATIVE_INFINITY,
    paceMs: familyById(network.family).following.blockMs,
  };
  watched.set(key, watch);
  return watch;
}

function measure(watch: Watched, head: Block): void {
  const { head: before, paceMs } = watch;
  watch.head = head;
  if (!before?.time || !head.time || head.number <= before.number) return;
  const measured = Math.max(0, head.time - before.time) / Number(head.number - before.number);
  // A development chain makes no block while it is idle, which says little of its next one.
  watch.paceMs = (paceMs + Math.min(measured, 3 * paceMs + 1000, 120_000)) / 2;
}

/** The time between the network's blocks, as far as it is known. */
export const paceOf = (network: Network): number => watchOf(network).paceMs;

/** Asks the node, unless somebody has within `freshMs`. A failure is shared as an answer is. */
export function headOf(network: Network, freshMs = 0): Promise<Block> {
  const watch = watchOf(network);
  if (freshMs > 0 && watch.asking && performance.now() - watch.askedAt < freshMs)
    return watch.asking;
  const asking = familyById(network.family).following.head(network);
  // Nobody asks again while a slow node keeps the others waiting.
  Object.assign(watch, { asking, askedAt: Number.POSITIVE_INFINITY });
  const askedAt = performance.now();
  const end = (head?: Block): void => {
    if (watch.asking !== asking) return;
    watch.askedAt = askedAt;
    if (head) measure(watch, head);
  };
  asking.then(end, () => end());
  return asking;
}

/** For those who poll all the time: the node is asked about twice a block, however many they are. */
export function pacedHeadOf(network: Network): Promise<Block> {
  return headOf(network, Math.min(Math.max(paceOf(network) / 2, 1000), 5000));
}
