// What a person is shown before they approve. Families write it; one screen draws it.
// Every string here may come from a site or a chain, and is drawn as text.
import type { Amount } from './amount.ts';

export type Row =
  | { label: string; text: string }
  /** In the family's canonical form. The screen spells it as the network does. */
  | { label: string; address: string }
  /** Free text of any length, drawn in a box of its own. */
  | { label: string; message: string }
  | { label: string; rows: Row[] };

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
  changes?: Amount[];
  rows: Row[];
  warnings?: Warning[];
  /** The exact data, one click away. */
  raw?: string;
  /** A checkbox, unticked at first. Its state is the decision's `option`. */
  option?: string;
  /** The result, or its `message`, is text that the person may read before the asker gets it. */
  canReveal?: boolean;
}

export const notice = (text: string): Warning => ({ level: 'notice', text });
export const danger = (text: string): Warning => ({ level: 'danger', text });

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
