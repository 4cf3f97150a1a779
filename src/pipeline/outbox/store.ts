import type { Transfer } from '../../chains/shared/assets.ts';
import type { SignedTransaction, Step, Summary } from '../../chains/shared/family.ts';
import type { ErrorData } from '../../model/errors.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import { database } from '../../platform/storage/database.ts';

/** A transaction that this wallet signed. It is stored before any node sees it. */
export interface Activity extends SignedTransaction, SigningAccount {
  /** Its approval's id, or its place in a batch. One id is signed at most once. */
  id: string;
  createdAt: number;
  /** The site that asked, if one did. */
  origin?: string;
  /** The name that a WalletConnect peer gave itself, if one asked. */
  peer?: string;
  summary: Summary;
  /** `failed` was mined and reverted; `refused` never got past the node. */
  status: 'pending' | 'confirmed' | 'failed' | 'refused' | 'replaced' | 'expired';
  /** Why it failed or was refused. On a pending one: why the node will not take it back. */
  problem?: ErrorData;
  block?: bigint;
  fee?: bigint;
  /** The id of the first transaction that this one repeats at a higher fee. */
  speedsUp?: string;
  /** Since when the node has said that another transaction used its nonce. */
  overtakenAt?: number;
}

/** A fixed list of transactions under one approval. Each waits for the one before to succeed. */
export interface Batch extends SigningAccount {
  /** The asker's grant and its own name for the batch. */
  id: string;
  approvalId: string;
  origin?: string;
  steps: Step[];
  state: 'running' | 'done' | 'stopped';
  /** It goes on only during this unlock. After a lock it waits for a Resume press. */
  unlockId: string;
  problem?: string;
}

/** A send that failed with no window open on it, until the person has seen that. */
export interface Failure extends SigningAccount {
  /** That of its transaction, or of a batch that stopped before its next one was signed. */
  id: string;
}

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
    activity: {
      key: string;
      value: Activity;
      indexes: {
        status: string;
        history: [string, string, number];
        payee: [address: string, ...rest: string[]];
        paidAt: [createdAt: number, address: string, symbol: string];
      };
    };
    batches: { key: string; value: Batch; indexes: { state: string } };
    received: { key: Received['key']; value: Received };
    scans: { key: [string, string]; value: Scan };
    failures: { key: string; value: Failure };
  }
}

export function stepId(batch: Batch, index: number): string {
  return `${batch.approvalId}/${index}`;
}

export async function findActivity(id: string): Promise<Activity | undefined> {
  return (await database()).get('activity', id);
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

export function historyRange(networkId: string, address: string, since = 0): IDBKeyRange {
  return IDBKeyRange.bound([networkId, address, since], [networkId, address, Number.MAX_VALUE]);
}

/** Newest first. */
export async function recentActivity(
  networkId: string,
  address: string,
  limit: number,
): Promise<Activity[]> {
  const history = (await database()).transaction('activity').store.index('history');
  const recent: Activity[] = [];
  let cursor = await history.openCursor(historyRange(networkId, address), 'prev');
  while (cursor && recent.push(cursor.value) < limit) cursor = await cursor.continue();
  return recent;
}

/** Changes when the account sends or a transaction settles, also if both happen between two reads. */
export async function sendingMark(networkId: string, address: string): Promise<string> {
  // In this order, or a transaction that is sent in between would pass for settled.
  const [newest] = await recentActivity(networkId, address, 1);
  return `${newest?.id} ${(await pendingFrom(networkId, address)).length}`;
}

/** The transactions that were sent later with the same nonce. */
export async function replacementsOf(sent: Activity): Promise<Activity[]> {
  const range = historyRange(sent.networkId, sent.address, sent.createdAt);
  const later = await (await database()).getAllFromIndex('activity', 'history', range);
  return later.filter(
    ({ nonce, hash, status }) => nonce === sent.nonce && hash !== sent.hash && status !== 'refused',
  );
}

export async function findBatch(id: string): Promise<Batch | undefined> {
  return (await database()).get('batches', id);
}

export async function runningBatches(): Promise<Batch[]> {
  return (await database()).getAllFromIndex('batches', 'state', 'running');
}

/** What has been sent of a batch, in order. A speed-up stands in for the step that it replaced. */
export async function sentSteps(batch: Batch): Promise<Activity[]> {
  const steps: Activity[] = [];
  for (
    let sent = await findActivity(stepId(batch, 0));
    sent;
    sent = await findActivity(stepId(batch, steps.length))
  ) {
    const { id, status } = sent;
    const rivals = status === 'replaced' ? await replacementsOf(sent) : [];
    steps.push(
      rivals.find((rival) => rival.speedsUp === id && rival.status !== 'replaced') ?? sent,
    );
  }
  return steps;
}

export async function unseenFailures(): Promise<Failure[]> {
  return (await database()).getAll('failures');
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
  return [...sent, ...received];
}

export async function findScan(networkId: string, address: string): Promise<Scan | undefined> {
  return (await database()).get('scans', [networkId, address]);
}
