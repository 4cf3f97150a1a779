import { p256 } from '@noble/curves/nist';
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils';
import { hashScript, toAddress } from './address.ts';

export const pathOf = (index: number): string => `m/44'/888'/0'/0/${index}`;

export const publicKeyOf = (key: Uint8Array): string => bytesToHex(p256.getPublicKey(key));

/** Pushes the key, and calls System.Crypto.CheckSig. */
export const verificationScript = (publicKey: string): string => `0c21${publicKey}4156e7b327`;

export function addressOf(key: Uint8Array): string {
  return toAddress(hashScript(verificationScript(publicKeyOf(key))));
}

/**
 * The ECDSA nonce is always RFC 6979's. Neon's dappkit uses a message's salt for it and then
 * publishes the salt, which gives the key away.
 */
export function signBytes(bytes: string, key: Uint8Array): string {
  return p256.sign(sha256(hexToBytes(bytes)), key, { lowS: true }).toCompactHex();
}

/** Other wallets give a high S, and the chain takes it. */
export function verifyBytes(bytes: string, signature: string, publicKey: string): boolean {
  const options = { lowS: false, format: 'compact' } as const;
  return p256.verify(signature, sha256(hexToBytes(bytes)), publicKey, options);
}
