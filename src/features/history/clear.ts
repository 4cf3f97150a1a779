import { refreshBadge } from '../../pipeline/badge.ts';
import { firstIdOf } from '../../pipeline/outbox/attempts.ts';
import type { Batch } from '../../pipeline/outbox/batch-store.ts';
import { withLaneLock } from '../../pipeline/outbox/lanes.ts';
import { type Activity, historyRange, isPending, type Place } from '../../pipeline/outbox/store.ts';
import { announceChange } from '../../platform/changes.ts';
import { database } from '../../platform/storage/database.ts';
import { isFinal, nextStep } from '../merchant/store.ts';
import { withReceivedLock } from './received.ts';
import { receivedRange } from './store.ts';

/** The approval that it came from. A replacement counts as part of what it replaces. */
const approvalOf = (record: Activity): string => firstIdOf(record).replace(/\/\d+$/, '');

/**
 * A record stays while anything may still read it: a pending transaction and its rivals, every step
 * of a batch that has not settled, and one whose approval is queued or whose payment has not
 * noted it yet, which would be signed again.
 */
function forgettable(
  records: Activity[],
  batches: Batch[],
  queued: string[],
): { records: Activity[]; batches: Batch[] } {
  const nonces = new Set(records.filter(isPending).map(({ nonce }) => nonce));
  const inUse = new Set([
    ...queued,
    ...batches.filter(({ state }) => state === 'running').map(({ approvalId }) => approvalId),
    ...records.filter(({ id, nonce }) => nonces.has(nonce) || queued.includes(id)).map(approvalOf),
  ]);
  return {
    records: records.filter((record) => !inUse.has(approvalOf(record))),
    batches: batches.filter(({ approvalId }) => !inUse.has(approvalId)),
  };
}

/** In one transaction, so that nothing becomes pending between the reading and the forgetting. */
async function clear(networkId: string, address: string): Promise<void> {
  const transaction = (await database()).transaction(
    ['activity', 'batches', 'approvals', 'failures', 'received', 'scans', 'linkPayments'],
    'readwrite',
  );
  const activity = transaction.objectStore('activity');
  const [records, batches, queued, payments, scan] = await Promise.all([
    activity.index('history').getAll(historyRange(networkId, address)),
    transaction.objectStore('batches').getAll(),
    transaction.objectStore('approvals').getAllKeys(),
    transaction.objectStore('linkPayments').getAll(),
    transaction.objectStore('scans').get([networkId, address]),
  ]);
  const own = batches.filter((batch) => batch.networkId === networkId && batch.address === address);
  const awaited = payments.flatMap((payment) => {
    const step = nextStep(payment);
    return step ? [step.id, ...(step.tries ?? []), ...(payment.triedBefore ?? [])] : [];
  });
  // A link's payment is kept, so that it is not paid again.
  const paid = payments.filter(
    ({ status, option }) =>
      isFinal(status) && option.networkId === networkId && option.address === address.toLowerCase(),
  );
  const gone = forgettable(records, own, [...queued, ...awaited]);
  await Promise.all([
    // An open one can still change, so it is only taken off the list until it is final.
    ...gone.records.map((record) =>
      record.open ? activity.put({ ...record, isCleared: true }) : activity.delete(record.id),
    ),
    ...paid.map((one) => transaction.objectStore('linkPayments').put({ ...one, isCleared: true })),
    ...gone.batches.map(({ id }) => transaction.objectStore('batches').delete(id)),
    ...[...gone.records, ...gone.batches].map(({ id }) =>
      transaction.objectStore('failures').delete(id),
    ),
    transaction.objectStore('received').delete(receivedRange(networkId, address)),
    scan &&
      transaction
        .objectStore('scans')
        .put({ ...scan, from: scan.to + 1n, since: undefined, clearedTo: scan.to }),
    transaction.done,
  ]);
}

export async function clearHistory(places: Place[]): Promise<void> {
  for (const { networkId, address } of places)
    await withReceivedLock(address, () =>
      withLaneLock({ networkId, address }, () => clear(networkId, address)),
    );
  announceChange();
  await refreshBadge();
}
