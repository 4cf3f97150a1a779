// Keys in the forms that one family's own wallets write. They are read and written in the page
// that the person types them into or reads them from, and never in the worker.
import { keyFormats as dogecoin } from './dogecoin.ts';
import type { FoundSecret, KeyFormats, LockedSecret } from './key-format.ts';
import { keyFormats as multiversx } from './multiversx.ts';
import { keyFormats as neo } from './neo.ts';

/** By family. */
export const KEY_FORMATS = new Map<string, KeyFormats>(
  Object.entries({ multiversx, dogecoin, neo }),
);

export function recognise(
  text: string,
): { family: string; found: FoundSecret | LockedSecret } | undefined {
  for (const [family, formats] of KEY_FORMATS) {
    const found = formats.read(text);
    if (found) return { family, found };
  }
  return undefined;
}
