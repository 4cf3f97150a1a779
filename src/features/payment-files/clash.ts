// A payment beside the earlier ones that it may repeat. Only the person can say that it does not.
import type { Payment } from './payment.ts';
import { counts, detailsOf, type Place, type Precedent } from './standing.ts';
import type { Entry } from './store.ts';

/** From the ledger, or from a row above. */
export interface Earlier {
  payment: Payment;
  entry?: Entry;
  place?: number;
}

export interface Clash {
  /** Empty if only the registry knows of one, as it keeps no details. */
  earlier: Earlier[];
  /** It looks like a later file that counts from 1 again, and not like a correction. */
  isRoutine: boolean;
  isAccepted: boolean;
}

/** By a payment's token, those of the earlier payments that the person has told it apart from. */
export type Accepted = Record<string, string[]>;

/** Also where the earlier is 27-01-15 read from its other end, as 0.1.0 read it. */
export const isSameDay = (earlier: string, date: string): boolean =>
  [date, date.replace(/^20(..)-(..)-(..)$/, '20$3-$2-$1')].includes(earlier);

export function clashOf(payment: Payment, found: Earlier[], accepted: Accepted): Clash {
  const earlier = [...new Map(found.map((one) => [one.payment.token, one])).values()];
  const known = accepted[payment.token];
  const isOtherDay = (one: Earlier): boolean => !isSameDay(one.payment.date, payment.date);
  return {
    earlier,
    isRoutine: earlier.length > 0 && earlier.every(isOtherDay),
    isAccepted: known !== undefined && earlier.every((one) => known.includes(one.payment.token)),
  };
}

/** Finds what other files have paid with the same details, under whatever id. */
export function twinFinder(
  precedents: Map<string, Precedent[]>,
  ownTokens: Set<string>,
  place: Place,
): (payment: Payment) => Precedent[] {
  let byDetails: Map<string, Precedent[]> | undefined;
  return (payment) => {
    byDetails ??= Map.groupBy(
      [...precedents.values()]
        .flat()
        .filter((one) => !ownTokens.has(one.payment.token) && counts(one.entry, place)),
      (one) => detailsOf(one.payment),
    );
    return byDetails.get(detailsOf(payment)) ?? [];
  };
}
