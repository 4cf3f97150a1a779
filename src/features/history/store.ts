// What an account has received, and how far back that has been searched.
import type { Transfer } from '../../chains/shared/assets.ts';
import { type Activity, historyRange } from '../../pipeline/outbox/store.ts';
import { database } from '../../platform/storage/database.ts';

export interface Received extends Transfer {
  key: [networkId: string, address: string, block: number, place: number];
  /** Its block's time. */
  createdAt: number;
}

/** The blocks that have been searched for transfers to an account. None, if `from` is past `to`. */
export interface Scan {
  networkId: string;
  address: string;
  from: bigint;
  to: bigint;
  /** The time of block `from`. */
  since?: number;
  /** The addresses of the tokens that were looked for. */
  watched: string[];
  includesCoin: boolean;
  isByTime?: boolean;
  /** History was cleared up to this block, which is searched again only when asked. */
  clearedTo?: bigint;
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    received: { key: Received['key']; value: Received };
    scans: { key: [string, string]; value: Scan };
  }
}

export function receivedRange(
  networkId: string,
  address: string,
  from = 0,
  to = Number.MAX_VALUE,
): IDBKeyRange {
  return IDBKeyRange.bound([networkId, address, from], [networkId, address, to, Number.MAX_VALUE]);
}

/** Newest first. */
export async function recentReceived(
  networkId: string,
  address: string,
  limit: number,
): Promise<Received[]> {
  const { store } = (await database()).transaction('received');
  const recent: Received[] = [];
  let cursor = await store.openCursor(receivedRange(networkId, address), 'prev');
  while (cursor && recent.push(cursor.value) < limit) cursor = await cursor.continue();
  return recent;
}

/** Everything sent and received, in no order. */
export async function wholeHistory(
  networkId: string,
  address: string,
): Promise<(Activity | Received)[]> {
  const db = await database();
  const [sent, received] = await Promise.all([
    db.getAllFromIndex('activity', 'history', historyRange(networkId, address)),
    db.getAll('received', receivedRange(networkId, address)),
  ]);
  return [...sent.filter(({ isCleared }) => !isCleared), ...received];
}

export async function findScan(networkId: string, address: string): Promise<Scan | undefined> {
  return (await database()).get('scans', [networkId, address]);
}
