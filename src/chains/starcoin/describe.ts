// What a transaction does, as far as its payload tells.
import { type Amount, formatAmount, type Unit } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { danger, type Review, type Row, rawJson, type Warning } from '../../model/review.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { argumentRows, type ParameterTypes } from './arguments.ts';
import { formatName, formatType, isStc, type MoveType } from './move-type.ts';
import {
  type Call,
  decodePayload,
  encodeEmptyCall,
  type Payload,
  type Transfer,
  transferOf,
} from './payload.ts';
import { unitOf } from './tokens.ts';
import type { Transaction } from './transaction.ts';

/** What only the node can add. */
export interface Learnt {
  parameters?: ParameterTypes;
  /** Of the token that a transfer sends. */
  unit?: Unit;
}

export interface Description {
  /** Completes "wants to …". */
  does: string;
  summary: Summary;
  rows: Row[];
  warnings?: Warning[];
}

export const KEY_CHANGE =
  "This changes the account's key. Whoever holds the new key owns the account, and this wallet loses it for good.";

const sizeOf = (code: Hex): number => code.length / 2 - 1;

function inputRows({ typeArgs, args }: Pick<Call, 'typeArgs' | 'args'>, learnt: Learnt): Row[] {
  const types = typeArgs.map((type, index) => ({ label: `${index + 1}`, text: formatType(type) }));
  return [
    { label: 'Types', rows: types },
    { label: 'Arguments', rows: argumentRows(args, learnt.parameters) },
  ].filter(({ rows }) => rows.length > 0);
}

const functionRow = (call: Call): Row => ({ label: 'Function', text: formatName(call) });

export const tokenRow = (token: MoveType, { symbol }: Unit): Row => ({
  label: `Token ${symbol}`,
  text: formatType(token),
});

function callWarnings(call: Call | undefined): Warning[] {
  const rotatesKey = call && formatName(call).startsWith('0x1::Account::rotate_authentication_key');
  return rotatesKey ? [danger(KEY_CHANGE)] : [];
}

function describeTransfer(
  { token, to, amount: value }: Transfer,
  call: Call,
  network: Network,
  unit = unitOf(token, network),
): Description {
  const amount: Amount = { ...unit, value };
  return {
    // A token's name is its maker's choice, and stays out of the headline.
    does: isStc(token) ? `send ${formatAmount(amount)}` : 'send a token',
    summary: { title: 'Sent', counterparty: to, amount: { ...unit, value: -value } },
    rows: [
      { label: 'To', address: to },
      ...(isStc(token) ? [] : [tokenRow(token, unit)]),
      functionRow(call),
    ],
  };
}

function describeCode(payload: Payload, learnt: Learnt): Description {
  if (payload.kind === 'script') {
    return {
      does: 'run a script as your account',
      summary: { title: 'Script' },
      rows: [
        { label: 'Code', text: `${sizeOf(payload.code)} bytes` },
        ...inputRows(payload, learnt),
      ],
    };
  }
  const { call } = payload;
  const rows = call ? [functionRow(call), ...inputRows(call, learnt)] : [];
  const warnings = callWarnings(call);
  if (payload.kind === 'function') {
    const title = `Call to ${payload.call.name.slice(0, 40)}`;
    return { does: 'call a function', summary: { title }, rows, warnings };
  }
  const sizes = payload.modules.map(sizeOf);
  return {
    does: call ? 'publish modules and call a function' : 'publish modules',
    summary: { title: 'Deployment', counterparty: payload.address },
    rows: [
      { label: 'Published at', address: payload.address },
      { label: 'Modules', text: `${sizes.length}, of ${sizes.reduce((a, b) => a + b, 0)} bytes` },
      ...rows,
    ],
    warnings,
  };
}

export function describe(bytes: Hex, network: Network, learnt: Learnt = {}): Description {
  const payload = decodePayload(bytes);
  const transfer = transferOf(payload);
  if (transfer && payload.kind === 'function')
    return describeTransfer(transfer, payload.call, network, learnt.unit);
  const described = describeCode(payload, learnt);
  if (bytes !== encodeEmptyCall()) return described;
  const does = 'use up a sequence number, moving nothing';
  return { ...described, does, summary: { title: 'Cancellation' } };
}

/** A dry run cannot build on another, so a list could not be previewed honestly. */
export function onlyOne([transaction, ...others]: Transaction[]): Transaction {
  if (!transaction || others.length > 0)
    throw new CodedError(Code.unsupported, 'Starcoin transactions are approved one at a time.');
  return transaction;
}

export function toReview({ does, summary, rows, warnings = [] }: Description): Review {
  const changes = summary.amount?.value ? [summary.amount] : [];
  return { headline: `wants to ${does}`, action: 'Confirm', changes, rows, warnings };
}

export function reviewTransactions(transactions: Transaction[], { network }: Holder): Review {
  const transaction = onlyOne(transactions);
  return { ...toReview(describe(transaction.payload, network)), raw: rawJson(transaction) };
}
