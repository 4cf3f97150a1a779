// ERC-20, 721 and 1155, read from the chain. What a site says of a token is only compared with it.

import { decodeAbiParameters, hexToString, numberToHex, padHex } from 'viem';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { type Token, tokenKey } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import type { Holder } from '../shared/family.ts';
import { askBytes, keepRefusal } from './node.ts';

export type Standard = 'ERC-20' | 'ERC-721' | 'ERC-1155';

export interface TokenClaim {
  standard: Standard;
  address: Hex;
  symbol?: string;
  decimals?: number;
  tokenId?: bigint;
}

/** How contracts are reached. Families that run the EVM under other method names bring their own. */
export interface ContractReader {
  code(network: Network, address: string): Promise<Hex>;
  call(network: Network, to: string, data: string): Promise<Hex>;
}

export const SELECTOR = {
  symbol: '0x95d89b41',
  decimals: '0x313ce567',
  balanceOf: '0x70a08231',
  balanceOfItem: '0x00fdd58e',
  ownerOf: '0x6352211e',
  supportsInterface: '0x01ffc9a7',
  tokenOfOwnerByIndex: '0x2f745c59',
  tokenUri: '0xc87b56dd',
  uri: '0x0e89341c',
};
const INTERFACE_ID = { 'ERC-721': '0x80ac58cd', 'ERC-1155': '0xd9b67a26' } as const;
export const MAX_DECIMALS = 36n;
export const MAX_SYMBOL_LENGTH = 32;

export const ethReader: ContractReader = {
  code: (network, address) => askBytes(network, 'eth_getCode', [address, 'latest']),
  call: (network, to, data) => askBytes(network, 'eth_call', [{ to, data }, 'latest']),
};

export type Ask = (selector: string, ...words: (bigint | string)[]) => Promise<Hex | undefined>;

export function callData(selector: string, ...words: (bigint | string)[]): Hex {
  return (selector +
    words.map((word) => numberToHex(BigInt(word), { size: 32 }).slice(2)).join('')) as Hex;
}

/** Gives nothing for a call that reverts or returns less than a word. */
export function contractAt(reader: ContractReader, network: Network, address: string): Ask {
  return async (selector, ...words) => {
    const data = callData(selector, ...words);
    const result = await reader.call(network, address, data).catch(keepRefusal);
    return result instanceof NodeError || result.length < 66 ? undefined : result;
  };
}

export const firstWord = (result: Hex | undefined): bigint | undefined =>
  result && BigInt(result.slice(0, 66));

/** Some early tokens return `bytes32` in place of a string. */
export function decodeText(result: Hex | undefined): string | undefined {
  try {
    const text =
      result?.length === 66
        ? hexToString(result)
        : result && decodeAbiParameters([{ type: 'string' }], result)[0];
    return text?.replaceAll('\0', '').trim() || undefined;
  } catch {
    return undefined;
  }
}

export const supports = async (ask: Ask, standard: keyof typeof INTERFACE_ID): Promise<boolean> =>
  firstWord(
    await ask(SELECTOR.supportsInterface, padHex(INTERFACE_ID[standard], { dir: 'right' })),
  ) === 1n;

async function checkFungible(ask: Ask, claim: TokenClaim): Promise<number> {
  const [balance, decimals, isCollection] = await Promise.all([
    ask(SELECTOR.balanceOf, claim.address),
    ask(SELECTOR.decimals).then(firstWord),
    supports(ask, 'ERC-721'),
  ]);
  if (!balance || isCollection) throw invalid('options.address', say('invalid.noErc20'));
  if (decimals === undefined) {
    if (claim.decimals === undefined) throw invalid('options.decimals', say('invalid.noDecimals'));
    return claim.decimals;
  }
  if (decimals > MAX_DECIMALS || Number(decimals) !== (claim.decimals ?? Number(decimals))) {
    throw invalid('options.decimals', say('invalid.contractSays', { said: decimals }));
  }
  return Number(decimals);
}

async function checkItem(
  ask: Ask,
  standard: keyof typeof INTERFACE_ID,
  tokenId: bigint | undefined,
): Promise<number> {
  if (tokenId === undefined) throw invalid('options.tokenId', say('invalid.needsId', { standard }));
  if (!(await supports(ask, standard)))
    throw invalid('options.address', say('invalid.otherStandard', { standard }));
  if (standard === 'ERC-721' && !firstWord(await ask(SELECTOR.ownerOf, tokenId))) {
    throw invalid('options.tokenId', say('invalid.noSuchItem'));
  }
  return 0;
}

export async function verifyToken(
  claim: TokenClaim,
  network: Network,
  reader = ethReader,
): Promise<Token> {
  const { standard, address } = claim;
  if ((await reader.code(network, address)) === '0x') {
    throw invalid('options.address', say('invalid.noContract', { network: network.name }));
  }
  const ask = contractAt(reader, network, address);
  const tokenId = standard === 'ERC-20' ? undefined : claim.tokenId;
  const [decimals, ownSymbol] = await Promise.all([
    standard === 'ERC-20' ? checkFungible(ask, claim) : checkItem(ask, standard, tokenId),
    ask(SELECTOR.symbol).then(decodeText),
  ]);
  const symbol = (ownSymbol ?? claim.symbol ?? (standard === 'ERC-20' ? 'Token' : 'NFT')).slice(
    0,
    MAX_SYMBOL_LENGTH,
  );
  if (claim.symbol !== undefined && claim.symbol.toUpperCase() !== symbol.toUpperCase()) {
    throw invalid('options.symbol', say('invalid.contractSays', { said: symbol }));
  }
  return {
    id: tokenKey(network.id, address, tokenId),
    networkId: network.id,
    standard,
    address,
    symbol,
    decimals,
    tokenId,
  };
}

export function balanceCall({ standard, tokenId }: Token, owner: string): Hex {
  if (tokenId === undefined) return callData(SELECTOR.balanceOf, owner);
  return standard === 'ERC-721'
    ? callData(SELECTOR.ownerOf, tokenId)
    : callData(SELECTOR.balanceOfItem, owner, tokenId);
}

export function balanceFrom({ standard }: Token, owner: string, result: Hex): bigint | undefined {
  const word = result.length < 66 ? undefined : firstWord(result);
  return standard === 'ERC-721' ? BigInt(word === BigInt(owner)) : word;
}

export async function tokenBalance(
  token: Token,
  { network, address }: Holder,
  reader = ethReader,
): Promise<bigint> {
  const result = await reader
    .call(network, token.address, balanceCall(token, address))
    .catch(keepRefusal);
  const balance = balanceFrom(token, address, result instanceof NodeError ? '0x' : result);
  if (balance === undefined) throw new CodedError(Code.internal, say('error.noTokenBalance'));
  return balance;
}
