import { ed25519 } from '@noble/curves/ed25519';
import { bytesToHex } from '@noble/hashes/utils';
import { toAddress } from './address.ts';

export const pathOf = (index: number): string => `m/44'/508'/0'/0'/${index}'`;

export const addressOf = (key: Uint8Array): string => toAddress(ed25519.getPublicKey(key));

export const signBytes = (bytes: Uint8Array, key: Uint8Array): string =>
  bytesToHex(ed25519.sign(bytes, key));
