// The outbox's records: every transaction that this wallet signed.
import type { SignedTransaction, Summary } from '../../chains/shared/family.ts';
import type { ErrorData } from '../../model/errors.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import type { Text } from '../../model/words/say.ts';
import { database } from '../../platform/storage/database.ts';

/** An address on a network. Its transactions are sent in turn, and followed together. */
export type Place = Pick<SigningAccount, 'networkId' | 'address'>;

/** It is stored before any node sees it. */
export interface Activity extends SignedTransaction, SigningAccount {
  /** Its approval's id, or its place in a job. One id is signed at most once. */
  id: string;
  /** Later than that of its place's earlier records, whatever the clock has done. */
  createdAt: number;
  /** The clock's own time, where that had been set back. */
  clockAt?: number;
  /** The site that asked, if one did. */
  origin?: string;
  /** The name that a WalletConnect peer gave itself, if one asked. */
  peer?: string;
  summary: Summary;
  /** The id of the first transaction that this one repeats at a higher fee. */
  speedsUp?: string;
  /** The id of the first transaction that this one is to cancel. */
  cancels?: string;
  /** It sends the whole balance, less its fee. */
  isSweep?: boolean;

  /**
   * `failed` was mined and reverted. `refused` was turned away by a node, and `abandoned` was given
   * up by the person: neither is sent again, but either can be mined for as long as it is open.
   */
  status: 'pending' | 'confirmed' | 'failed' | 'refused' | 'abandoned' | 'replaced' | 'expired';
  /** What the node says against it. In a record from 0.1.0, also why it failed. */
  problem?: ErrorData;
  /** Why it failed in its block, or came to no block. */
  reason?: Text;
  block?: bigint;
  blockHash?: string;
  fee?: bigint;
  /** The block that rules it out, and the transaction there that took its place. */
  loss?: { block: bigint; blockHash?: string; by?: string };
  /** The node says that its nonce, coins or time are used up, and cannot show by what. */
  isUnexplained?: boolean;
  /** Its asker has been told that it was not sent, whatever has become of it since. */
  wasUnsent?: boolean;

  /** Its place, for as long as its status can change. Only open records are in this index. */
  open?: [networkId: string, address: string];
  /** Why it is no longer open. Records from 0.1.0 have neither. */
  end?: 'final' | 'chain-restarted';
  /** The person has cleared their history. It is kept, unlisted, while it is open. */
  isCleared?: boolean;
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    activity: {
      key: string;
      value: Activity;
      indexes: {
        status: string;
        history: [string, string, number];
        payee: [address: string, ...rest: string[]];
        paidAt: [createdAt: number, address: string, symbol: string];
        open: [string, string];
        hash: string;
        speedsUp: string;
        cancels: string;
      };
    };
  }
}

export const keyOf = ({ networkId, address }: Place): [string, string] => [networkId, address];

export const isPending = ({ status }: Activity): boolean => status === 'pending';
export const isMined = ({ status }: Activity): boolean =>
  status === 'confirmed' || status === 'failed';
export const isUnsent = ({ status }: Activity): boolean =>
  status === 'refused' || status === 'abandoned';

export const timeOf = (record: Pick<Activity, 'createdAt' | 'clockAt'>): number =>
  record.clockAt ?? record.createdAt;

export async function findActivity(id: string): Promise<Activity | undefined> {
  return (await database()).get('activity', id);
}

/** In nonce order, and rivals in the order that they were signed. */
export async function openAt(place: Place): Promise<Activity[]> {
  const open = await (await database()).getAllFromIndex('activity', 'open', keyOf(place));
  return open.sort((a, b) => Number(a.nonce - b.nonce) || a.createdAt - b.createdAt);
}

/** Where anything is open. */
export async function openPlaces(): Promise<Place[]> {
  const index = (await database()).transaction('activity').store.index('open');
  const places: Place[] = [];
  let cursor = await index.openKeyCursor(null, 'nextunique');
  for (; cursor; cursor = await cursor.continue())
    places.push({ networkId: cursor.key[0], address: cursor.key[1] });
  return places;
}

export async function allPending(): Promise<Activity[]> {
  const pending = await (await database()).getAllFromIndex('activity', 'status', 'pending');
  return pending.sort((a, b) => Number(a.nonce - b.nonce) || a.createdAt - b.createdAt);
}

export async function pendingFrom(networkId: string, address: string): Promise<Activity[]> {
  return (await allPending()).filter(
    (sent) => sent.networkId === networkId && sent.address === address,
  );
}

export function historyRange(networkId: string, address: string): IDBKeyRange {
  return IDBKeyRange.bound([networkId, address, 0], [networkId, address, Number.MAX_VALUE]);
}

/** Newest first. */
export async function recentActivity(
  networkId: string,
  address: string,
  limit: number,
  isWanted = ({ isCleared }: Activity): boolean => !isCleared,
): Promise<Activity[]> {
  const history = (await database()).transaction('activity').store.index('history');
  const recent: Activity[] = [];
  let cursor = await history.openCursor(historyRange(networkId, address), 'prev');
  for (; cursor; cursor = await cursor.continue())
    if (isWanted(cursor.value) && recent.push(cursor.value) >= limit) break;
  return recent;
}

export async function newestTime({ networkId, address }: Place): Promise<number> {
  const history = (await database()).transaction('activity').store.index('history');
  return (await history.openKeyCursor(historyRange(networkId, address), 'prev'))?.key[2] ?? 0;
}

/** Changes when the account sends or a transaction settles, also if both happen between two reads. */
export async function sendingMark(networkId: string, address: string): Promise<string> {
  // In this order, or a transaction that is sent in between would pass for settled.
  const newest = await newestTime({ networkId, address });
  return `${newest} ${(await pendingFrom(networkId, address)).length}`;
}
