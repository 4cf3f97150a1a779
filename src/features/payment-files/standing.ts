// Whether the ledger lets a payment go out. The table and the signer ask this same question.
import type { Network } from '../../model/network.ts';
import { identitiesOf, type Payment } from './payment.ts';
import { type Entry, entriesWith } from './store.ts';

/** An earlier payment with the same id, and its entry. */
export interface Precedent {
  payment: Payment;
  entry: Entry;
}

export interface Place {
  network: Network;
  address: string;
}

export const idsOf = (payment: Payment): string[] => identitiesOf(payment).map(({ id }) => id);

/** Each is under its aliases too. */
export function precedentsById(entries: Entry[]): Map<string, Precedent[]> {
  const all = entries.flatMap((entry) =>
    entry.payments.flatMap((payment) => idsOf(payment).map((id) => ({ id, payment, entry }))),
  );
  return Map.groupBy(all, ({ id }) => id);
}

export const detailsOf = ({ creditor, amount, currency, date }: Payment): string =>
  [creditor, amount, currency, date].join();

export const isAlike = (one: Payment, other: Payment): boolean =>
  detailsOf(one) === detailsOf(other);

/** Those with its id, read rightly or not, but for those that the person has told it apart from. */
export function precedentsOf(payment: Payment, byId: Map<string, Precedent[]>): Precedent[] {
  return idsOf(payment).flatMap((id) =>
    (byId.get(id) ?? []).filter(({ payment: earlier }) => {
      const isToldApart =
        payment.reuses?.includes(earlier.token) || earlier.reuses?.includes(payment.token);
      // Two ids may be garbled alike, and are still two.
      return [payment.id, earlier.id].includes(id) && (!isToldApart || isAlike(earlier, payment));
    }),
  );
}

export const isFrom = (entry: Entry, { network, address }: Place): boolean =>
  entry.networkId === network.id && entry.address === address;

/** As the stored ledger has them now. */
export async function readPrecedents(payment: Payment): Promise<Precedent[]> {
  const related = await Promise.all(idsOf(payment).map(entriesWith));
  return precedentsOf(payment, precedentsById(related.flat()));
}

/** Whether an entry's money has gone out, or still may. */
export function counts(entry: Entry, { network }: Place): boolean {
  // A rehearsal on a test network is no payment. On any other, a payment has gone out.
  const isReal = entry.networkId === network.id || !(entry.isTest || network.isTest);
  return isReal && entry.state !== 'failed';
}

/** A refused one is tried again under its own nonce, which only its own account can do. */
const canRetry = (entry: Entry, place: Place): boolean =>
  entry.state === 'refused' && isFrom(entry, place);

export function barsTo(payment: Payment, precedents: Precedent[], place: Place): Precedent[] {
  return precedents.filter(
    ({ payment: earlier, entry }) =>
      counts(entry, place) &&
      !canRetry(entry, place) &&
      // Two accounts may number their payments alike, but must not both pay one file.
      (entry.address === place.address || isAlike(earlier, payment)),
  );
}

/** On this computer's calendar. */
export function dayOf(time: number): string {
  return new Date(time - new Date(time).getTimezoneOffset() * 60_000).toJSON().slice(0, 10);
}

export const today = (): string => dayOf(Date.now());
