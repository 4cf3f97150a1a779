// Reads a Web3 Secret Storage (keystore v3) file, as geth, XDC, PlatON and MyEtherWallet write it.
import { hex } from '@scure/base';
import { isObject } from '../lib/fields.ts';
import { refusal } from '../lib/refusal.ts';

export type KeystoreKdf =
  | { name: 'scrypt'; salt: Uint8Array; n: number; r: number; p: number }
  | { name: 'pbkdf2'; salt: Uint8Array; rounds: number };

export interface Keystore {
  kdf: KeystoreKdf;
  iv: Uint8Array;
  ciphertext: Uint8Array;
  mac: Uint8Array;
  /** What the file says its address is, in a spelling that a family may read. */
  address?: string;
}

export const MAX_KEYSTORE_BYTES = 100_000;
/** 1 GiB, which is four times what geth asks for, and eight times geth's work. */
const MOST_SCRYPT = { memoryBytes: 2 ** 30, work: 2 ** 24, blocks: 1024 };
const MOST_PBKDF2_ROUNDS = 10_000_000;

type Fields = Map<string, unknown>;

const damaged = (field: string): Error =>
  refusal(`This keystore's “${field}” is missing or damaged. Use another copy of the file.`);

const unsupported = (what: string): Error =>
  refusal(`${what} Export the private key from the wallet that made it, and import that.`);

/** Wallets differ in the case of names: MyEtherWallet and ethers write `Crypto`. */
function fieldsOf(value: unknown, field: string): Fields {
  if (!isObject(value)) throw damaged(field);
  return new Map(Object.entries(value).map(([name, item]) => [name.toLowerCase(), item]));
}

function textIn(fields: Fields, field: string): string {
  const value = fields.get(field);
  if (typeof value !== 'string') throw damaged(field);
  return value.trim().toLowerCase();
}

function bytesIn(fields: Fields, field: string, least: number, most = least): Uint8Array {
  const digits = textIn(fields, field).replace(/^0x/, '');
  if (!/^([0-9a-f]{2})*$/.test(digits) || digits.length < least * 2 || digits.length > most * 2)
    throw damaged(field);
  return hex.decode(digits);
}

function countIn(fields: Fields, field: string): number {
  const value = fields.get(field);
  const count = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  if (typeof count !== 'number' || !Number.isInteger(count) || count < 1) throw damaged(field);
  return count;
}

function readKdf(crypto: Fields): KeystoreKdf {
  const name = textIn(crypto, 'kdf');
  if (name !== 'scrypt' && name !== 'pbkdf2')
    throw unsupported('This keystore uses neither scrypt nor pbkdf2.');
  const params = fieldsOf(crypto.get('kdfparams'), 'kdfparams');
  const salt = bytesIn(params, 'salt', 1, 1024);
  // Only the first 32 bytes are ever used, and they do not depend on how many follow.
  if (countIn(params, 'dklen') < 32) throw damaged('dklen');

  if (name === 'pbkdf2') {
    if (textIn(params, 'prf') !== 'hmac-sha256')
      throw unsupported("This keystore's pbkdf2 does not use hmac-sha256.");
    const rounds = countIn(params, 'c');
    if (rounds > MOST_PBKDF2_ROUNDS)
      throw unsupported('This keystore costs too much: over 10,000,000 rounds of pbkdf2.');
    return { name, salt, rounds };
  }
  const [n, r, p] = [countIn(params, 'n'), countIn(params, 'r'), countIn(params, 'p')];
  const { memoryBytes, work, blocks } = MOST_SCRYPT;
  if (128 * n * r > memoryBytes || n * r * p > work || r * p > blocks) {
    throw unsupported(
      'This keystore costs too much: Valise allows scrypt 1 GiB, n × r × p of 2^24 and r × p of 1024.',
    );
  }
  if (n < 2 || (n & (n - 1)) !== 0) throw damaged('n');
  return { name, salt, n, r, p };
}

function parse(text: string): Fields {
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch {
    if (/ciphertext|kdfparams/i.test(text))
      throw refusal('This keystore is cut short or is not valid JSON. Use another copy of it.');
  }
  // web3.js saves a wallet as a list of keystores.
  if (Array.isArray(file) && file.length > 1)
    throw refusal('This file holds a list. Save each keystore as a file of its own.');
  const single: unknown = Array.isArray(file) ? file[0] : file;
  const fields: Fields = isObject(single) ? fieldsOf(single, 'file') : new Map();
  if (fields.get('format') === 'valise-backup')
    throw refusal('This is a Valise backup. It is restored at set-up, in a Valise with no wallet.');
  if (!fields.has('crypto'))
    throw refusal('This is not a keystore file. One is JSON, and often named UTC--… or keystore.');
  return fields;
}

/** Refuses whatever cannot be opened, costs included, before any work is done. */
export function readKeystore(text: string): Keystore {
  const file = parse(text);
  if (!file.has('version')) throw damaged('version');
  if (countIn(file, 'version') !== 3) throw unsupported('This keystore is not of version 3.');
  const crypto = fieldsOf(file.get('crypto'), 'crypto');
  if (textIn(crypto, 'cipher') !== 'aes-128-ctr')
    throw unsupported("This keystore's cipher is not aes-128-ctr.");
  const address = typeof file.get('address') === 'string' ? textIn(file, 'address') : undefined;
  return {
    kdf: readKdf(crypto),
    iv: bytesIn(fieldsOf(crypto.get('cipherparams'), 'cipherparams'), 'iv', 16),
    // Early geth left out a key's leading zero bytes.
    ciphertext: bytesIn(crypto, 'ciphertext', 30, 32),
    mac: bytesIn(crypto, 'mac', 32),
    address: address?.match(/^[0-9a-z]+$/)?.[0].replace(/^(?=[0-9a-f]{40}$)/, '0x'),
  };
}
