// Requests that have failed, which the approval window tells of until the person has moved on.
import type { ErrorData } from '../../model/errors.ts';
import { announceChange } from '../../platform/changes.ts';
import { sessionItem } from '../../platform/storage/session.ts';
import type { Asker } from '../../state/sites/asker.ts';

export interface Failure {
  /** The approval's. */
  id: string;
  asker: Asker;
  problem: Pick<ErrorData, 'message' | 'words'>;
  wasApproved: boolean;
}

const MAX_FAILURES = 3;

const item = sessionItem<Failure[]>('approval-failures');

/** The oldest first. */
export async function listFailures(): Promise<Failure[]> {
  return (await item.get()) ?? [];
}

/** The caller holds the queue lock. */
export async function keepFailure(failure: Failure): Promise<void> {
  const all = [...(await listFailures()).filter(({ id }) => id !== failure.id), failure];
  // A site can make checks fail at will, and must not push out what the person approved.
  const spare = all.findIndex(({ wasApproved }) => !wasApproved);
  await item.set(all.length > MAX_FAILURES ? all.toSpliced(Math.max(spare, 0), 1) : all);
}

export async function forgetFailures(): Promise<void> {
  if ((await listFailures()).length === 0) return;
  await item.remove();
  announceChange();
}
