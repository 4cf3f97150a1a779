// What one look at the chain makes of one open record. Each function gives the record as it now is.
import type { Holder } from '../../chains/shared/family.ts';
import type { Block, Following, Mined } from '../../chains/shared/following.ts';
import { sendAgain } from './broadcast.ts';
import { type Activity, isPending, isUnsent } from './store.ts';

export interface Look extends Holder {
  following: Following;
  /** The newest final block. It was read before anything else, so what is found within it stands. */
  final: bigint;
  blockAt(number: bigint): Promise<Block | undefined>;
  /** Throws if the chain has been started again. It is asked before acting on a record's absence. */
  assertSameChain(): Promise<void>;
}

const UNDECIDED = {
  ...{ block: undefined, blockHash: undefined, fee: undefined, reason: undefined },
  ...{ loss: undefined, isUnexplained: undefined },
};

export const closed = ({ open: _, ...record }: Activity): Activity => ({ ...record, end: 'final' });

function mined(record: Activity, found: Mined): Activity {
  const { succeeded, block, blockHash, fee, problem: reason } = found;
  return {
    ...{ ...record, ...UNDECIDED, block, blockHash, fee, reason },
    status: succeeded ? 'confirmed' : 'failed',
    problem: undefined,
  };
}

/** As it was before any block decided it. */
function undecided(record: Activity): Activity {
  if (isUnsent(record) || isPending(record)) return { ...record, ...UNDECIDED };
  return { ...record, ...UNDECIDED, status: 'pending', problem: undefined, isCleared: undefined };
}

export function lost(record: Activity, loss: Required<Activity>['loss']): Activity {
  if (isUnsent(record)) return { ...record, ...UNDECIDED, loss };
  const status = loss.by ? 'replaced' : 'expired';
  return { ...record, ...UNDECIDED, loss, status, problem: undefined };
}

/** The node holds it, whatever it said before. What the person gave up stays so until it is mined. */
function held(record: Activity): Activity {
  if (record.status === 'abandoned') return undecided(record);
  return { ...undecided(record), status: 'pending', problem: undefined };
}

async function overtaken(record: Activity, look: Look): Promise<Activity> {
  const hashOf = async (block: bigint) => (await look.blockAt(block))?.hash;
  const { loss: known } = record;
  // The search is long, so it is repeated only once its block is final, or has been undone.
  if (known && known.block > look.final && known.blockHash === (await hashOf(known.block)))
    return record;
  const found = await look.following.findLoss(record, look);
  if (!found) return known ? record : { ...record, isUnexplained: true };
  // It is in a block, and its receipt is late.
  if (found.by === record.hash) return held(record);
  const loser = lost(record, { ...found, blockHash: await hashOf(found.block) });
  return found.block <= look.final ? closed(loser) : loser;
}

/** `isOutbid`: a later transaction of ours is after its place, and it must not win that back. */
export async function lookAtUnmined(
  record: Activity,
  look: Look,
  isOutbid: boolean,
): Promise<Activity> {
  const status = await look.following.status(record, look);
  if (status.state === 'mined') return mined(record, status);
  if (status.state === 'waiting') return held(record);
  await look.assertSameChain();
  if (status.state === 'overtaken') return overtaken(record, look);
  const again = undecided(record);
  return isPending(again) && !isOutbid ? sendAgain(again, look.network, look.following) : again;
}

/** Whether the node has the very block that the record was seen in. */
export async function stands({ block = 0n, blockHash }: Activity, look: Look): Promise<boolean> {
  return blockHash !== undefined && (await look.blockAt(block))?.hash === blockHash;
}

export async function lookAtMined(record: Activity, look: Look): Promise<Activity> {
  const { following, network, final } = look;
  const { block = 0n, blockHash } = record;
  if (await stands(record, look)) return block <= final ? closed(record) : record;

  const status = await following.status(record, look);
  if (status.state === 'mined') {
    // With a hash, only that block itself is proof, which the next look asks for.
    const isFinal = status.blockHash === undefined && status.block <= final;
    return isFinal ? closed(mined(record, status)) : mined(record, status);
  }
  await look.assertSameChain();
  // Only another block in its block's place shows a reorg. With none there, the node may be behind.
  const isUndone = blockHash !== undefined && (await look.blockAt(block)) !== undefined;
  const now = isUndone ? undecided(record) : record;
  if (status.state !== 'unknown') return now;
  // Either way the same bytes do no harm, and a chain that got shorter needs them.
  const sent = await sendAgain(now, network, following);
  return isUndone ? sent : record;
}
