// Tells a development chain that was started again from a node that is merely behind.
import type { Block, Following } from '../../chains/shared/following.ts';
import type { Network } from '../../model/network.ts';
import { isLoopback } from '../../model/url.ts';
import { say } from '../../model/words/say.ts';
import { ignoreForgotten } from '../../platform/node/json-rpc.ts';
import { headOf } from '../heads.ts';
import { findLane, type Lane, storeLane } from './lanes.ts';
import {
  type Activity,
  isMined,
  isPending,
  newestTime,
  openAt,
  type Place,
  recentActivity,
} from './store.ts';

/** Anywhere else, a node with another past is a faulty one, and nothing is forgotten on its word. */
function canRestart({ isTest, rpcUrls }: Network): boolean {
  return Boolean(isTest) || rpcUrls.every((url) => isLoopback(new URL(url).hostname));
}

/** A lane that is not stored yet starts from the history that 0.1.0 or a backup left. */
export async function laneAt(place: Place, network: Network): Promise<Lane> {
  const stored = await findLane(place);
  if (stored) return stored;
  const { networkId, address } = place;
  const lane = { networkId, address, since: 0, idleLooks: 0 };
  if (canRestart(network)) return { ...lane, since: await newestTime(place) };
  const [last] = await recentActivity(networkId, address, 1, (one) => isMined(one) && !one.open);
  return { ...lane, anchor: last && { nonce: last.nonce } };
}

/** A node that is behind has an older head than ours, and the same blocks as far as it goes. */
async function lacksAnchor(
  anchor: Block,
  network: Network,
  blockAt: (number: bigint) => Promise<Block | undefined>,
): Promise<boolean> {
  const there = await blockAt(anchor.number);
  if (there) return there.hash !== anchor.hash;
  const { number, time = 0 } = await headOf(network);
  return number < anchor.number && time > (anchor.time ?? Number.POSITIVE_INFINITY);
}

function ended({ open: _, ...record }: Activity): Activity {
  const reason = say('outbox.chainRestarted');
  const end = 'chain-restarted';
  return isPending(record) ? { ...record, end, status: 'expired', reason } : { ...record, end };
}

/**
 * Gives the lane as it stands on the chain that the node has now. If that is a new chain, all that
 * was open has ended. The caller holds the lane's lock.
 */
export async function onPresentChain(
  lane: Lane,
  network: Network,
  { blockAt }: Following,
): Promise<{ lane: Lane; hasRestarted: boolean }> {
  if (!blockAt || !canRestart(network)) return { lane, hasRestarted: false };
  const ask = (number: bigint): Promise<Block | undefined> =>
    blockAt(number, network).catch(ignoreForgotten);
  const genesis = (await ask(0n))?.hash ?? lane.genesis;
  const anchor = lane.anchor?.block;
  const hasRestarted =
    genesis !== (lane.genesis ?? genesis) ||
    (anchor?.hash !== undefined && (await lacksAnchor(anchor, network, ask)));
  if (!hasRestarted) return { lane: { ...lane, genesis }, hasRestarted };

  const { networkId, address } = lane;
  const since = await newestTime(lane);
  const fresh = { networkId, address, genesis, since, idleLooks: 0 };
  await storeLane(fresh, (await openAt(lane)).map(ended));
  return { lane: fresh, hasRestarted };
}
