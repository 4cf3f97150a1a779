// Typed data that spends, as who may take what and until when. Its own fields follow, as signed.
import { formatAmount } from '../../../model/amount.ts';
import { RECIPIENT, type Review, type Row, withWarnings } from '../../../model/review.ts';
import type { Holder } from '../../shared/family.ts';
import { grantsDo, numbered } from '../decode/explain.ts';
import { type Grant, grantRows, grantWarnings, timeText } from '../grants.ts';
import {
  amountOf,
  changeOf,
  type Involved,
  type Known,
  listedIn,
  symbolWarnings,
} from '../known.ts';
import { recipientWarnings } from '../sending.ts';
import { readSpend, type Spend } from '../spends.ts';
import type { TypedData } from '../typed-data.ts';
import { orderRows, orderWarnings, readOrders, tokensOf } from './orders.ts';

type Reading = Pick<Review, 'headline' | 'rows' | 'warnings' | 'changes'>;

const isPayment = ({ kind }: Spend): boolean => kind.endsWith('authorization');

export function involvedIn(data: TypedData): Involved {
  const spend = readSpend(data);
  if (!spend) return { tokens: readOrders(data).flatMap(tokensOf), spenders: [] };
  const tokens = spend.items.flatMap(({ token }) => token ?? []);
  return { tokens, spenders: isPayment(spend) ? [] : [spend.taker] };
}

function readPayment({ taker, items, contract }: Spend, known: Known): Reading {
  const isNamed = known.tokens.has(contract ?? '');
  const amounts = items.map((item) => ({
    label: 'Amount',
    text: formatAmount(amountOf(item, known)),
    isKey: true,
  }));
  return {
    headline: 'wants you to sign a token payment',
    changes: isNamed ? items.map((item) => changeOf({ ...item, amount: -item.amount }, known)) : [],
    rows: [
      ...(isNamed ? [] : amounts),
      { label: RECIPIENT, address: taker },
      ...(contract ? [{ label: 'Token contract', address: contract }] : []),
    ],
    warnings: recipientWarnings(taker, contract && { address: contract }),
  };
}

function readPermit(spend: Spend, holder: Holder, known: Known, wasAsked: boolean): Reading {
  const { kind, taker: spender, items, contract, deadline } = spend;
  const grants = items.map(
    (item): Grant => ({
      ...item,
      spender,
      kind: kind === 'nft-permit' ? 'item' : 'amount',
      via: kind.startsWith('permit2') ? contract : undefined,
      // A transfer is good for one use, until its deadline. A permit's allowance outlasts that.
      ...(kind === 'permit2-transfer' && { expiration: deadline }),
    }),
  );
  const groups = grants.map((grant) => grantRows(grant, known, holder.network));
  return {
    headline: `wants your signature to ${grantsDo(grants)}`,
    rows: numbered('Allowance', groups),
    warnings: grantWarnings(grants, known, wasAsked),
  };
}

function termRows(
  { owner, validAfter, deadline, kind }: Spend,
  { address, network }: Holder,
): Row[] {
  const rows: Row[] = owner && owner !== address ? [{ label: 'Owner', address: owner }] : [];
  if (validAfter)
    rows.push({ label: 'Usable from', text: timeText(validAfter, network) ?? 'Never' });
  if (kind !== 'permit2-transfer')
    rows.push({ label: 'Signature usable until', text: timeText(deadline, network) ?? 'No end' });
  return rows;
}

function read(
  data: TypedData,
  holder: Holder,
  known: Known,
  wasAsked: boolean,
): Reading | undefined {
  const { network } = holder;
  const spend = readSpend(data);
  if (spend) {
    const reading = isPayment(spend)
      ? readPayment(spend, known)
      : readPermit(spend, holder, known, wasAsked);
    return { ...reading, rows: [...reading.rows, ...termRows(spend, holder)] };
  }
  const orders = readOrders(data);
  if (orders.length === 0) return undefined;
  return {
    headline: `wants you to sign ${orders.length > 1 ? `${orders.length} orders` : 'an order'} to trade your assets`,
    rows: numbered(
      'Order',
      orders.map((order) => orderRows(order, known, network)),
    ),
    warnings: orders.flatMap((order) => orderWarnings(order, known, network)),
  };
}

/** `learnt` is absent until the node has been asked. */
export function withSpending(
  review: Review,
  data: TypedData,
  holder: Holder,
  learnt?: Known,
): Review {
  const known = learnt ?? listedIn(holder);
  const reading = read(data, holder, known, learnt !== undefined);
  if (!reading) return review;
  return withWarnings(
    { ...review, ...reading, rows: [...reading.rows, ...review.rows], awaitsCheck: !learnt },
    symbolWarnings(involvedIn(data).tokens, known, holder),
  );
}
