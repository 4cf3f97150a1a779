// Works out what a contract is from its address alone.

import { min } from '../../model/amount.ts';
import { mapFew } from '../../model/chunks.ts';
import { invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Token } from '../../model/token.ts';
import { tokenKey } from '../../model/token.ts';
import type { TokenFinding, TokenQuery } from '../shared/assets.ts';
import type { Holder } from '../shared/family.ts';
import {
  type Ask,
  type ContractReader,
  contractAt,
  decodeText,
  firstWord,
  SELECTOR,
  type Standard,
  supports,
  verifyToken,
} from './tokens.ts';

const MAX_LISTED_ITEMS = 50n;

/** None, unless the collection has ERC-721's enumeration. */
async function ownedIds(ask: Ask, owner: string): Promise<bigint[]> {
  const idAt = (index: number): Promise<bigint | undefined> =>
    ask(SELECTOR.tokenOfOwnerByIndex, owner, BigInt(index)).then(firstWord);
  const count = min(firstWord(await ask(SELECTOR.balanceOf, owner)) ?? 0n, MAX_LISTED_ITEMS);
  if (count === 0n || (await idAt(0)) === undefined) return [];
  const ids = await mapFew([...Array(Number(count)).keys()], idAt);
  return [...new Set(ids)].filter((id) => id !== undefined);
}

async function standardOf(ask: Ask): Promise<Standard> {
  const [is721, is1155] = await Promise.all([supports(ask, 'ERC-721'), supports(ask, 'ERC-1155')]);
  if (is721) return 'ERC-721';
  return is1155 ? 'ERC-1155' : 'ERC-20';
}

export async function findToken(
  { address, tokenId, decimals }: TokenQuery & { address: Hex },
  { network, address: owner }: Holder,
  reader: ContractReader,
): Promise<TokenFinding> {
  if ((await reader.code(network, address)) === '0x')
    throw invalid('address', `there is no contract at it on ${network.name}`);
  const ask = contractAt(reader, network, address);
  const standard = await standardOf(ask);
  if (standard === 'ERC-20') {
    const [balance, ownDecimals] = await Promise.all([
      ask(SELECTOR.balanceOf, owner),
      ask(SELECTOR.decimals),
    ]);
    if (!balance) throw invalid('address', 'the contract is no ERC-20, ERC-721 or ERC-1155 token');
    if (!ownDecimals && decimals === undefined) return { needs: 'decimals', standard };
    const claim = { standard, address, decimals: ownDecimals ? undefined : decimals };
    return { tokens: [await verifyToken(claim, network, reader)] };
  }
  const listed = tokenId === undefined && standard === 'ERC-721' ? await ownedIds(ask, owner) : [];
  const ids = tokenId === undefined ? listed : [tokenId];
  if (ids.length === 0) return { needs: 'tokenId', standard };
  const item = await verifyToken({ standard, address, tokenId: ids[0] }, network, reader);
  return {
    tokens: ids.map((id) => ({ ...item, id: tokenKey(network.id, address, id), tokenId: id })),
  };
}

export async function metadataUrl(
  { address, standard, tokenId }: Token,
  network: Network,
  reader: ContractReader,
): Promise<string | undefined> {
  if (tokenId === undefined) return undefined;
  const ask = contractAt(reader, network, address);
  if (standard === 'ERC-721') return decodeText(await ask(SELECTOR.tokenUri, tokenId));
  // EIP-1155 has the client put the id in, as 64 hex digits.
  const url = decodeText(await ask(SELECTOR.uri, tokenId));
  return url?.replaceAll('{id}', tokenId.toString(16).padStart(64, '0'));
}
