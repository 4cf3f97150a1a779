import { ed25519 } from '@noble/curves/ed25519';
import { sha3_256 } from '@noble/hashes/sha3';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils';
import type { Hex } from '../../model/fields.ts';
import { ADDRESS_BYTES, toAddress } from './address.ts';
import { encodeBytes, fromHex, toHex } from './bcs.ts';

/** The tag of a single Ed25519 key, in authenticators and authentication keys alike. */
const ED25519_SCHEME = 0;

export const pathOf = (index: number): string => `m/44'/101010'/0'/0'/${index}'`;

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
