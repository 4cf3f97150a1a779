// One look at all that is open at a place. What it finds is stored in one write.
import { familyById } from '../../chains/registry.ts';
import type { Block, Following } from '../../chains/shared/following.ts';
import { toProblem, wordsOf } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { announceChange } from '../../platform/changes.ts';
import { encode } from '../../platform/codec.ts';
import { forgetFailures, markFailure } from './failures.ts';
import { type Lane, storeLane, withLaneLock } from './lanes.ts';
import { laneAt, onPresentChain } from './restart.ts';
import { rivalry } from './rivals.ts';
import { tellSettled } from './settled.ts';
import { type Activity, isMined, isPending, openAt, type Place } from './store.ts';
import { closed, type Look, lookAtMined, lookAtUnmined, lost, stands } from './verdict.ts';

/** After this many looks with nothing to expect, a lane rests until the wallet is next used. */
const IDLE_LOOKS = 30;

/** `changed`: there may be more to find at once. `resting`: time alone is unlikely to bring news. */
export type Found = 'changed' | 'waiting' | 'resting';

class Restarted extends Error {}

/** A look in progress, whose lane and records it changes as it goes. */
interface Sitting {
  lane: Lane;
  records: Activity[];
}

async function finalBlock(
  sitting: Sitting,
  head: Block,
  network: Network,
  { finalized, finalDepth }: Following,
): Promise<bigint> {
  const named = await finalized?.(network);
  // Once a node has named a final block, one that does not is lagging, and depth is no stand-in.
  const hasFinalized = named !== undefined || sitting.lane.hasFinalized === true;
  sitting.lane = { ...sitting.lane, hasFinalized };
  return named ?? (hasFinalized ? -1n : head.number - finalDepth);
}

async function lookOf(sitting: Sitting, head: Block, network: Network): Promise<Look> {
  const { following } = familyById(network.family);
  const blocks = new Map<bigint, Block | undefined>(head.hash ? [[head.number, head]] : []);
  let isSameChain = false;
  const awaitsFinality =
    sitting.lane.hasFinalized === undefined ||
    sitting.records.some((record) => isMined(record) || record.loss);
  return {
    ...{ network, address: sitting.lane.address, following },
    final: awaitsFinality ? await finalBlock(sitting, head, network, following) : -1n,
    async blockAt(number) {
      if (!blocks.has(number)) blocks.set(number, await following.blockAt?.(number, network));
      return blocks.get(number);
    },
    async assertSameChain() {
      if (isSameChain) return;
      const { lane, hasRestarted } = await onPresentChain(sitting.lane, network, following);
      if (hasRestarted) throw new Restarted();
      [sitting.lane, isSameChain] = [lane, true];
    },
  };
}

async function examine(sitting: Sitting, look: Look): Promise<void> {
  const { records } = sitting;
  const areRivals = rivalry(look.following);
  /** Its rivals have lost for as long as its block stands, and end when it does. */
  async function keep(at: number, record: Activity): Promise<void> {
    const { block = 0n, blockHash, hash, open, nonce } = record;
    if (
      !open &&
      nonce >= (sitting.lane.anchor?.nonce ?? 0n) &&
      (isMined(record) || record.loss?.by)
    ) {
      const anchor = { nonce, block: await look.blockAt(record.loss?.block ?? block) };
      sitting.lane = { ...sitting.lane, anchor };
    }
    records[at] = record;
    if (!isMined(record)) return;
    for (const [other, rival] of records.entries()) {
      if (other === at || !rival.open || !areRivals(rival, record)) continue;
      // Its time ran out first, and this one only took the number that it left.
      const hadExpired = rival.loss && !rival.loss.by && rival.loss.block <= block;
      if (hadExpired && rival.hash !== hash) continue;
      const loser = lost(rival, { block, blockHash, by: hash });
      records[other] = open ? loser : closed(loser);
    }
  }

  // While the newest stands, so do those before it. They are checked once, when they are due.
  const newest = records.findLast(isMined);
  const isSteady = newest !== undefined && (await stands(newest, look));
  for (const [at, record] of records.entries()) {
    if (!isMined(record) || (isSteady && (record.block ?? 0n) > look.final)) continue;
    await keep(at, await lookAtMined(record, look));
  }

  // In nonce order, so that a dropped transaction is sent again before those that wait on it.
  for (const [at, record] of records.entries()) {
    const rivals = records.filter((other) => other !== record && areRivals(other, record));
    if (!record.open || isMined(record) || rivals.some(isMined)) continue;
    const later = rivals.filter(({ createdAt }) => createdAt > record.createdAt);
    // Equal bytes are one transaction, which pays for the last order that it was signed for.
    if (later.some(({ hash }) => hash === record.hash)) continue;
    await keep(at, await lookAtUnmined(record, look, later.some(isPending)));
  }
  // A loss to a stranger's transaction ends the earlier records with the same bytes too.
  for (const [at, record] of records.entries()) {
    const last = records.findLast(({ hash }) => hash === record.hash);
    if (!record.open || last === record || !last?.loss) continue;
    records[at] = last.open ? lost(record, last.loss) : closed(lost(record, last.loss));
  }
}

async function store({ lane, records }: Sitting, before: Activity[]): Promise<boolean> {
  const changed = records.filter((record, at) => encode(record) !== encode(before[at]));
  const news = records.filter(({ status }, at) => status !== before[at]?.status);
  for (const record of news) {
    if (record.status === 'failed' || record.status === 'expired') await markFailure(record);
    else if (record.wasUnsent) await forgetFailures([record.id]);
  }
  await storeLane(lane, changed);
  for (const record of news) if (!isPending(record)) tellSettled(record);
  return changed.length > 0;
}

/** `askHead` is called once. Its failure, like any other, is noted on the lane and decides nothing. */
export function follow(
  place: Place,
  network: Network,
  askHead: () => Promise<Block>,
): Promise<Found> {
  return withLaneLock(place, async () => {
    const [stored, before] = await Promise.all([laneAt(place, network), openAt(place)]);
    if (before.length === 0) return 'resting';
    const sitting = { lane: stored, records: [...before] };
    let lastHead = stored.lastHead;
    let trouble: Lane['trouble'];
    try {
      const head = await askHead();
      lastHead = head.number;
      await examine(sitting, await lookOf(sitting, head, network));
    } catch (error) {
      if (error instanceof Restarted) return 'changed';
      trouble = wordsOf(toProblem(error));
    }
    const open = sitting.records.filter((record) => record.open);
    const hasMoved = lastHead !== stored.lastHead;
    const expects = open.some((record) =>
      isPending(record) ? !record.isUnexplained : hasMoved && (isMined(record) || record.loss),
    );
    const idleLooks = expects ? 0 : stored.idleLooks + 1;
    sitting.lane = { ...sitting.lane, lastHead, idleLooks, trouble };
    if (await store(sitting, before)) return 'changed';
    if (encode([trouble]) !== encode([stored.trouble])) announceChange();
    return idleLooks < IDLE_LOOKS ? 'waiting' : 'resting';
  });
}
