import { hex } from '@scure/base';
import { hash160 } from '@scure/btc-signer/utils';
import { toAddress } from './address.ts';
import { KEY_VERSION } from './networks.ts';

/** WalletConnect names a BIP-44 account by its first address, so each of ours is such an account. */
export const pathOf = (index: number): string => `m/44'/3'/${index}'/0/0`;

export const spellPublicKey = (publicKey: Uint8Array): string => hex.encode(publicKey);

export const addressOf = (publicKey: Uint8Array): string =>
  toAddress(KEY_VERSION, hash160(publicKey));
