// What a person is shown before they approve. One screen draws it.
// Every string here may come from a site or a chain, and is drawn as text.

import type { Amount } from './amount.ts';
import { say, type Words } from './words/say.ts';

/** A figure, or a name that is somebody else's: text that no language changes. */
export type AsIs = string & { readonly isAsIs: true };

export const asIs = (value: string | number | bigint | boolean): AsIs => `${value}` as AsIs;

export type Shown = Words | AsIs;

type RowContent =
  | { text: Shown }
  | { amount: Amount }
  /** In the family's canonical form. The screen spells it as the network does. */
  | { address: string; isRecipient?: boolean; name?: Shown }
  /** Free text of any length, drawn in a box of its own. */
  | { message: string }
  | { rows: Row[] };

/** A key row is drawn first, with the changes, where no notice can push it out of view. */
export type Row = RowContent & { label: Shown; isKey?: boolean };

/** Only shows it. The checks of a recipient go by the facts. */
export function recipientRow(address: string): Row {
  return { label: say('label.to'), address, isKey: true, isRecipient: true };
}

/** Gives each address that has no name yet the one that `nameOf` knows. */
export function withNames(rows: Row[], nameOf: (address: string) => Shown | undefined): Row[] {
  return rows.map((row) => {
    if ('rows' in row) return { ...row, rows: withNames(row.rows, nameOf) };
    const name = 'address' in row && !row.name && nameOf(row.address);
    return name ? { ...row, name } : row;
  });
}

export interface Change extends Amount {
  /** The balance is that of a Safe, not the account's. */
  isOfSafe?: boolean;
  /** What the symbol alone does not tell, such as that the token is not in the person's list. */
  note?: Words;
}

/** An allowance that the person may lower before they sign. */
export interface Limit extends Amount {
  /** Its transaction's place in the request. */
  index: number;
  /** What the asker wanted. */
  most: bigint;
}

export interface Warning {
  /** A danger must be acknowledged before it can be approved. */
  level: 'notice' | 'danger';
  /** A notice that honest requests often raise. It is drawn lightly, so that the others stand out. */
  isRemark?: boolean;
  text: Words;
}

export interface Review {
  /** What will happen, in a sentence that follows the asker's name. Our own words only. */
  headline: Words;
  /** The approve button's label. */
  action: Words;
  /** Negative for what leaves the account. */
  changes?: Change[];
  rows: Row[];
  warnings?: Warning[];
  /** The exact data, one click away. */
  raw?: string;
  /** A checkbox, unticked at first. Its state is the decision's `option`. */
  option?: Words;
  /** Another, for not being asked this again. */
  remember?: Words;
  /** The result, or its `message`, is text that the person may read before the asker gets it. */
  canReveal?: boolean;
  limits?: Limit[];
  /** Of a signable: the node has more to tell, and approve waits for the family's check. */
  awaitsCheck?: boolean;
}

/** Each as a string that is the same only for the same danger. */
export function dangersOf({ warnings = [] }: Pick<Review, 'warnings'>): string[] {
  return warnings.filter(({ level }) => level === 'danger').map(({ text }) => rawJson(text));
}

/** What one of the wallet's own features adds to a review. */
export type Remarks = Required<Pick<Review, 'rows' | 'warnings'>>;

/** Long enough that a click meant for what was there before cannot land on approve. */
export const ARMING_MS = 600;

/** Adds warnings, and says each only once. */
export function withWarnings(review: Review, added: Warning[]): Review {
  const all = [...(review.warnings ?? []), ...added];
  return { ...review, warnings: [...new Map(all.map((one) => [rawJson(one.text), one])).values()] };
}

export function rawJson(value: unknown): string {
  return JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? `${item}` : item), 2);
}

/** Bytes as their text if they are UTF-8, or else as hex. */
export function messageRow(
  bytes: Uint8Array,
  hex: string,
  labels: [ofText: Words, ofBytes: Words] = [say('label.message'), say('label.messageBytes')],
): Row {
  try {
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    return { label: labels[0], message: text };
  } catch {
    return { label: labels[1], message: hex };
  }
}
