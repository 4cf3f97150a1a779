import { sha3_256 } from '@noble/hashes/sha3';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils';
import type { Hex } from '../../model/fields.ts';
import { type Signatures, signatureAt } from '../../model/signing.ts';
import { ADDRESS_BYTES, toAddress } from './address.ts';
import { encodeBytes, fromHex, toHex } from './bcs.ts';

/** The tag of a single Ed25519 key, in authenticators and authentication keys alike. */
const ED25519_SCHEME = 0;

export const pathOf = (index: number): string => `m/44'/101010'/0'/0'/${index}'`;

export const spellPublicKey = (publicKey: Uint8Array): Hex => toHex(publicKey);

export function authKeyOf(publicKey: string): Uint8Array {
  return sha3_256(Uint8Array.of(...fromHex(publicKey), ED25519_SCHEME));
}

export function addressOf(publicKey: Uint8Array): Hex {
  return toAddress(authKeyOf(toHex(publicKey)).subarray(-ADDRESS_BYTES));
}

/** The prefix keeps a signature or hash of one type from passing for another's. */
export function withTypePrefix(type: string, bytes: Uint8Array): Uint8Array {
  return concatBytes(sha3_256(utf8ToBytes(`STARCOIN::${type}`)), bytes);
}

export function encodeAuthenticator(signed: Signatures): Uint8Array {
  return concatBytes(
    Uint8Array.of(ED25519_SCHEME),
    encodeBytes(signed.publicKey),
    encodeBytes(signatureAt(signed)),
  );
}
