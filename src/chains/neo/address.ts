// An address is Base58Check of a version byte and the hash of a verification script.

import { ripemd160 } from '@noble/hashes/legacy';
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils';
import { createBase58check } from '@scure/base';
import { invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import { decodeHash, encodeHash, readHex } from './bytes.ts';

const VERSION = '35';
const LEGACY_VERSION = '17';

const decode = (address: string): string => bytesToHex(createBase58check(sha256).decode(address));

export function toAddress(hash: Hex): string {
  return createBase58check(sha256).encode(hexToBytes(VERSION + encodeHash(hash)));
}

/** Of an address that has been read. */
export const hashOf = (address: string): Hex => decodeHash(decode(address).slice(2));

export function hashScript(script: string): Hex {
  return decodeHash(bytesToHex(ripemd160(sha256(hexToBytes(script)))));
}

/** A script hash is refused: it has no checksum, and an EVM address would pass for one. */
export function readAddress(value: unknown, field: string): string {
  if (typeof value !== 'string' || !/^[NA][1-9A-HJ-NP-Za-km-z]{33}$/.test(value))
    throw invalid(field, say('invalid.neoAddress'));
  let version: string;
  try {
    version = decode(value).slice(0, 2);
  } catch {
    throw invalid(field, say('invalid.checksum'));
  }
  if (version === LEGACY_VERSION) throw invalid(field, say('invalid.neoLegacy'));
  if (version !== VERSION) throw invalid(field, say('invalid.notNeo'));
  return value;
}

/** A script hash, or the address that stands for one. */
export function readHash160(value: unknown, field: string): Hex {
  const isAddress = typeof value === 'string' && value.length === 34;
  return isAddress ? hashOf(readAddress(value, field)) : `0x${readHex(value, field, 20)}`;
}

export function readPublicKey(value: unknown, field: string): string {
  const key = readHex(value, field, 33);
  if (!/^0[23]/.test(key)) throw invalid(field, 'expected a compressed public key');
  return key;
}
