import type { Unit } from './amount.ts';
import type { AsIs } from './review.ts';
import type { RecordKey, Words } from './words/say.ts';

export interface Token extends Unit {
  /** From `tokenKey`. */
  id: string;
  networkId: string;
  /** Such as `ERC-20`. Only the network's family acts on it. */
  standard: string;
  /** Whatever names it on its chain: a contract's address, a Move type. */
  address: string;
  /** One item of a collection. */
  tokenId?: bigint;
  /** From the built-in list, and not added by the person. */
  isBuiltIn?: boolean;
}

export type KnownToken = Omit<Token, 'id'>;

/** Coins of the account's that it cannot send. */
export interface LockedFunds {
  label: Words<RecordKey> | AsIs;
  value: bigint;
}

export function tokenKey(networkId: string, address: string, tokenId?: bigint): string {
  return [networkId, address, tokenId ?? ''].join(' ');
}
