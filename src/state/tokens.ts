import { type KnownToken, type LockedFunds, type Token, tokenKey } from '../model/token.ts';
import { database } from '../platform/storage/database.ts';

/** The last balances that a node reported, so that a screen has something to draw at once. */
export interface Balances {
  networkId: string;
  address: string;
  coin: bigint;
  /** By token id. A token that could not be read is absent. */
  tokens: Record<string, bigint>;
  /** The node could not be asked about any of them. */
  areTokensUnread?: boolean;
  locked?: LockedFunds[] | 'unread';
}

declare module '../platform/storage/schema.ts' {
  interface Schema {
    tokens: { key: string; value: Token; indexes: { networkId: string } };
    balances: { key: [string, string]; value: Balances };
  }
}

// As with networks, each family lists these in a file of plain data.
const KNOWN_BY_FAMILY = import.meta.glob<KnownToken[]>('../chains/*/known-tokens.ts', {
  eager: true,
  import: 'KNOWN_TOKENS',
});

export function builtInTokens(networkId: string): Token[] {
  return Object.values(KNOWN_BY_FAMILY)
    .flat()
    .filter((token) => token.networkId === networkId)
    .map((token) => ({ ...token, id: tokenKey(networkId, token.address), isBuiltIn: true }));
}

/** The built-in tokens, then those that were added. */
export async function listTokens(networkId: string): Promise<Token[]> {
  const added = await (await database()).getAllFromIndex('tokens', 'networkId', networkId);
  return [
    ...new Map([...builtInTokens(networkId), ...added].map((token) => [token.id, token])).values(),
  ];
}

export async function storedBalances(
  networkId: string,
  address: string,
): Promise<Balances | undefined> {
  return (await database()).get('balances', [networkId, address]);
}
