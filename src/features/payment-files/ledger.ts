// The only code that writes the ledger. An entry is added, or moves towards a final state.
import type { Activity } from '../../pipeline/outbox/store.ts';
import { announceChange } from '../../platform/changes.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { database } from '../../platform/storage/database.ts';
import type { Entry } from './store.ts';

/** Held from the look at the ledger until the signed transaction is in it. */
export const withLedgerLock = <T>(task: () => Promise<T>): Promise<T> => exclusive('ledger', task);

const FINALITY = { pending: 0, refused: 0, failed: 1, paid: 2 };

interface Options {
  /** Lands together with the entries, or not at all. */
  activity?: Activity;
  /** The entries come from an older or another ledger, and count only where they know more. */
  isCopy?: boolean;
}

/** Gives the entries that it wrote. */
export async function writeEntries(
  entries: Entry[],
  { activity, isCopy }: Options = {},
): Promise<Entry[]> {
  const transaction = (await database()).transaction(['ledger', 'activity'], 'readwrite', {
    durability: 'strict',
  });
  const ledger = transaction.objectStore('ledger');
  async function write(): Promise<Entry[]> {
    const written: Entry[] = [];
    const last = await ledger.index('revision').openKeyCursor(null, 'prev');
    const revision = (last?.key ?? 0) + 1;
    for (const entry of entries) {
      const stored = await ledger.get(entry.id);
      const gain = stored ? FINALITY[entry.state] - FINALITY[stored.state] : 1;
      if (gain < 0 || (gain === 0 && isCopy)) continue;
      await ledger.put({ ...entry, paymentIds: entry.payments.map(({ id }) => id), revision });
      written.push(entry);
    }
    if (activity) await transaction.objectStore('activity').put(activity);
    return written;
  }
  const [written] = await Promise.all([write(), transaction.done]);
  announceChange();
  return written;
}
