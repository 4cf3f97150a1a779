// A Dogecoin node keeps no index of addresses. This is what the wallet needs of a service that does.
import { invalid } from '../../model/errors.ts';
import type { Reader } from '../../model/fields.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import type { BlockRange } from '../shared/assets.ts';
import type { Coin, Outpoint } from './wire.ts';

/** One request to the indexer's URL, and the reading of its answer. */
export type Ask = <T>(path: string, read: Reader<T>, body?: object | string) => Promise<T>;

/** Its amount is only the indexer's word. */
export interface ListedCoin extends Coin {
  confirmations: bigint;
}

/** What one mined transaction did to an address. */
export interface Movement {
  hash: string;
  block: bigint;
  /** In milliseconds. */
  time: number;
  gained: bigint;
  spent: bigint;
  from?: string;
}

export interface InBlock {
  block: bigint;
  blockHash: string;
}

export interface Indexer {
  head(): Promise<bigint>;
  timeOf(block: bigint): Promise<number>;
  /** Nothing if it does not have that block. */
  hashOf(block: bigint): Promise<string | undefined>;
  /** The balance counts what is not yet mined. */
  usage(address: string): Promise<{ balance: bigint; hasSent: boolean }>;
  /** The mined ones. */
  unspent(address: string): Promise<ListedCoin[]>;
  /** `isWhole` is false if there were more than a few pages. */
  movements(address: string, range: BlockRange): Promise<{ found: Movement[]; isWhole: boolean }>;
  rawTransaction(txid: string): Promise<string>;
  /** Its block, or else whether the indexer holds it. */
  placeOf(txid: string): Promise<InBlock | 'waiting' | 'unknown'>;
  /** The id of a transaction that spends it, mined or not. */
  spenderOf(outpoint: Outpoint): Promise<string | undefined>;
  broadcast(raw: string): Promise<unknown>;
}

/** Of one list, so that a busy address cannot use up a rate limit. */
export const MAX_PAGES = 5;

/** A string, or a number that lost no digit. */
export function readInteger(value: unknown, field: string): bigint {
  const isExact = typeof value === 'string' || Number.isSafeInteger(value);
  if (!isExact || !/^-?\d{1,30}$/.test(`${value}`))
    throw invalid(field, 'expected a whole number in decimal digits');
  return BigInt(`${value}`);
}

export function readHash(value: unknown, field: string): string {
  if (typeof value !== 'string' || !/^[0-9a-f]{64}$/.test(value))
    throw invalid(field, 'expected a hash');
  return value;
}

/** For `.catch`. One API says it with a 404 and the other with a 400, both in these words. */
export function ignoreUnknown(error: unknown): undefined {
  if (error instanceof NodeError && /not found/i.test(error.message)) return undefined;
  throw error;
}
