// Wallet Import Format: Base58Check of a version byte, the key, and 1 if its public key is compressed.

import { sha256 } from '@noble/hashes/sha2';
import { concatBytes } from '@noble/hashes/utils';
import { base58, createBase58check } from '@scure/base';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';

const KEY_BYTES = 32;
const CHECKSUM_BYTES = 4;
const COMPRESSED = 1;

export const toBase58Check = (bytes: Uint8Array): string => createBase58check(sha256).encode(bytes);

/**
 * The bytes of a key that has this prefix and one of these lengths, or nothing for any other text.
 * The key may have been wrapped over lines, or copied with its quotes.
 */
export function readBase58Key(
  text: string,
  prefix: number[],
  lengths: number[],
): Uint8Array | undefined {
  const pieces = text
    .replace(/["'“”‘’]/g, '')
    .trim()
    .split(/\s+/);
  const digits = pieces.join('');
  // More pieces are a phrase, whose letters could pass for Base58.
  if (pieces.length > 4 || !/^[1-9A-HJ-NP-Za-km-z]{50,60}$/.test(digits)) return undefined;
  const bytes = base58.decode(digits).subarray(0, -CHECKSUM_BYTES);
  if (!lengths.includes(bytes.length) || prefix.some((byte, at) => bytes[at] !== byte))
    return undefined;
  if (toBase58Check(bytes) !== digits) throw refusal(say('secrets.keyChecksum'));
  return bytes;
}

export function readWif(text: string, version: number): Uint8Array | undefined {
  const bytes = readBase58Key(text, [version], [1 + KEY_BYTES, 2 + KEY_BYTES]);
  if (!bytes) return undefined;
  const key = bytes[1 + KEY_BYTES] === COMPRESSED ? bytes.slice(1, 1 + KEY_BYTES) : undefined;
  bytes.fill(0);
  if (key) return key;
  throw refusal(say('secrets.uncompressed'));
}

export function writeWif(key: Uint8Array, version: number): { format: string; text: string } {
  const bytes = concatBytes(Uint8Array.of(version), key, Uint8Array.of(COMPRESSED));
  const text = toBase58Check(bytes);
  bytes.fill(0);
  return { format: 'WIF', text };
}
