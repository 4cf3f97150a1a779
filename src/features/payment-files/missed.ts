// Payments that 0.1.0 marked as paid with the hash of another, and that were never made.
import { database } from '../../platform/storage/database.ts';
import type { Payment } from './payment.ts';
import { type Entry, entriesWith } from './store.ts';

/** Those that the person has neither paid since nor dismissed. */
export async function missedPayments(): Promise<{ entry: Entry; payment: Payment }[]> {
  const found: { entry: Entry; payment: Payment }[] = [];
  for (const entry of await (await database()).getAllFromIndex('ledger', 'missedWith')) {
    for (const payment of entry.isMissSeen ? [] : entry.payments) {
      const isMade = (await entriesWith(payment.id)).some(
        ({ state, payments }) =>
          (state === 'paid' || state === 'pending') &&
          payments.some(({ token }) => token === payment.token),
      );
      if (!isMade) found.push({ entry, payment });
    }
  }
  return found;
}
