// Keys in the forms that one family's own wallets take. They are written in the page that the
// person reads them from, and never in the worker.
import type { KeyWriter } from './key-format.ts';
import { writePem } from './multiversx.ts';
import { WIF_VERSION, writeWif } from './wif.ts';

/** By family. */
export const KEY_WRITERS = new Map<string, KeyWriter>([
  ['multiversx', writePem],
  [
    'dogecoin',
    (key, { isTest }) => writeWif(key, WIF_VERSION[isTest ? 'dogecoinTest' : 'dogecoin']),
  ],
  ['neo', (key) => writeWif(key, WIF_VERSION.neo)],
]);
