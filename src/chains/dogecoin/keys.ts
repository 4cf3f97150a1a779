import { secp256k1 } from '@noble/curves/secp256k1';
import { hex } from '@scure/base';
import { hash160 } from '@scure/btc-signer/utils';
import { toAddress } from './address.ts';
import { KEY_VERSION } from './networks.ts';

export { deriveKey } from '../evm/keys.ts';

/** WalletConnect names a BIP-44 account by its first address, so each of ours is such an account. */
export const pathOf = (index: number): string => `m/44'/3'/${index}'/0/0`;

/** Compressed. */
export const publicKeyOf = (key: Uint8Array): string => hex.encode(secp256k1.getPublicKey(key));

export const addressOfPublicKey = (publicKey: Uint8Array): string =>
  toAddress(KEY_VERSION, hash160(publicKey));

export const addressOf = (key: Uint8Array): string =>
  addressOfPublicKey(secp256k1.getPublicKey(key));
