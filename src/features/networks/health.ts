// Looks at one URL of a network, apart from the fail-over that real requests go through.

import { familyById } from '../../chains/registry.ts';
import type { Capability } from '../../model/capability.ts';
import { reasonOf } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { refusal } from '../../model/refusal.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { BUILT_IN_NETWORKS, getNetwork, networkTable } from '../../state/networks.ts';
import { say } from '../words.ts';

/** A head is old after this long, or after so many of its family's blocks if that is longer. */
const OLD_HEAD = { ms: 5 * 60_000, blocks: 30 };

interface Freshness {
  /** The time of its head, if that is old by this computer's clock. */
  oldSince?: number;
  /** Present while it says that it is syncing: the block that it is after. */
  syncTarget?: bigint;
}

/** By URL. An indexer may allow few requests, so one head is asked about once. */
const headTimes = new Map<string, { head: bigint; time: number }>();

/** `servedId` is the CAIP-2 id that the URL reports. */
export type Probe =
  | ({ state: 'answers'; servedId: string; head: bigint; latencyMs: number } & Freshness)
  | { state: 'wrong-chain'; servedId: string }
  | { state: 'dead'; servedId?: string; problem: ErrorText };

async function networkWith(networkId: string, url: string): Promise<Network> {
  const network = await getNetwork(networkId);
  if (!network.rpcUrls.includes(url))
    throw refusal(say('networks.urlGone', { network: network.name }));
  return network;
}

async function narrowed(networkId: string, url: string): Promise<Network> {
  return { ...(await networkWith(networkId, url)), rpcUrls: [url], isProbe: true };
}

function headProblem(error: unknown): ErrorText {
  const reason = reasonOf(error);
  return say('networks.headless', {
    reason: typeof reason === 'string' ? reason.slice(0, 200) : reason,
  });
}

async function freshnessOf(network: Network, url: string, head: bigint): Promise<Freshness> {
  const { assets, following, syncTarget } = familyById(network.family);
  const known = headTimes.get(url);
  const [time, target] = await Promise.all([
    known?.head === head ? known.time : assets.history.timeOf(head, network).catch(() => undefined),
    syncTarget?.(network).catch(() => undefined),
  ]);
  if (time === undefined) return { syncTarget: target };
  headTimes.set(url, { head, time });
  const isOld = Date.now() - time > Math.max(OLD_HEAD.ms, OLD_HEAD.blocks * following.blockMs);
  return { oldSince: isOld ? time : undefined, syncTarget: target };
}

export async function probeNode(networkId: string, url: string): Promise<Probe> {
  const network = await narrowed(networkId, url);
  const { node, assets } = familyById(network.family);
  const start = performance.now();
  // Side by side, so that all URLs give their head of the same moment. Neither asks anything private.
  const [timed, served] = await Promise.allSettled([
    assets.history.head(network).then((head) => ({ head, latencyMs: performance.now() - start })),
    node.identify(url),
  ]);
  if (served.status === 'rejected') return { state: 'dead', problem: reasonOf(served.reason) };
  const servedId = served.value;
  if (servedId !== networkId) return { state: 'wrong-chain', servedId };
  if (timed.status === 'rejected')
    return { state: 'dead', servedId, problem: headProblem(timed.reason) };
  const freshness = await freshnessOf(network, url, timed.value.head);
  return { state: 'answers', servedId, ...timed.value, ...freshness };
}

export async function nodeCapabilities(networkId: string, url: string): Promise<Capability[]> {
  const network = await narrowed(networkId, url);
  return (await familyById(network.family).capabilities?.(network)) ?? [];
}

export function preferNode(networkId: string, url: string): Promise<void> {
  return exclusive('networks', async () => {
    const { id, rpcUrls: before } = await networkWith(networkId, url);
    const rpcUrls = [url, ...before.filter((other) => other !== url)];
    const { rpcUrls: _stored, ...changes } = (await networkTable.get(id)) ?? { id };
    // Back in its built-in order, the list follows new releases again.
    const builtIn = BUILT_IN_NETWORKS.find((network) => network.id === id);
    const isBuiltIn = builtIn?.rpcUrls.join(' ') === rpcUrls.join(' ');
    if (isBuiltIn && Object.keys(changes).length === 1) await networkTable.delete(id);
    else await networkTable.put(isBuiltIn ? changes : { ...changes, rpcUrls });
  });
}
