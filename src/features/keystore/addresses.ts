// The addresses that key files name their keys by. A page has no family to ask for them.
import { p256 } from '@noble/curves/nist';
import { secp256k1 } from '@noble/curves/secp256k1';
import { ripemd160 } from '@noble/hashes/legacy';
import { sha256 } from '@noble/hashes/sha2';
import { createBase58check, hex } from '@scure/base';
import { keccak_256 } from 'noble-hashes-2/sha3.js';

export const DOGECOIN_VERSION = { main: 0x1e, test: 0x71 };

export const toBase58Check = (bytes: Uint8Array): string => createBase58check(sha256).encode(bytes);

/** Of a public key on Dogecoin and its like, and of a script on Neo. */
export const base58Address = (version: number, bytes: Uint8Array): string =>
  toBase58Check(Uint8Array.of(version, ...ripemd160(sha256(bytes))));

/** In N3, then in Neo Legacy. */
export function neoAddresses(key: Uint8Array): string[] {
  if (!p256.utils.isValidPrivateKey(key)) return [];
  const publicKey = p256.getPublicKey(key, true);
  return [
    base58Address(0x35, Uint8Array.of(0x0c, 0x21, ...publicKey, 0x41, 0x56, 0xe7, 0xb3, 0x27)),
    base58Address(0x17, Uint8Array.of(0x21, ...publicKey, 0xac)),
  ];
}

export function secp256k1PublicKey(key: Uint8Array, isCompressed: boolean): Uint8Array | undefined {
  return secp256k1.utils.isValidPrivateKey(key)
    ? secp256k1.getPublicKey(key, isCompressed)
    : undefined;
}

/** In lower case. */
export function evmAddress(key: Uint8Array): string | undefined {
  const publicKey = secp256k1PublicKey(key, false);
  return publicKey && `0x${hex.encode(keccak_256(publicKey.subarray(1)).subarray(-20))}`;
}
