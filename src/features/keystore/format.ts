// Reads a Web3 Secret Storage (keystore v3) file, as geth, XDC, PlatON and MyEtherWallet write it.

import { isObject } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import {
  countIn,
  damaged,
  type Fields,
  fieldsOf,
  readSealed,
  type Sealed,
  textIn,
  unsupported,
} from './fields.ts';

export type { KeystoreKdf } from './fields.ts';

export interface Keystore extends Sealed {
  /** What the file says its address is, in a spelling that a family may read. */
  address?: string;
}

export const MAX_KEYSTORE_BYTES = 100_000;

function parse(text: string): Fields {
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch {
    if (/ciphertext|kdfparams|"scrypt"/i.test(text)) throw refusal(say('keyFile.notJson'));
  }
  // web3.js saves a wallet as a list of keystores.
  if (Array.isArray(file) && file.length > 1) throw refusal(say('keyFile.isList'));
  const single: unknown = Array.isArray(file) ? file[0] : file;
  const fields: Fields = isObject(single) ? fieldsOf(single, 'file') : new Map();
  if (fields.get('format') === 'valise-backup') throw refusal(say('keyFile.isBackup'));
  if (!fields.has('crypto')) throw refusal(say('keyFile.unknown'));
  return fields;
}

/** Refuses whatever cannot be opened, costs included, before any work is done. */
export function readKeystore(text: string): Keystore {
  const file = parse(text);
  if (!file.has('version')) throw damaged('version');
  if (countIn(file, 'version') !== 3) throw unsupported(say('keyFile.version'));
  const address = typeof file.get('address') === 'string' ? textIn(file, 'address') : undefined;
  return {
    // Early geth left out a key's leading zero bytes.
    ...readSealed(file, 30, 32),
    address: address?.match(/^[0-9a-z]+$/)?.[0].replace(/^(?=[0-9a-f]{40}$)/, '0x'),
  };
}
