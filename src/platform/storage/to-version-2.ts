// From 0.1.0 to the outbox. A migration is never edited, so it has its own idea of the rows.
import type { IDBPDatabase, IDBPTransaction } from 'idb';

export type Upgrade = IDBPTransaction<unknown, string[], 'versionchange'>;

interface Entry {
  networkId: string;
  createdAt: number;
  hash?: string;
  payments: { token: string }[];
}

/** What was pending is followed on. Other records stand as they are, and count as final. */
async function openPending(upgrade: Upgrade): Promise<void> {
  const activity = upgrade.objectStore('activity');
  for (const name of ['open', 'hash', 'speedsUp', 'cancels']) activity.createIndex(name, name);
  for (const row of await activity.index('status').getAll('pending'))
    await activity.put({ ...row, open: [row.networkId, row.address] });
}

/** A node that was behind could get a second payment signed into the very bytes of the first. */
async function findMissedPayments(upgrade: Upgrade): Promise<void> {
  const ledger = upgrade.objectStore('ledger');
  for (const name of ['hash', 'missedWith']) ledger.createIndex(name, name);
  const paid: Entry[] = await ledger.index('state').getAll('paid');
  const tokensOf = (entry?: Entry): string => `${entry?.payments.map(({ token }) => token)}`;
  paid.sort((a, b) => a.createdAt - b.createdAt);
  for (const twins of Map.groupBy(paid, ({ networkId, hash }) => `${networkId} ${hash}`).values()) {
    for (const { hash, ...entry } of twins) {
      if (!hash || tokensOf(entry) === tokensOf(twins[0])) continue;
      const problem = { key: 'ledger.missed' };
      await ledger.put({ ...entry, state: 'failed', missedWith: hash, problem });
    }
  }
}

export async function addOutbox(db: IDBPDatabase, upgrade: Upgrade): Promise<void> {
  db.createObjectStore('lanes', { keyPath: ['networkId', 'address'] });
  await openPending(upgrade);
  await findMissedPayments(upgrade);
}
