// What the asset and activity screens need of a family.

import type { Amount } from '../../model/amount.ts';
import type { Network } from '../../model/network.ts';
import type { LockedFunds, Token } from '../../model/token.ts';
import type { Holder } from './family.ts';

export interface TokenQuery {
  /** As typed, but trimmed. */
  address: string;
  tokenId?: bigint;
  decimals?: number;
}

/** Several tokens are the owner's items of one collection. `needs` is what the chain cannot tell. */
export type TokenFinding =
  { tokens: Token[] } | { needs: 'tokenId' | 'decimals'; standard: string };

export interface Transfer {
  hash: string;
  block: bigint;
  /** Absent where the chain does not record it. */
  from?: string;
  amount: Amount;
  /** The token's address. Absent for the coin. */
  token?: string;
  tokenId?: bigint;
}

/** Both ends are included. */
export interface BlockRange {
  from: bigint;
  to: bigint;
}

export interface History {
  /** Whether the node also tells of the coin's transfers, and not only of tokens'. */
  includesCoin: boolean;
  /** Its "blocks" are spans of time, whose numbers mean nothing to a person. */
  isByTime?: boolean;
  /** The widest range to try. A node that refuses it is asked for less. */
  blocksPerPage: bigint;
  head(network: Network): Promise<bigint>;
  /** In milliseconds. It fails for a block that the node does not have. */
  timeOf(block: bigint, network: Network): Promise<number>;
  received(tokens: Token[], owner: Holder, range: BlockRange): Promise<Transfer[]>;
}

export interface AssetReader {
  /** In the order given, with nothing for a token that cannot be read. */
  balances(tokens: Token[], owner: Holder): Promise<(bigint | undefined)[]>;
  locked?(owner: Holder): Promise<LockedFunds[]>;
  findToken(query: TokenQuery, owner: Holder): Promise<TokenFinding>;
  /** Where an NFT's contract says that its description is. */
  metadataUrl?(token: Token, network: Network): Promise<string | undefined>;
  history: History;
}

/** A search reads this many of the newest blocks again, in case the chain has replaced them. */
export const UNSETTLED_BLOCKS = 12n;

/** For after a search up to `block`: a node that is behind finds nothing in the blocks that it lacks. */
export async function assertReached(
  history: History,
  block: bigint,
  network: Network,
): Promise<void> {
  if (block > UNSETTLED_BLOCKS) await history.timeOf(block - UNSETTLED_BLOCKS, network);
}
