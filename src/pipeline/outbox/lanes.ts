// What the outbox remembers of a place, beside its records. Nothing here is in a backup.
import type { Unsigned } from '../../chains/shared/family.ts';
import type { Block } from '../../chains/shared/following.ts';
import type { Text } from '../../model/words/say.ts';
import { announceChange } from '../../platform/changes.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { database } from '../../platform/storage/database.ts';
import { type Activity, keyOf, type Place } from './store.ts';

/** A transaction that is fixed but for its signature, which may take minutes to come. */
export interface Reservation {
  id: string;
  /** It lapses with the unlock that it was made in, as its approval or job then waits for a press. */
  unlockId: string;
  /** What was approved, encoded. After a change of fee it is prepared anew. */
  plan: string;
  unsigned: Unsigned;
}

export interface Lane extends Place {
  /** Only one order is signed at a time. The next displaces one whose signer has failed. */
  reservation?: Reservation;
  /** The highest nonce that a final block has used, and that block, as far as it is known. */
  anchor?: { nonce: bigint; block?: Block };
  /** The hash of block 0, on a chain that can be started again. */
  genesis?: string;
  /** Records up to this time may be of an earlier chain, whose hashes can come again. */
  since: number;
  /** A node has named a final block, so no count of blocks will do in its place. */
  hasFinalized?: boolean;
  /** The head at the last look, and how many looks in a row had nothing to expect. */
  lastHead?: bigint;
  idleLooks: number;
  /** Why the last look found nothing out. */
  trouble?: Text;
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    lanes: { key: [string, string]; value: Lane };
  }
}

/** Guards a lane and its open records. It is never held while a signer works. */
export function withLaneLock<T>(place: Place, task: () => Promise<T>): Promise<T> {
  return exclusive(`lane:${keyOf(place)}`, task);
}

export async function findLane(place: Place): Promise<Lane | undefined> {
  return (await database()).get('lanes', keyOf(place));
}

/** All or nothing, so that rivals end together. The caller holds the lane's lock. */
export async function storeLane(lane: Lane, records: Activity[] = []): Promise<void> {
  const transaction = (await database()).transaction(['lanes', 'activity'], 'readwrite', {
    durability: records.length > 0 ? 'strict' : 'relaxed',
  });
  const activity = transaction.objectStore('activity');
  await Promise.all([
    transaction.objectStore('lanes').put(lane),
    ...records.map((record) =>
      record.isCleared && !record.open ? activity.delete(record.id) : activity.put(record),
    ),
    transaction.done,
  ]);
  if (records.length > 0) announceChange();
}
