// ESDT tokens. A fungible one has an identifier; an item has its collection's, and a number.

import { chunksOf } from '../../model/chunks.ts';
import { invalid } from '../../model/errors.ts';
import { optional, readList, readObject, readString } from '../../model/fields.ts';
import { type Token, tokenKey } from '../../model/token.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { ignoreNotFound } from '../../platform/node/rest.ts';
import type { TokenFinding, TokenQuery } from '../shared/assets.ts';
import type { Holder } from '../shared/family.ts';
import { node, UNUSED, unwrap } from './node.ts';
import { COIN, fullIdentifier, IDENTIFIER, type Payment } from './payload.ts';
import { readWhole } from './transaction.ts';

/** The API's own page size. */
const PAGE = 25;
const ITEM_STANDARDS: Record<string, string> = { SemiFungibleESDT: 'SFT', MetaESDT: 'MetaESDT' };

type Name = Omit<Payment, 'amount'>;

export const nameOf = ({ address, tokenId = 0n }: Token): Name => ({
  identifier: address,
  nonce: tokenId,
});

function readHolding(value: unknown, field: string): [string, bigint] {
  // An NFT is one of a kind, and is listed with no balance.
  const { identifier, balance = 1 } = readObject(value, field);
  return [readString(identifier, 'identifier'), readWhole(balance, 'balance', 800)];
}

/** As the chain's own node gives them, through the API. A failure here is an error. */
function askFromNode({ network, address }: Holder): Promise<[string, bigint][]> {
  const read = (reply: unknown): [string, bigint][] =>
    Object.entries(unwrap(reply, 'esdts')).map(([identifier, held]) => [
      identifier,
      readWhole(readObject(held, 'token').balance, 'balance', 800),
    ]);
  return node.ask(network, `/address/${address}/esdt`, read).catch((error: unknown) => {
    if (error instanceof NodeError && UNUSED.test(error.message)) return [];
    throw error;
  });
}

/** By full identifier. What the account does not hold is absent. */
async function askHoldings(
  names: Name[],
  { network, address }: Holder,
): Promise<Map<string, bigint>> {
  const held: [string, bigint][] = [];
  for (const [kind, same] of Map.groupBy(names, ({ nonce }) => (nonce ? 'nfts' : 'tokens'))) {
    for (const page of chunksOf(same.map(fullIdentifier), PAGE)) {
      const query = new URLSearchParams({ identifiers: page.join(), size: `${PAGE}` });
      const path = `/accounts/${address}/${kind}?${query}`;
      const listed = await node.ask(network, path, (list) => readList(list, kind, readHolding));
      // The API gives an empty list of tokens for any failure of its own.
      if (kind === 'tokens' && listed.length === 0)
        return new Map(await askFromNode({ network, address }));
      held.push(...listed);
    }
  }
  return new Map(held);
}

export async function balances(tokens: Token[], owner: Holder): Promise<bigint[]> {
  const names = tokens.map(nameOf);
  const held = await askHoldings(names, owner);
  return names.map((name) => held.get(fullIdentifier(name)) ?? 0n);
}

export const tokenBalance = async (token: Token, owner: Holder): Promise<bigint> =>
  (await balances([token], owner))[0] ?? 0n;

function readName({ address, tokenId }: TokenQuery): Name {
  const [, prefix = '', ticker = '', random = '', item] =
    /^([a-z0-9]{1,4}-(?=[A-Z]))?(\w+)-(\w{6})(?:-([0-9a-fA-F]{1,16}))?$/.exec(address) ?? [];
  const identifier = `${prefix}${ticker.toUpperCase()}-${random.toLowerCase()}`;
  if (!IDENTIFIER.test(identifier)) throw invalid('address', say('invalid.mvxToken'));
  if (identifier === COIN) throw invalid('address', say('invalid.mvxCoin'));
  if (tokenId !== undefined && (tokenId === 0n || tokenId >> 64n))
    throw invalid('options.tokenId', say('invalid.mvxItemNumber'));
  return { identifier, nonce: item ? BigInt(`0x${item}`) : (tokenId ?? 0n) };
}

export async function findToken(query: TokenQuery, owner: Holder): Promise<TokenFinding> {
  const { network } = owner;
  const { identifier, nonce } = readName(query);
  const define = (kind: string, standardOf: (type: string) => string) =>
    node
      .ask(network, `/${kind}/${identifier}`, (reply, field) => {
        const { type, ticker, decimals } = readObject(reply, field);
        // Anyone can issue a USDC. The API shortens only the names of tokens in its register.
        const isRegistered = ticker === identifier.slice(0, identifier.lastIndexOf('-'));
        return {
          networkId: network.id,
          address: identifier,
          standard: standardOf(`${type}`),
          symbol: isRegistered ? `${ticker}` : identifier,
          decimals: Number(optional(decimals, 'decimals', (n) => readWhole(n, field, 5)) ?? 0),
        };
      })
      .catch(ignoreNotFound);

  const fungible = nonce
    ? undefined
    : await define('tokens', (type) => ITEM_STANDARDS[type] ?? 'ESDT');
  if (fungible?.standard === 'ESDT')
    return { tokens: [{ ...fungible, id: tokenKey(network.id, identifier) }] };
  const collection = await define('collections', (type) => ITEM_STANDARDS[type] ?? 'NFT');
  if (!collection) throw invalid('address', say('invalid.mvxNoToken', { network: network.name }));
  if (!nonce) return { needs: 'tokenId', standard: 'ESDT' };
  const item = { ...collection, id: tokenKey(network.id, identifier, nonce), tokenId: nonce };
  if ((await tokenBalance(item, owner)) === 0n)
    throw invalid('options.tokenId', say('invalid.itemNotHeld'));
  return { tokens: [item] };
}
