import type { Fees } from '../../chains/evm/index.ts';
import type { SignedTransaction, Summary } from '../../chains/shared/family.ts';
import type { Hex } from '../../model/fields.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import type { Text } from '../../model/words/say.ts';
import type { Job } from '../../pipeline/outbox/jobs.ts';
import { database } from '../../platform/storage/database.ts';
import type { Accepted } from './clash.ts';
import type { Asset } from './payer.ts';
import type { Payment } from './payment.ts';
import type { Sheet } from './sheet.ts';

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    ledger: {
      key: string;
      value: StoredEntry;
      indexes: {
        state: string;
        paymentIds: string;
        revision: number;
        hash: string;
        missedWith: string;
      };
    };
    runs: { key: string; value: Run };
    runFiles: { key: string; value: RunFile };
    tasks: { key: [runId: string, place: number]; value: Task };
  }
}

export const ENTRY_STATES = ['pending', 'refused', 'failed', 'paid'] as const;

/** One transaction of a run and the payments in it, or payments that failed unsigned. Never removed. */
export interface Entry extends SigningAccount {
  /** The run's id, a slash, and the task's place. Its activity has the same. */
  id: string;
  createdAt: number;
  isTest: boolean;
  payments: Payment[];
  /**
   * `paid` and `failed` are final. A `refused` one was turned away by the node, which has seen its
   * bytes: they can be mined for as long as its nonce is unused.
   */
  state: (typeof ENTRY_STATES)[number];
  problem?: Text;
  /** Once it is mined and final, that of its transaction, which may be a speed-up. */
  hash?: string;
  blockHash?: string;
  /** It was marked as paid with this hash, which had paid another entry. It has failed. */
  missedWith?: string;
  /** The person has seen that it was missed. */
  isMissSeen?: boolean;
  /** Until it is final: all that is needed to follow it, whatever becomes of its activity. */
  open?: SignedTransaction & { summary: Summary };
}

export interface StoredEntry extends Entry {
  /** For the index. */
  paymentIds: string[];
  /** Rises with each write to the ledger, so that a screen can read only what changed. */
  revision: number;
}

/** `gas` is the most that it may use. A task that is no longer needed in its turn is left out. */
export type Task =
  | { kind: 'pay'; orders: { payment: Payment; gas: bigint }[] }
  /** Some tokens change an allowance only from zero, so `clear` comes before `set`. */
  | { kind: 'allow'; gas: bigint; contract: Hex; stage: 'clear' | 'set' | 'withdraw' }
  | { kind: 'fund'; gas: bigint }
  | { kind: 'deploy'; gas: bigint; deployer: Hex };

/** What the review fixed for every transaction of a run. */
export interface Terms {
  fees: Fees;
  /** Absent: each payment is a transaction of its own. */
  registry?: Hex;
  /** By currency code. */
  assets: Record<string, Asset>;
}

export interface Run extends Job, Terms {
  /** Its approval's. */
  id: string;
  /** Later than that of any earlier run, whatever the clock has done. */
  createdAt: number;
  /** Absent for the run that deploys the registry. */
  fileName?: string;
  paymentCount: number;
  taskCount: number;
  /** The place of the first task that is not done. */
  next: number;
}

/** What the screen needs to draw a run's table and report again. */
export interface RunFile {
  sheet: Sheet;
  /** The tokens of the payments that the run was to make. */
  tokens: string[];
  /** Runs that were started from the same table before it. */
  earlierRuns: string[];
  /** Those of its payments whose ids the person knows to have been used before. */
  accepted?: Accepted;
}

export const runOf = ({ id }: Entry): string => id.slice(0, id.indexOf('/'));

/** A development chain that is started again can mine the same hash, but not in the same block. */
export function isSameMining(
  a: Entry,
  b: Pick<Entry, 'networkId' | 'hash' | 'blockHash'>,
): boolean {
  const isSameBlock = !a.blockHash || !b.blockHash || a.blockHash === b.blockHash;
  return a.networkId === b.networkId && a.hash === b.hash && isSameBlock;
}

export function tasksRange(runId: string): IDBKeyRange {
  return IDBKeyRange.bound([runId, 0], [runId, Number.MAX_VALUE]);
}

/** Oldest first. */
export async function listRuns(): Promise<Run[]> {
  return (await (await database()).getAll('runs')).sort((a, b) => a.createdAt - b.createdAt);
}

export async function entriesIn(state: Entry['state']): Promise<StoredEntry[]> {
  return (await database()).getAllFromIndex('ledger', 'state', state);
}

export async function entriesOfRun(runId: string): Promise<StoredEntry[]> {
  return (await database()).getAll('ledger', IDBKeyRange.bound(`${runId}/`, `${runId}/\uffff`));
}

export async function entriesWith(paymentId: string): Promise<StoredEntry[]> {
  return (await database()).getAllFromIndex('ledger', 'paymentIds', paymentId);
}

export async function entriesAfter(revision: number): Promise<StoredEntry[]> {
  const range = IDBKeyRange.lowerBound(revision, true);
  return (await database()).getAllFromIndex('ledger', 'revision', range);
}

export async function lastRevision(): Promise<number> {
  const { store } = (await database()).transaction('ledger');
  return (await store.index('revision').openKeyCursor(null, 'prev'))?.key ?? 0;
}
