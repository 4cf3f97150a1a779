import type { Step } from '../../chains/shared/family.ts';
import { database } from '../../platform/storage/database.ts';
import { standingOf } from './attempts.ts';
import type { Job } from './jobs.ts';
import type { Activity } from './store.ts';

/** A fixed list of transactions under one approval. Each waits for the one before to succeed. */
export interface Batch extends Job {
  /** The id of the asker's grant or session, a space, and the asker's own name for the batch. */
  id: string;
  approvalId: string;
  origin?: string;
  /** The name that a WalletConnect peer gave itself, if one asked. */
  peer?: string;
  steps: Step[];
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    batches: { key: string; value: Batch; indexes: { state: string } };
  }
}

export const stepId = (batch: Batch, index: number): string => `${batch.approvalId}/${index}`;

export async function findBatch(id: string): Promise<Batch | undefined> {
  return (await database()).get('batches', id);
}

export async function batchesOf(askerId: string): Promise<Batch[]> {
  return (await database()).getAll('batches', IDBKeyRange.bound(`${askerId} `, `${askerId}!`));
}

export async function runningBatches(): Promise<Batch[]> {
  return (await database()).getAllFromIndex('batches', 'state', 'running');
}

/** What has been sent of a batch, in order. A speed-up stands in for the step that it repeats. */
export async function sentSteps(batch: Batch): Promise<Activity[]> {
  const steps: Activity[] = [];
  for (;;) {
    const standing = await standingOf(stepId(batch, steps.length));
    if (!standing) return steps;
    steps.push(standing.payment);
  }
}
