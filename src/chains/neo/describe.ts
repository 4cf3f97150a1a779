// What a transaction does, as far as its calls tell and a dry run adds.
import { type Amount, formatAmount, type Unit } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { danger, type Review, type Row, rawJson, type Warning } from '../../model/review.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { hashOf, toAddress } from './address.ts';
import { AMOUNT, callRows } from './call-rows.ts';
import { type Fees, ONE_GAS, totalOf } from './fees.ts';
import { GAS_HASH, NEO_HASH } from './known-tokens.ts';
import { scopeRow, scopeWarnings } from './scopes.ts';
import { buildScript } from './script.ts';
import { signerJson } from './signers.ts';
import { knownUnit } from './tokens.ts';
import { LIFETIME_BLOCKS, type Transaction } from './transaction.ts';
import { flowsOf, type Movement, type Totals, transferOf } from './transfer.ts';

/** What only the node can add. */
export interface Learnt {
  units?: Map<Hex, Unit | undefined>;
  movements?: Movement[];
  fees?: Fees;
  /** The least that the two fees could be. */
  needed?: bigint;
}

const MAX_LOOSE_ROWS = 20;

const isNative = (contract: Hex): boolean => contract === GAS_HASH || contract === NEO_HASH;

export function noteRows(note: string | undefined): Row[] {
  return note ? [{ label: 'The site says (not checked)', message: note }] : [];
}

function feeRows({ signers, built }: Transaction, fees: Fees, { network, address }: Holder): Row[] {
  const text = (value: bigint): string => formatAmount({ ...network.coin, value });
  const payers = signers.slice(0, 1).filter(({ account }) => account !== hashOf(address));
  const expiry = built
    ? `After block ${built.validUntilBlock}`
    : `${LIFETIME_BLOCKS} blocks after you confirm`;
  return [
    { label: 'Expires', text: expiry },
    { label: 'System fee', text: text(fees.systemFee) },
    { label: 'Network fee', text: text(fees.networkFee) },
    { label: 'Total fee', text: text(totalOf(fees)) },
    ...payers.map(({ account }) => ({ label: 'Fee paid by', address: toAddress(account) })),
  ];
}

/** Neo refunds nothing, so what a site adds to a fee is spent. */
function feeWarnings(fees: Fees, needed: bigint | undefined, coin: Unit): Warning[] {
  if (totalOf(fees) - (needed ?? 0n) <= ONE_GAS) return [];
  const fee = formatAmount({ ...coin, value: totalOf(fees) });
  const yardstick = needed === undefined ? 'is usual' : 'it needs';
  return [danger(`The fee is ${fee}, far more than ${yardstick}. None of it comes back.`)];
}

export function describe(
  transaction: Transaction,
  holder: Holder,
  learnt: Learnt = {},
): { review: Review; summary: Summary } {
  const { calls, signers, note, built } = transaction;
  const { units, movements, fees = built, needed } = learnt;
  const own = hashOf(holder.address);
  const unitOf = (contract: Hex): Unit =>
    knownUnit(contract, holder) ??
    units?.get(contract) ?? { symbol: `smallest units of ${contract}`, decimals: 0 };
  const amounts = (totals: Totals, sign: bigint): Amount[] =>
    [...totals].map(([contract, value]) => ({ ...unitOf(contract), value: value * sign }));
  const [outflow, inflow] = flowsOf(own, calls, movements);

  const [call] = calls.length === 1 ? calls : [];
  let does = call ? 'call a contract' : `make ${calls.length} contract calls`;
  let summary: Summary = call
    ? { title: `Call to ${call.operation.slice(0, 40)}`, counterparty: toAddress(call.contract) }
    : { title: `${calls.length} contract calls` };
  const transfer = call && transferOf(call);
  if (transfer?.from === own) {
    const [unit, value] = [unitOf(transfer.contract), transfer.amount];
    // A token's name is its maker's choice, and stays out of the headline.
    does = `send ${isNative(transfer.contract) ? formatAmount({ ...unit, value }) : 'a token'}`;
    const amount = { ...unit, value: -value };
    summary = { title: 'Sent', counterparty: toAddress(transfer.to), amount };
  }

  const ours = signers.filter(({ account }) => account === own);
  const others = signers.filter(({ account }) => account !== own);
  const uncalled = [...new Set([...outflow.keys(), ...inflow.keys()])].filter(
    (token) => !isNative(token) && !calls.some(({ contract }) => contract === token),
  );
  const rows: Row[] = [
    ...(call
      ? // A lone transfer's amount already leads the review.
        callRows(call, own, unitOf).filter(
          ({ label }) => label !== AMOUNT || !summary.amount?.value,
        )
      : calls.map((one, at) => ({ label: `Call ${at + 1}`, rows: callRows(one, own, unitOf) }))),
    ...uncalled.map((token) => ({ label: `Token ${unitOf(token).symbol}`, text: token })),
  ];
  const paysFee = fees && signers[0]?.account === own;
  const review: Review = {
    headline: `wants to ${does}`,
    action: 'Confirm',
    changes: [...amounts(outflow, -1n), ...amounts(inflow, 1n)],
    rows: [
      // Grouped when there are many, so that the scope and the fee are never behind "Show more".
      ...(rows.length > MAX_LOOSE_ROWS ? [{ label: 'Calls', rows }] : rows),
      ...noteRows(note),
      ...ours.map(scopeRow),
      ...others.map(({ account }) => ({ label: 'Also signed by', address: toAddress(account) })),
      ...(fees ? feeRows(transaction, fees, holder) : []),
    ],
    warnings: [
      ...ours.flatMap(scopeWarnings),
      ...(paysFee ? feeWarnings(fees, needed, holder.network.coin) : []),
    ],
    raw: rawJson({ ...fees, signers: signers.map(signerJson), script: buildScript(calls) }),
  };
  return { review, summary };
}

/** A dry run cannot build on another, so a list could not be previewed honestly. */
export function onlyOne(transactions: Transaction[]): Transaction {
  const [transaction] = transactions;
  if (transaction && transactions.length === 1) return transaction;
  throw new CodedError(Code.unsupported, 'Neo transactions are approved one at a time.');
}

export function reviewTransactions(transactions: Transaction[], holder: Holder): Review {
  return describe(onlyOne(transactions), holder).review;
}
