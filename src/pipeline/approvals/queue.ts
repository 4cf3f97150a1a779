// The stored queue, as the worker sees it. Callers that change it hold the queue lock.

import { cached } from '../../platform/cached.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { database, onStale, remove, save } from '../../platform/storage/database.ts';
import { sessionItem } from '../../platform/storage/session.ts';
import { refreshBadge } from '../badge.ts';
import type { Approval } from './approval.ts';

/** Absent when the browser has restarted, and with it every page that was waiting. */
const openedItem = sessionItem<true>('queue-opened');

/** Long enough for the approval window to have opened first. */
const BADGE_DELAY_MS = 500;

function refreshBadgeSoon(): void {
  setTimeout(refreshBadge, BADGE_DELAY_MS);
}

const approvals = cached(async (): Promise<Map<string, Approval>> => {
  const [db, wasOpened] = await Promise.all([database(), openedItem.get()]);
  if (!wasOpened) {
    for (const id of await db.getAllKeys('approvals')) await remove('approvals', id);
    await openedItem.set(true);
  }
  const stored = await db.getAllFromIndex('approvals', 'order');
  // The last worker may have stopped between a change and its badge.
  refreshBadgeSoon();
  return new Map(stored.map((approval) => [approval.id, approval]));
});
onStale(approvals.forget);

export const withQueueLock = <T>(task: () => Promise<T>): Promise<T> => exclusive('queue', task);

export async function allApprovals(): Promise<Approval[]> {
  return [...(await approvals.get()).values()];
}

export async function findApproval(id: string): Promise<Approval | undefined> {
  return (await approvals.get()).get(id);
}

export async function approvalAwaitedBy(waiterId: string): Promise<Approval | undefined> {
  return (await allApprovals()).find(({ waiters }) => waiters.some(({ id }) => id === waiterId));
}

export async function saveApproval(approval: Approval): Promise<void> {
  const loaded = await approvals.get();
  // A power cut restarts the browser, which empties the queue anyway.
  await save('approvals', approval, { relaxed: true });
  if (!loaded.has(approval.id)) refreshBadgeSoon();
  loaded.set(approval.id, approval);
}

export async function removeApproval(id: string): Promise<void> {
  const loaded = await approvals.get();
  await remove('approvals', id);
  loaded.delete(id);
  void refreshBadge();
}
