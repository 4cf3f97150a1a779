// A swap, or a vault's deposit or withdrawal: what goes in, the least that comes out, and to whom.
import { type Act, act } from '../../../model/acts.ts';
import { type Amount, toDecimal } from '../../../model/amount.ts';
import { type Fact, finding } from '../../../model/facts.ts';
import type { Hex } from '../../../model/fields.ts';
import type { Network } from '../../../model/network.ts';
import { asIs, type Row, type Shown } from '../../../model/review.ts';
import { spellAddress } from '../../../model/spelling.ts';
import { say } from '../../../model/words/say.ts';
import type { Holder } from '../../shared/family.ts';
import { grantRows, timeText } from '../grants.ts';
import { amountOf, changeOf, type Known, nameOf } from '../known.ts';
import { type DecodedAs, isUnderstood } from './action.ts';
import type { Explanation } from './explain.ts';
import { COIN } from './legs.ts';
import { type Flow, termsOf } from './terms.ts';

export const tradedAmount = (
  token: Hex,
  amount: bigint,
  known: Known,
  { coin }: Network,
): Amount => (token === COIN ? { ...coin, value: amount } : amountOf({ token, amount }, known));

export const tradedName = (token: Hex, known: Known, { coin }: Network): Shown =>
  token === COIN ? asIs(coin.symbol) : nameOf(token, known);

function named({ vault, legs }: DecodedAs<'trade'>): { does: Act; title: Explanation['title'] } {
  if (vault === 'deposit' || vault === 'mint')
    return { does: act('act.deposit'), title: say('record.deposit') };
  if (vault) return { does: act('act.withdraw'), title: say('record.withdrawal') };
  if (legs.some(({ kind }) => kind === 'swap'))
    return { does: act('act.swap'), title: say('record.swap') };
  return { does: act('act.useRouter'), title: say('record.contractCall') };
}

export function explainTrade(
  call: DecodedAs<'trade'>,
  holder: Holder,
  known: Known,
  isNested: boolean,
): Explanation {
  const { network, address } = holder;
  const { paid, got, fees, given, pools, stranded } = termsOf(call, holder, known);
  const flowRow = (label: Shown, { token, amount }: Flow): Row =>
    amount === undefined
      ? { label, text: say('evm.unfixed', { token: tradedName(token, known, network) }) }
      : { label, amount: tradedAmount(token, amount, known, network) };
  const key = (row: Row): Row => ({ ...row, isKey: true });
  const fixed = paid.flatMap(({ token, amount, isMost }) =>
    isNested || isMost || !amount || !known.tokens.has(token) ? [] : { token, amount: -amount },
  );
  const paidRows = paid.map((flow) => ({
    ...flowRow(flow.isMost && flow.amount ? say('label.youPayAtMost') : say('label.youPay'), flow),
    isKey: !fixed.some(({ token }) => token === flow.token),
  }));
  const gotRows = got.map((flow) =>
    key(
      flowRow(flow.amount === undefined ? say('label.youGet') : say('label.youGetAtLeast'), flow),
    ),
  );
  const givenRows = given.flatMap((flow) => [
    key(flowRow(say('label.othersGetAtLeast'), flow)),
    key({ label: say('label.to'), address: flow.recipient }),
  ]);
  const feeRows = fees.flatMap(({ bips, ...flow }) => [
    key(
      bips === undefined
        ? flowRow(say('label.appFee'), flow)
        : { label: say('label.appFee'), text: say('evm.percent', { percent: toDecimal(bips, 2) }) },
    ),
    { label: say('label.appFeeGoesTo'), address: flow.recipient },
  ]);
  const permits = call.legs.flatMap((leg) => (leg.kind === 'permit' ? leg.grants : []));
  const deadline = timeText(call.deadline, network) ?? say('evm.noEnd');
  const facts: Fact[] = [
    ...given.map(({ recipient, token }): Fact => {
      return { kind: 'output', address: recipient, token: tradedName(token, known, network) };
    }),
    ...pools.map((pool) =>
      finding('finding.paysPool', { pool: spellAddress(pool, network.spelling) }),
    ),
    ...stranded.map((token) =>
      finding('finding.leftInRouter', { token: tradedName(token, known, network) }),
    ),
  ];
  return {
    ...named(call),
    changes: fixed.map((move) => changeOf(move, known)),
    rows: [
      ...paidRows,
      ...gotRows,
      ...givenRows,
      ...feeRows,
      ...(got.length > 0 ? [{ label: say('label.paidTo'), address }] : []),
      ...(call.vault ? [] : [{ label: say('label.deadline'), text: deadline }]),
      ...permits.map((grant) => ({
        label: say('label.allowance'),
        rows: grantRows(grant, known, network),
      })),
      ...(isUnderstood(call)
        ? []
        : [{ label: say('label.otherSteps'), text: say('evm.unknownCall') }]),
      key({ label: say('label.contract'), address: call.to }),
    ],
    facts,
  };
}
