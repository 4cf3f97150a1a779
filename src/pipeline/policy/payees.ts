// Whom this wallet has paid, read through indexes so that a long history costs no more than a short one.
import { database } from '../../platform/storage/database.ts';
import { sessionItem } from '../../platform/storage/session.ts';
import type { Activity } from '../outbox/store.ts';

/** How many records are read, at most, to find the latest payees. */
const MAX_READ = 3000;
/** Sorts after every character of an address. */
const LAST = '\uffff';

/** The ids of one family's networks. */
type Networks = Set<string>;

const isSentOn = ({ networkId, status }: Activity, networks: Networks): boolean =>
  networks.has(networkId) && (status === 'pending' || status === 'confirmed');

/** Who has paid the person is left out: that is how a look-alike gets into a history. */
function payeeOf(record: Activity, networks: Networks): string | undefined {
  const { counterparty, amount } = record.summary;
  return isSentOn(record, networks) && (amount?.value ?? 0n) < 0n ? counterparty : undefined;
}

/** It reads one record for each, however often it was paid. */
export async function payeesStartingWith(start: string, networks: Networks): Promise<string[]> {
  const index = (await database()).transaction('activity').store.index('payee');
  const found: string[] = [];
  let cursor = await index.openCursor(IDBKeyRange.bound([start], [start + LAST]));
  while (cursor) {
    const [address] = cursor.key;
    const { status, networkId } = cursor.value;
    if (payeeOf(cursor.value, networks)) {
      found.push(address);
      cursor = await cursor.continue([address, LAST]);
    } else if (isSentOn(cursor.value, networks)) cursor = await cursor.continue();
    else cursor = await cursor.continue([address, status, networkId, LAST]);
  }
  return found;
}

/** Nothing for a history of more than `most` payments. */
export async function allPayees(networks: Networks, most: number): Promise<string[] | undefined> {
  const index = (await database()).transaction('activity').store.index('paidAt');
  if ((await index.getAllKeys(null, most + 1)).length > most) return undefined;
  const records = await index.getAll();
  return records.reverse().flatMap((record) => payeeOf(record, networks) ?? []);
}

/**
 * Newest first. The list is kept for the browser's session, and only newer records are read into
 * it, so one on it may have been refused or cleared since.
 */
export async function latestPayees(networks: Networks, count: number): Promise<string[]> {
  const item = sessionItem<{ readAt: number; addresses: string[] }>(`payees ${[...networks]}`);
  const readAt = Date.now();
  const kept = await item.get();
  // A clock that was set back has dated new records before the last reading.
  const range = kept && kept.readAt <= readAt ? IDBKeyRange.lowerBound([kept.readAt]) : null;
  const index = (await database()).transaction('activity').store.index('paidAt');
  const found = new Set<string>();
  let cursor = await index.openCursor(range, 'prev');
  if (!cursor) return kept?.addresses ?? [];
  for (let read = 0; cursor && found.size < count && read < MAX_READ; read++) {
    const payee = payeeOf(cursor.value, networks);
    if (payee) found.add(payee);
    cursor = await cursor.continue();
  }
  const addresses = [...new Set([...found, ...(kept?.addresses ?? [])])].slice(0, count);
  await item.set({ readAt, addresses });
  return addresses;
}
