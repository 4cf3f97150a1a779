// Seaport's orders, single and in bulk: what the signer gives, and what comes back to them.

import { max, min } from '../../../model/amount.ts';
import { type Fact, finding } from '../../../model/facts.ts';
import type { Hex } from '../../../model/fields.ts';
import type { Network } from '../../../model/network.ts';
import type { Row } from '../../../model/review.ts';
import { say, type Words } from '../../../model/words/say.ts';
import { timeText } from '../grants.ts';
import { amountOf, type Known, nameOf, symbolOf } from '../known.ts';
import { addressIn, structsIn, uintIn } from '../spends.ts';
import type { Field, TypedData } from '../typed-data.ts';

/** Seaport's `ItemType`. Past these come items that are chosen by criteria. */
const [COIN, ERC20, ERC721, ERC1155] = [0n, 1n, 2n, 3n];

interface Item {
  type: bigint;
  token: Hex;
  id: bigint;
  amount: bigint;
  recipient?: Hex;
}

export interface Order {
  offerer: Hex;
  offer: Item[];
  consideration: Item[];
  endTime?: bigint;
}

/** An amount may slide over the order's life. `worst` picks the end that is worst for the signer. */
function itemsIn(order: Field[], name: string, worst: typeof max): Item[] {
  return structsIn(order, name).flatMap((item) => {
    const [type, id = 0n, start, end] = [
      'itemType',
      'identifierOrCriteria',
      'startAmount',
      'endAmount',
    ].map((field) => uintIn(item, field));
    const token = addressIn(item, 'token');
    if (!token || type === undefined || start === undefined || end === undefined) return [];
    return { type, token, id, amount: worst(start, end), recipient: addressIn(item, 'recipient') };
  });
}

/** A bulk order is filled up to a power of two with orders that offer nothing. */
export function readOrders({ primaryType, message }: TypedData): Order[] {
  const bulk = primaryType === 'BulkOrder' ? structsIn(message, 'tree') : [];
  return (primaryType === 'OrderComponents' ? [message] : bulk).flatMap((order) => {
    const offerer = addressIn(order, 'offerer');
    const offer = itemsIn(order, 'offer', max);
    if (!offerer || offer.length === 0) return [];
    const consideration = itemsIn(order, 'consideration', min);
    return { offerer, offer, consideration, endTime: uintIn(order, 'endTime') };
  });
}

export const tokensOf = ({ offer, consideration }: Order): Hex[] =>
  [...offer, ...consideration].filter(({ type }) => type !== COIN).map(({ token }) => token);

const returned = ({ offerer, consideration }: Order): Item[] =>
  consideration.filter(({ recipient }) => recipient === offerer);

function itemText({ type, token, id, amount }: Item, known: Known, { coin }: Network): Words {
  if (type === COIN) return say('record.amount', { amount: { ...coin, value: amount } });
  if (type > ERC1155)
    return say('evm.anyItems', { count: amount, symbol: symbolOf(token, known) ?? 'NFT' });
  const tokenId = type >= ERC721 ? id : undefined;
  return say('record.amount', { amount: amountOf({ token, amount, tokenId }, known) });
}

export function orderRows(order: Order, known: Known, network: Network): Row[] {
  const list = (label: Words, items: Item[]): Row => {
    const texts = items.map((item) => itemText(item, known, network));
    return {
      label,
      text: texts.length > 0 ? say('review.list', { items: texts }) : say('record.nothing'),
      isKey: true,
    };
  };
  const others = order.consideration.filter(({ recipient }) => recipient !== order.offerer);
  const contracts = [...new Set(tokensOf(order))].map((address) => ({
    label: known.tokens.get(address)?.isListed
      ? nameOf(address, known)
      : say('label.unlisted', { name: nameOf(address, known) }),
    address,
  }));
  return [
    list(say('label.youGive'), order.offer),
    list(say('label.youGetAtLeast'), returned(order)),
    {
      label: say('label.until'),
      text: timeText(order.endTime, network) ?? say('evm.untilCancelled'),
      isKey: true,
    },
    ...(others.length > 0 ? [{ ...list(say('label.othersGet'), others), isKey: false }] : []),
    { label: say('label.tokenContracts'), rows: contracts },
  ];
}

/** Under a millionth of a coin or token is nothing: thieves ask for one wei to pass for a sale. */
function isWorthless({ type, token, amount }: Item, known: Known, { coin }: Network): boolean {
  const decimals = type === COIN ? coin.decimals : known.tokens.get(token)?.decimals;
  if (type > ERC20 || decimals === undefined) return amount <= BigInt(type === ERC20);
  return amount * 1_000_000n <= 10n ** BigInt(decimals);
}

export function orderFacts(order: Order, known: Known, network: Network): Fact[] {
  const isGift = returned(order).every((item) => isWorthless(item, known, network));
  return isGift && order.offer.some(({ amount }) => amount > 0n)
    ? [finding('finding.orderForNothing')]
    : [];
}
