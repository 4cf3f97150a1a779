// The parts that encrypted key files have in common, whichever wallet wrote them.

import { hex } from '@scure/base';
import { isObject } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { say } from '../words.ts';

export interface ScryptCosts {
  n: number;
  r: number;
  p: number;
}

export type KeystoreKdf =
  /** It gives 32 bytes, unless it has a `length`. */
  | ({ name: 'scrypt'; salt: Uint8Array; length?: number } & ScryptCosts)
  | { name: 'pbkdf2'; salt: Uint8Array; rounds: number };

export interface Sealed {
  cipher: string;
  kdf: KeystoreKdf;
  iv: Uint8Array;
  ciphertext: Uint8Array;
  mac: Uint8Array;
}

/** 1 GiB, which is four times what geth asks for, and eight times geth's work. */
const MOST_SCRYPT = { memoryBytes: 2 ** 30, work: 2 ** 24, blocks: 1024 };
const MOST_PBKDF2_ROUNDS = 10_000_000;

export type Fields = Map<string, unknown>;

export const damaged = (field: string): Error => refusal(say('keyFile.damagedField', { field }));

export const spoilt = (): Error => refusal(say('keyFile.damagedKey'));

export const unsupported = (what: ErrorText): Error =>
  refusal(say('keyFile.unsupported', { what }));

/** Nothing for text that is not JSON. The parser's own message would quote it. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Wallets differ in the case of names: MyEtherWallet and ethers write `Crypto`. */
export function fieldsOf(value: unknown, field: string): Fields {
  if (!isObject(value)) throw damaged(field);
  return new Map(Object.entries(value).map(([name, item]) => [name.toLowerCase(), item]));
}

export function textIn(fields: Fields, field: string): string {
  const value = fields.get(field);
  if (typeof value !== 'string') throw damaged(field);
  return value.trim().toLowerCase();
}

export const optionalText = (value: unknown): string | undefined =>
  (typeof value === 'string' && value.trim()) || undefined;

/** In a spelling that a family may read: geth leaves out the `0x`. */
export const addressIn = (fields: Fields, field: string): string | undefined =>
  optionalText(fields.get(field))
    ?.toLowerCase()
    .match(/^[0-9a-z]{1,90}$/)?.[0]
    .replace(/^(?=[0-9a-f]{40}$)/, '0x');

export function bytesIn(fields: Fields, field: string, least: number, most = least): Uint8Array {
  const digits = textIn(fields, field).replace(/^0x/, '');
  if (!/^([0-9a-f]{2})*$/.test(digits) || digits.length < least * 2 || digits.length > most * 2)
    throw damaged(field);
  return hex.decode(digits);
}

export function countIn(fields: Fields, field: string): number {
  const value = fields.get(field);
  const count = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  if (typeof count !== 'number' || !Number.isInteger(count) || count < 1) throw damaged(field);
  return count;
}

export function readScryptCosts(params: Fields): ScryptCosts {
  const [n, r, p] = [countIn(params, 'n'), countIn(params, 'r'), countIn(params, 'p')];
  const { memoryBytes, work, blocks } = MOST_SCRYPT;
  if (128 * n * r > memoryBytes || n * r * p > work || r * p > blocks) {
    throw unsupported(say('keyFile.scryptCosts'));
  }
  if (n < 2 || (n & (n - 1)) !== 0) throw damaged('n');
  return { n, r, p };
}

export function pbkdf2Of(salt: Uint8Array, rounds: number): KeystoreKdf {
  if (rounds > MOST_PBKDF2_ROUNDS) throw unsupported(say('keyFile.pbkdf2Costs'));
  return { name: 'pbkdf2', salt, rounds };
}

function readKdf(crypto: Fields): KeystoreKdf {
  const name = textIn(crypto, 'kdf');
  if (name !== 'scrypt' && name !== 'pbkdf2') throw unsupported(say('keyFile.kdf'));
  const params = fieldsOf(crypto.get('kdfparams'), 'kdfparams');
  const salt = bytesIn(params, 'salt', 0, 1024);
  // Only the first 32 bytes are ever used, and they do not depend on how many follow.
  if (countIn(params, 'dklen') < 32) throw damaged('dklen');

  if (name === 'pbkdf2') {
    if (textIn(params, 'prf') !== 'hmac-sha256') throw unsupported(say('keyFile.prf'));
    return pbkdf2Of(salt, countIn(params, 'c'));
  }
  return { name, salt, ...readScryptCosts(params) };
}

/** The longest phrase is 215 letters and spaces. */
const MOST_SEALED_BYTES = 1024;

/** A keystore's `crypto`. Whatever cannot be opened is refused here, before any work. */
export function readSealed(crypto: Fields, ciphers: string[]): Sealed {
  const cipher = textIn(crypto, 'cipher');
  if (!ciphers.includes(cipher)) throw unsupported(say('keyFile.cipher'));
  return {
    cipher,
    kdf: readKdf(crypto),
    iv: bytesIn(fieldsOf(crypto.get('cipherparams'), 'cipherparams'), 'iv', 16),
    // Early geth left out a key's leading zero bytes.
    ciphertext: bytesIn(crypto, 'ciphertext', 30, MOST_SEALED_BYTES),
    mac: bytesIn(crypto, 'mac', 32),
  };
}
