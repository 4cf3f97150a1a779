// Whether the ledger lets a payment go out. The table and the signer ask this same question.
import type { Network } from '../../model/network.ts';
import type { Payment } from './payment.ts';
import type { Entry } from './store.ts';

/** An earlier payment with the same id, and its entry. */
export interface Precedent {
  payment: Payment;
  entry: Entry;
}

export interface Bar {
  status: 'duplicate' | 'conflict';
  entry: Entry;
}

interface Place {
  network: Network;
  address: string;
}

export function precedentsById(entries: Entry[]): Map<string, Precedent[]> {
  const all = entries.flatMap((entry) => entry.payments.map((payment) => ({ payment, entry })));
  return Map.groupBy(all, ({ payment }) => payment.id);
}

export const isFrom = (entry: Entry, { network, address }: Place): boolean =>
  entry.networkId === network.id && entry.address === address;

const DETAILS = ['creditor', 'amount', 'currency', 'date'] as const;

function bars({ payment: earlier, entry }: Precedent, payment: Payment, place: Place): boolean {
  // A refused one is tried again under its own nonce, which only its own account can do.
  if (entry.state === 'failed' || (entry.state === 'refused' && isFrom(entry, place))) return false;
  // A rehearsal on a test network is no payment. On any other, a payment has gone out.
  if (entry.networkId !== place.network.id && (entry.isTest || place.network.isTest)) return false;
  // Two accounts may number their payments alike, but must not both pay one file.
  return entry.address === place.address || DETAILS.every((key) => earlier[key] === payment[key]);
}

export function barTo(
  payment: Payment,
  precedents: Precedent[] | undefined,
  place: Place,
): Bar | undefined {
  const barring = (precedents ?? []).filter((precedent) => bars(precedent, payment, place));
  const same = barring.find((precedent) => precedent.payment.token === payment.token);
  if (same) return { status: 'duplicate', entry: same.entry };
  return barring[0] && { status: 'conflict', entry: barring[0].entry };
}

/** The day on this computer's calendar. */
export function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toJSON().slice(0, 10);
}
