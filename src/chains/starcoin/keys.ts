import { ed25519 } from '@noble/curves/ed25519';
import { hmac } from '@noble/hashes/hmac';
import { sha512 } from '@noble/hashes/sha2';
import { sha3_256 } from '@noble/hashes/sha3';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils';
import type { Hex } from '../../lib/fields.ts';
import { ADDRESS_BYTES, toAddress } from './address.ts';
import { encodeBytes, fromHex, toHex } from './bcs.ts';

const HARDENED = 0x8000_0000;
/** The tag of a single Ed25519 key, in authenticators and authentication keys alike. */
const ED25519_SCHEME = 0;

export const pathOf = (index: number): string => `m/44'/101010'/0'/0'/${index}'`;

/** SLIP-0010, which on Ed25519 has hardened children only. A node is its key, then its chain code. */
export function deriveKey(seed: Uint8Array, path: string): Uint8Array {
  const indices = (path.match(/\d+/g) ?? []).map(Number);
  if (!/^m(\/\d+')+$/.test(path) || indices.some((index) => index >= HARDENED))
    throw new RangeError('An Ed25519 path has hardened steps only.');
  let node = hmac(sha512, utf8ToBytes('ed25519 seed'), seed);
  for (const index of indices) {
    const data = new Uint8Array(37);
    data.set(node.subarray(0, 32), 1);
    new DataView(data.buffer).setUint32(33, HARDENED + index);
    const child = hmac(sha512, node.subarray(32), data);
    data.fill(0);
    node.fill(0);
    node = child;
  }
  const key = node.slice(0, 32);
  node.fill(0);
  return key;
}

export function publicKeyOf(key: Uint8Array): Hex {
  return toHex(ed25519.getPublicKey(key));
}

export function authKeyOf(publicKey: string): Uint8Array {
  return sha3_256(Uint8Array.of(...fromHex(publicKey), ED25519_SCHEME));
}

export function addressOf(key: Uint8Array): Hex {
  return toAddress(authKeyOf(publicKeyOf(key)).subarray(-ADDRESS_BYTES));
}

/** The prefix keeps a signature or hash of one type from passing for another's. */
export function withTypePrefix(type: string, bytes: Uint8Array): Uint8Array {
  return concatBytes(sha3_256(utf8ToBytes(`STARCOIN::${type}`)), bytes);
}

/** Signs a value's BCS, and gives the authenticator's. */
export function authenticate(
  type: 'RawUserTransaction' | 'SigningMessage',
  bytes: Uint8Array,
  key: Uint8Array,
): Uint8Array {
  return concatBytes(
    Uint8Array.of(ED25519_SCHEME),
    encodeBytes(ed25519.getPublicKey(key)),
    encodeBytes(ed25519.sign(withTypePrefix(type, bytes), key)),
  );
}
