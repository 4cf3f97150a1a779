// The only code that writes the ledger. An entry is added, or moves towards a final state.
import { say } from '../../model/words/say.ts';
import type { Activity } from '../../pipeline/outbox/store.ts';
import { announceChange } from '../../platform/changes.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { database } from '../../platform/storage/database.ts';
import { idsOf } from './standing.ts';
import { type Entry, isSameMining } from './store.ts';

/** Held from a look at the ledger until what follows from it is written. No node is asked under it. */
export const withLedgerLock = <T>(task: () => Promise<T>): Promise<T> => exclusive('ledger', task);

const FINALITY = { pending: 0, refused: 0, failed: 1, paid: 2 };
/** A copy that still has a missed entry as paid must not bring that back. */
const finalityOf = ({ state, missedWith }: Entry): number => (missedWith ? 3 : FINALITY[state]);

export function missed({ hash, blockHash: _, ...entry }: Entry): Entry {
  return { ...entry, state: 'failed', missedWith: hash, problem: say('ledger.missed') };
}

const tokensOf = ({ payments }: Entry): string => payments.map(({ token }) => token).join();

/** Of paid entries for different payments that share one transaction, it paid only the first. */
function missedAmong(entry: Entry, sameHash: Entry[]): Entry[] {
  const twins = sameHash.filter(
    (other) =>
      other.state === 'paid' && isSameMining(other, entry) && tokensOf(other) !== tokensOf(entry),
  );
  return twins.some(({ createdAt }) => createdAt <= entry.createdAt) ? [entry] : twins;
}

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
      const gain = stored ? finalityOf(entry) - finalityOf(stored) : 1;
      if (gain < 0 || (gain === 0 && isCopy)) continue;
      const isPaid = entry.state === 'paid' && entry.hash !== undefined;
      const unpaid = missedAmong(
        entry,
        isPaid ? await ledger.index('hash').getAll(entry.hash) : [],
      );
      for (const one of [...(unpaid.includes(entry) ? [] : [entry]), ...unpaid.map(missed)]) {
        await ledger.put({ ...one, paymentIds: one.payments.flatMap(idsOf), revision });
        written.push(one);
      }
    }
    if (activity) await transaction.objectStore('activity').put(activity);
    return written;
  }
  const [written] = await Promise.all([write(), transaction.done]);
  announceChange();
  return written;
}
