// What a review needs to know of the contracts that it names.

import type { Amount } from '../../model/amount.ts';
import type { Fact } from '../../model/facts.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Change } from '../../model/review.ts';
import { asIs, type Shown } from '../../model/review.ts';
import { brief } from '../../model/visible.ts';
import { say } from '../../model/words/say.ts';
import { before } from '../../platform/deadline.ts';
import type { Holder } from '../shared/family.ts';
import { toAddress } from './decode/words.ts';
import {
  type Ask,
  type ContractReader,
  contractAt,
  decodeText,
  firstWord,
  MAX_DECIMALS,
  MAX_SYMBOL_LENGTH,
  SELECTOR,
  supports,
} from './tokens.ts';

export interface TokenFacts {
  symbol?: string;
  /** Absent for a collection, and for a token that gives none. */
  decimals?: number;
  isCollection: boolean;
  isListed: boolean;
}

/** An address that is absent could not be read. */
export interface Known {
  tokens: Map<string, TokenFacts>;
  /** An account under an EIP-7702 delegation has none: its key still rules it. */
  hasCode: Map<string, boolean>;
  /** Those that run anything when they are called, delegated accounts included. */
  runsCode: Set<string>;
  supplies: Map<string, bigint>;
  /** What each ERC-4626 vault holds. */
  assets: Map<string, Hex>;
  /** The node has had its turn, whether it answered or not. */
  wasAsked: boolean;
}

export interface Involved {
  tokens: Hex[];
  spenders: Hex[];
  /** Tokens whose supply an allowance is compared with. */
  granted?: Hex[];
  vaults?: Hex[];
}

/** With `ARMING_MS`, for which approve is then disarmed, this keeps the wait under 5 s. */
export const previewDeadline = (): number => performance.now() + 4200;

/** A request may name thousands, and each is asked of the person's node. */
const MAX_ASKED = 60;
const TOTAL_SUPPLY = '0x18160ddd';
const ASSET = '0x38d52e0f';
const DELEGATION = /^0xef0100[0-9a-f]{40}$/;

/** What the person's own list tells, with no node. */
export function listedIn({ tokens = [] }: Holder): Known {
  const facts = tokens.map(({ address, symbol, decimals, standard }): [string, TokenFacts] => {
    const isCollection = standard !== 'ERC-20';
    return [address, { symbol, isCollection, isListed: true, ...(!isCollection && { decimals }) }];
  });
  const unread = { hasCode: new Map(), supplies: new Map(), assets: new Map() };
  return { tokens: new Map(facts), ...unread, runsCode: new Set(), wasAsked: false };
}

async function askFacts(ask: Ask): Promise<TokenFacts> {
  const [symbol, decimals, is721, is1155] = await Promise.all([
    ask(SELECTOR.symbol).then(decodeText),
    ask(SELECTOR.decimals).then(firstWord),
    supports(ask, 'ERC-721'),
    supports(ask, 'ERC-1155'),
  ]);
  const isCollection = is721 || is1155;
  const isSound = !isCollection && decimals !== undefined && decimals <= MAX_DECIMALS;
  return {
    symbol,
    decimals: isSound ? Number(decimals) : undefined,
    isCollection,
    isListed: false,
  };
}

/** Never fails: what the node has not told by the deadline stays unknown. */
export async function learn(
  involved: Involved,
  holder: Holder,
  { reader, deadline }: { reader: ContractReader; deadline: number },
  earlier = listedIn(holder),
): Promise<Known> {
  const { network } = holder;
  const known = { ...structuredClone(earlier), wasAsked: true };
  const wordOf = (address: Hex, selector: string): Promise<bigint | undefined> =>
    before(deadline, contractAt(reader, network, address)(selector)).then(firstWord);
  async function learnToken(address: Hex): Promise<void> {
    known.tokens.set(
      address,
      await before(deadline, askFacts(contractAt(reader, network, address))),
    );
  }
  const fresh = (addresses: Hex[], had: Map<string, unknown>): Hex[] =>
    [...new Set(addresses)].filter((address) => !had.has(address)).slice(0, MAX_ASKED);
  await Promise.allSettled([
    ...fresh(involved.spenders, known.hasCode).map(async (address) => {
      const code = await before(deadline, reader.code(network, address));
      known.hasCode.set(address, code !== '0x' && !DELEGATION.test(code));
      if (code !== '0x') known.runsCode.add(address);
    }),
    ...fresh(involved.tokens, known.tokens).map(learnToken),
    ...fresh(involved.granted ?? [], known.supplies).map(async (token) => {
      const supply = await wordOf(token, TOTAL_SUPPLY);
      if (supply) known.supplies.set(token, supply);
    }),
    ...fresh(involved.vaults ?? [], known.assets).map(async (vault) => {
      const word = await wordOf(vault, ASSET);
      if (!word) return;
      const asset = toAddress(word);
      known.assets.set(vault, asset);
      if (!known.tokens.has(asset)) await learnToken(asset);
    }),
  ]);
  return known;
}

/** A wrapper is named after its coin. */
export function isWrapper(token: string, known: Known, { coin }: Network): boolean {
  const { symbol = '', decimals } = known.tokens.get(token) ?? {};
  return /^W/i.test(symbol) && decimals === coin.decimals;
}

export function symbolOf(token: string | undefined, known: Known): string | undefined {
  const symbol = known.tokens.get(token ?? '')?.symbol;
  return symbol && brief(symbol, MAX_SYMBOL_LENGTH);
}

export function nameOf(token: string, known: Known): Shown {
  const symbol = symbolOf(token, known);
  return symbol ? asIs(symbol) : say('label.unnamed');
}

/** Never guesses decimals: without them it counts the token's smallest units, and says so. */
export function amountOf(
  { token = '', amount: value, tokenId }: { token?: string; amount: bigint; tokenId?: bigint },
  known: Known,
): Amount {
  const { decimals, isCollection } = known.tokens.get(token) ?? {};
  const symbol = symbolOf(token, known);
  if (tokenId !== undefined)
    return { value, decimals: 0, symbol: `${symbol ?? 'NFT'} #${tokenId}` };
  if (isCollection) return { value, decimals: 0, symbol: symbol ?? 'NFT' };
  if (decimals !== undefined) return { value, decimals, symbol: symbol ?? 'Token' };
  return { value, decimals: 0, symbol: `base units of ${symbol ?? 'a token'}` };
}

export function changeOf(moved: Parameters<typeof amountOf>[0], known: Known): Change {
  const isUnlisted = known.tokens.get(moved.token ?? '')?.isListed === false;
  return { ...amountOf(moved, known), ...(isUnlisted && { note: say('evm.unlisted') }) };
}

export function tokenFacts(tokens: string[], known: Known): Fact[] {
  return [...new Set(tokens)].flatMap((address): Fact[] => {
    const symbol = known.tokens.get(address)?.symbol?.slice(0, 10 * MAX_SYMBOL_LENGTH);
    return symbol ? [{ kind: 'token', address, symbol }] : [];
  });
}
