// What a transaction does, as far as its calls tell and a dry run adds.

import type { Amount, Unit } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { Report } from '../../model/facts.ts';
import type { Hex } from '../../model/fields.ts';
import { asIs, type Row, rawJson } from '../../model/review.ts';
import { say, type Words } from '../../model/words/say.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { hashOf, toAddress } from './address.ts';
import { callRows } from './call-rows.ts';
import { type Fees, ONE_GAS, totalOf } from './fees.ts';
import { GAS_HASH, NEO_HASH } from './known-tokens.ts';
import type { Lifetime } from './node.ts';
import { scopeFacts, scopeRow } from './scopes.ts';
import { buildScript } from './script.ts';
import { recipientOf } from './sending.ts';
import { signerJson } from './signers.ts';
import { knownUnit } from './tokens.ts';
import type { Transaction } from './transaction.ts';
import {
  flowsOf,
  isClaim,
  type Movement,
  type Totals,
  transferOf,
  transfersOf,
} from './transfer.ts';

/** What only the node can add. */
export interface Learnt {
  units?: Map<Hex, Unit | undefined>;
  movements?: Movement[];
  fees?: Fees;
  /** The least that the two fees could be. */
  needed?: bigint;
  lifetime?: Lifetime;
}

const MAX_LOOSE_ROWS = 20;
/** What is taken for the usual fee where no node has said what this needs. */
const USUAL_FEE = ONE_GAS / 10n;

const isNative = (contract: Hex): boolean => contract === GAS_HASH || contract === NEO_HASH;

export function noteRows(note: string | undefined): Row[] {
  return note ? [{ label: say('label.theSiteSaysNotChecked'), message: note }] : [];
}

function expiryRows({ built }: Transaction, lifetime: Lifetime | undefined): Row[] {
  const label = say('label.expires');
  if (built) return [{ label, text: say('neo.expiresAt', { block: built.validUntilBlock }) }];
  if (!lifetime) return [];
  const minutes = Math.ceil(Number(lifetime.ms) / 60_000);
  return [{ label, text: say('neo.expiresIn', { count: lifetime.blocks, minutes }) }];
}

function feeRows({ signers }: Transaction, fees: Fees, { network, address }: Holder): Row[] {
  const gas = (value: bigint): Amount => ({ ...network.coin, value });
  const payers = signers.slice(0, 1).filter(({ account }) => account !== hashOf(address));
  return [
    { label: say('label.systemFee'), amount: gas(fees.systemFee) },
    { label: say('label.networkFee'), amount: gas(fees.networkFee) },
    { label: say('label.totalFee'), amount: gas(totalOf(fees)) },
    ...payers.map(({ account }) => ({
      label: say('label.feePaidBy'),
      address: toAddress(account),
    })),
  ];
}

export function describe(
  transaction: Transaction,
  holder: Holder,
  learnt: Learnt = {},
): { report: Report; summary: Summary } {
  const { calls, signers, note, built } = transaction;
  const { units, movements, fees = built, needed = USUAL_FEE } = learnt;
  const own = hashOf(holder.address);
  const unitOf = (contract: Hex): Unit =>
    knownUnit(contract, holder) ??
    units?.get(contract) ?? { symbol: `smallest units of ${contract}`, decimals: 0 };
  const amounts = (totals: Totals, sign: bigint): Amount[] =>
    [...totals].map(([contract, value]) => ({ ...unitOf(contract), value: value * sign }));
  const [outflow, inflow] = flowsOf(own, calls, movements);

  const [call] = calls.length === 1 ? calls : [];
  let headline: Words = call
    ? say('wants.callContract')
    : say('neo.calls', { count: calls.length });
  let summary: Summary = call
    ? {
        title: say('record.callTo', { name: call.operation.slice(0, 40) }),
        counterparty: toAddress(call.contract),
      }
    : { title: say('record.contractCalls', { count: calls.length }) };
  const transfer = call && transferOf(call);
  if (transfer?.from === own && isClaim(transfer)) {
    headline = say('neo.claim');
    summary = { title: say('record.claimGas') };
  } else if (transfer?.from === own) {
    const [unit, value] = [unitOf(transfer.contract), transfer.amount];
    // A token's name is its maker's choice, and stays out of the headline.
    headline = isNative(transfer.contract)
      ? say('wants.send', { amount: { ...unit, value } })
      : say('wants.sendToken');
    const amount = value > 0n ? { ...unit, value: -value } : undefined;
    summary = { title: say('record.sent'), counterparty: toAddress(transfer.to), amount };
  }

  const ours = signers.filter(({ account }) => account === own);
  const others = signers.filter(({ account }) => account !== own);
  const uncalled = [...new Set([...outflow.keys(), ...inflow.keys()])].filter(
    (token) => !isNative(token) && !calls.some(({ contract }) => contract === token),
  );
  const rows: Row[] = [
    ...(call
      ? // A lone transfer's amount already leads the report.
        callRows(call, own, unitOf, !summary.amount?.value)
      : calls.map((one, at) => ({
          label: say('label.nthCall', { number: at + 1 }),
          rows: callRows(one, own, unitOf),
        }))),
    ...uncalled.map((token) => ({
      label: say('label.tokenNamed', { symbol: unitOf(token).symbol }),
      text: asIs(token),
    })),
  ];
  const paysFee = fees && signers[0]?.account === own;
  const report: Report = {
    headline,
    action: say('action.confirm'),
    changes: [...amounts(outflow, -1n), ...amounts(inflow, 1n)],
    rows: [
      // Grouped when there are many, so that the scope and the fee are never behind "Show more".
      ...(rows.length > MAX_LOOSE_ROWS ? [{ label: say('label.calls'), rows }] : rows),
      ...noteRows(note),
      ...ours.map(scopeRow),
      ...others.map(({ account }) => ({
        label: say('label.alsoSignedBy'),
        address: toAddress(account),
      })),
      ...expiryRows(transaction, learnt.lifetime),
      ...(fees ? feeRows(transaction, fees, holder) : []),
    ],
    facts: [
      ...ours.flatMap(scopeFacts),
      ...transfersOf(calls).map(({ to, contract }) => recipientOf(toAddress(to), contract)),
      ...(paysFee ? [{ kind: 'fee' as const, offered: totalOf(fees), usual: needed }] : []),
    ],
    raw: rawJson({ ...fees, signers: signers.map(signerJson), script: buildScript(calls) }),
  };
  return { report, summary };
}

/** A dry run cannot build on another, so a list could not be previewed honestly. */
export function onlyOne(transactions: Transaction[]): Transaction {
  const [transaction] = transactions;
  if (transaction && transactions.length === 1) return transaction;
  throw new CodedError(Code.unsupported, 'Neo transactions are approved one at a time.');
}

export function reviewTransactions(transactions: Transaction[], holder: Holder): Report {
  return describe(onlyOne(transactions), holder).report;
}
