// What a person is shown before they approve. Families write it; one screen draws it.
// Every string here may come from a site or a chain, and is drawn as text.
import type { Amount } from './amount.ts';

type RowContent =
  | { label: string; text: string }
  /** In the family's canonical form. The screen spells it as the network does. */
  | { label: string; address: string }
  /** Free text of any length, drawn in a box of its own. */
  | { label: string; message: string }
  | { label: string; rows: Row[] };

/** A key row is drawn first, with the changes, where no notice can push it out of view. */
export type Row = RowContent & { isKey?: boolean };

/** An address under this label is paid. It is a key row, and gets the checks of a recipient. */
export const RECIPIENT = 'To';

export interface Change extends Amount {
  /** What the symbol alone does not tell, such as that the token is not in the person's list. */
  note?: string;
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
  text: string;
}

export interface Review {
  /** What will happen, in a sentence that follows the asker's name. Our own words only. */
  headline: string;
  /** The approve button's label. */
  action: string;
  /** Negative for what leaves the account. */
  changes?: Change[];
  rows: Row[];
  warnings?: Warning[];
  /** The exact data, one click away. */
  raw?: string;
  /** A checkbox, unticked at first. Its state is the decision's `option`. */
  option?: string;
  /** The result, or its `message`, is text that the person may read before the asker gets it. */
  canReveal?: boolean;
  limits?: Limit[];
  /** Of a signable: the node has more to tell, and approve waits for the family's check. */
  awaitsCheck?: boolean;
}

export function dangersOf({ warnings = [] }: Review): string[] {
  return warnings.filter(({ level }) => level === 'danger').map(({ text }) => text);
}

/** What one of the wallet's own features adds to a review. */
export type Remarks = Required<Pick<Review, 'rows' | 'warnings'>>;

/** Long enough that a click meant for what was there before cannot land on approve. */
export const ARMING_MS = 600;

export const notice = (text: string): Warning => ({ level: 'notice', text });
export const danger = (text: string): Warning => ({ level: 'danger', text });

/** Adds warnings, and says each only once. */
export function withWarnings(review: Review, added: Warning[]): Review {
  const all = [...(review.warnings ?? []), ...added];
  return { ...review, warnings: [...new Map(all.map((one) => [one.text, one])).values()] };
}

export const allRows = (rows: Row[]): Row[] =>
  rows.flatMap((row) => ('rows' in row ? [row, ...allRows(row.rows)] : row));

export function rawJson(value: unknown): string {
  return JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? `${item}` : item), 2);
}

/** A message as its text if it is UTF-8, or else as hex. */
export function messageRow(bytes: Uint8Array, hex: string): Row {
  try {
    const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
    return { label: 'Message', message: text };
  } catch {
    return { label: 'Message (bytes that are not text)', message: hex };
  }
}
