import { p256 } from '@noble/curves/nist';
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, hexToBytes } from '@noble/hashes/utils';
import { hashScript, toAddress } from './address.ts';

export const pathOf = (index: number): string => `m/44'/888'/0'/0/${index}`;

export const spellPublicKey = (publicKey: Uint8Array): string => bytesToHex(publicKey);

/** Pushes the key, and calls System.Crypto.CheckSig. */
export const verificationScript = (publicKey: string): string => `0c21${publicKey}4156e7b327`;

export function addressOf(publicKey: Uint8Array): string {
  return toAddress(hashScript(verificationScript(bytesToHex(publicKey))));
}

export const digestToSign = (bytes: string): Uint8Array => sha256(hexToBytes(bytes));

/** Other wallets give a high S, and the chain takes it. */
export function verifyBytes(bytes: string, signature: string, publicKey: string): boolean {
  const options = { lowS: false, format: 'compact' } as const;
  return p256.verify(signature, digestToSign(bytes), publicKey, options);
}
