import type { Unit } from '../lib/amount.ts';
import { database } from '../storage/database.ts';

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
}

/** The last balances that a node reported, so that a screen has something to draw at once. */
export interface Balances {
  networkId: string;
  address: string;
  coin: bigint;
  /** By token id. A token that could not be read is absent. */
  tokens: Record<string, bigint>;
}

export function tokenKey(networkId: string, address: string, tokenId?: bigint): string {
  return [networkId, address, tokenId ?? ''].join(' ');
}

export async function listTokens(networkId: string): Promise<Token[]> {
  return (await database()).getAllFromIndex('tokens', 'networkId', networkId);
}

export async function storedBalances(
  networkId: string,
  address: string,
): Promise<Balances | undefined> {
  return (await database()).get('balances', [networkId, address]);
}
