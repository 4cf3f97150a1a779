// Typed data that spends, as who may take what and until when. Its own fields follow, as signed.

import { type Report, withFacts } from '../../../model/facts.ts';
import { type Row, recipientRow } from '../../../model/review.ts';
import { say } from '../../../model/words/say.ts';
import type { Holder } from '../../shared/family.ts';
import { grantsDo, numbered } from '../decode/explain.ts';
import { type Grant, grantees, grantFacts, grantRows, timeText } from '../grants.ts';
import { amountOf, changeOf, type Involved, type Known, tokenFacts } from '../known.ts';
import { recipientOf } from '../sending.ts';
import { readSpend, type Spend } from '../spends.ts';
import type { TypedData } from '../typed-data.ts';
import { orderFacts, orderRows, readOrders, tokensOf } from './orders.ts';

type Reading = Pick<Report, 'headline' | 'rows' | 'facts' | 'changes'>;

const isPayment = ({ kind }: Spend): boolean => kind.endsWith('authorization');

export function involvedIn(data: TypedData): Involved {
  const spend = readSpend(data);
  if (!spend) return { tokens: readOrders(data).flatMap(tokensOf), spenders: [] };
  const tokens = spend.items.flatMap(({ token }) => token ?? []);
  return { tokens, ...grantees(isPayment(spend) ? [] : grantsOf(spend)) };
}

function readPayment({ taker, items, contract }: Spend, known: Known): Reading {
  const isNamed = known.tokens.has(contract ?? '');
  const amounts = items.map((item) => ({
    label: say('label.amount'),
    amount: amountOf(item, known),
    isKey: true,
  }));
  return {
    headline: say('headline.signPayment'),
    changes: isNamed ? items.map((item) => changeOf({ ...item, amount: -item.amount }, known)) : [],
    rows: [
      ...(isNamed ? [] : amounts),
      recipientRow(taker),
      ...(contract ? [{ label: say('label.tokenContract'), address: contract }] : []),
    ],
    facts: [recipientOf(taker, contract && { address: contract })],
  };
}

function grantsOf({ kind, taker: spender, items, contract, deadline }: Spend): Grant[] {
  return items.map(
    (item): Grant => ({
      ...item,
      spender,
      kind: kind !== 'nft-permit' ? 'amount' : item.tokenId === undefined ? 'operator' : 'item',
      via: kind.startsWith('permit2') ? contract : undefined,
      // A transfer is good for one use, until its deadline. A permit's allowance outlasts that.
      ...(kind === 'permit2-transfer' && { expiration: deadline }),
    }),
  );
}

function readPermit(spend: Spend, holder: Holder, known: Known): Reading {
  const grants = grantsOf(spend);
  const groups = grants.map((grant) => grantRows(grant, known, holder.network));
  return {
    headline: say(`evm.permit.${grantsDo(grants)}`),
    rows: numbered('label.nthAllowance', groups),
    facts: grantFacts(grants, known),
  };
}

function termRows(
  { owner, validAfter, deadline, kind }: Spend,
  { address, network }: Holder,
): Row[] {
  const rows: Row[] =
    owner && owner !== address ? [{ label: say('label.owner'), address: owner }] : [];
  if (validAfter)
    rows.push({
      label: say('label.usableFrom'),
      text: timeText(validAfter, network) ?? say('evm.never'),
    });
  if (kind !== 'permit2-transfer')
    rows.push({
      label: say('label.signatureUsableUntil'),
      text: timeText(deadline, network) ?? say('evm.noEnd'),
    });
  return rows;
}

function read(data: TypedData, holder: Holder, known: Known): Reading | undefined {
  const { network } = holder;
  const spend = readSpend(data);
  if (spend) {
    const reading = isPayment(spend) ? readPayment(spend, known) : readPermit(spend, holder, known);
    return { ...reading, rows: [...reading.rows, ...termRows(spend, holder)] };
  }
  const orders = readOrders(data);
  if (orders.length === 0) return undefined;
  return {
    headline: say('headline.signOrders', { count: orders.length }),
    rows: numbered(
      'label.nthOrder',
      orders.map((order) => orderRows(order, known, network)),
    ),
    facts: orders.flatMap((order) => orderFacts(order, known, network)),
  };
}

export function withSpending(
  report: Report,
  data: TypedData,
  holder: Holder,
  known: Known,
): Report {
  const reading = read(data, holder, known);
  if (!reading) return report;
  return withFacts(
    {
      ...report,
      ...reading,
      rows: [...reading.rows, ...report.rows],
      awaitsCheck: !known.wasAsked,
    },
    tokenFacts(involvedIn(data).tokens, known),
  );
}
