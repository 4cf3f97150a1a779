// Payments that 0.1.0 marked as paid with the hash of another, and that were never made.
import { database } from '../../platform/storage/database.ts';
import type { Payment } from './payment.ts';
import { isAlike, readPrecedents } from './standing.ts';
import type { Entry } from './store.ts';

/** Those that the person has neither paid since nor dismissed. */
export async function missedPayments(): Promise<{ entry: Entry; payment: Payment }[]> {
  const found: { entry: Entry; payment: Payment }[] = [];
  for (const entry of await (await database()).getAllFromIndex('ledger', 'missedWith')) {
    for (const payment of entry.isMissSeen ? [] : entry.payments) {
      const isMade = (await readPrecedents(payment)).some(
        (later) =>
          ['paid', 'pending'].includes(later.entry.state) &&
          later.entry.address === entry.address &&
          isAlike(later.payment, payment),
      );
      if (!isMade) found.push({ entry, payment });
    }
  }
  return found;
}
