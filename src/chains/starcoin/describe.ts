// What a transaction does, as far as its payload tells.

import type { Amount, Unit } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { type Fact, finding, type Report } from '../../model/facts.ts';
import type { Hex } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { asIs, type Row, rawJson, recipientRow } from '../../model/review.ts';
import { say, type Words } from '../../model/words/say.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { plainRecipient } from '../shared/sending.ts';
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
  headline: Words;
  summary: Summary;
  rows: Row[];
  facts?: Fact[];
}

export const KEY_CHANGE = finding('finding.starcoinKeyChange');

const sizeOf = (code: Hex): number => code.length / 2 - 1;

function inputRows({ typeArgs, args }: Pick<Call, 'typeArgs' | 'args'>, learnt: Learnt): Row[] {
  const types = typeArgs.map((type, index) => ({
    label: asIs(index + 1),
    text: asIs(formatType(type)),
  }));
  return [
    { label: say('label.types'), rows: types },
    { label: say('label.arguments'), rows: argumentRows(args, learnt.parameters) },
  ].filter(({ rows }) => rows.length > 0);
}

const functionRow = (call: Call): Row => ({
  label: say('label.function'),
  text: asIs(formatName(call)),
});

export const tokenRow = (token: MoveType, { symbol }: Unit): Row => ({
  label: say('label.tokenNamed', { symbol }),
  text: asIs(formatType(token)),
});

function callFacts(call: Call | undefined): Fact[] {
  const rotatesKey = call && formatName(call).startsWith('0x1::Account::rotate_authentication_key');
  return rotatesKey ? [KEY_CHANGE] : [];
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
    headline: isStc(token) ? say('wants.send', { amount }) : say('wants.sendToken'),
    facts: [plainRecipient(to)],
    summary: { title: say('record.sent'), counterparty: to, amount: { ...unit, value: -value } },
    rows: [recipientRow(to), ...(isStc(token) ? [] : [tokenRow(token, unit)]), functionRow(call)],
  };
}

function describeCode(payload: Payload, learnt: Learnt): Description {
  if (payload.kind === 'script') {
    return {
      headline: say('starcoin.script'),
      summary: { title: say('record.script') },
      rows: [
        { label: say('label.code'), text: say('review.bytes', { count: sizeOf(payload.code) }) },
        ...inputRows(payload, learnt),
      ],
    };
  }
  const { call } = payload;
  const rows = call ? [functionRow(call), ...inputRows(call, learnt)] : [];
  const facts = callFacts(call);
  if (payload.kind === 'function') {
    const title = say('record.callTo', { name: payload.call.name.slice(0, 40) });
    return { headline: say('headline.callFunction'), summary: { title }, rows, facts };
  }
  const sizes = payload.modules.map(sizeOf);
  return {
    headline: call ? say('starcoin.publishAndCall') : say('starcoin.publish'),
    summary: { title: say('record.deployment'), counterparty: payload.address },
    rows: [
      { label: say('label.publishedAt'), address: payload.address },
      {
        label: say('label.modules'),
        text: say('starcoin.modules', {
          count: sizes.length,
          bytes: sizes.reduce((a, b) => a + b, 0),
        }),
      },
      ...rows,
    ],
    facts,
  };
}

export function describe(bytes: Hex, network: Network, learnt: Learnt = {}): Description {
  const payload = decodePayload(bytes);
  const transfer = transferOf(payload);
  if (transfer && payload.kind === 'function')
    return describeTransfer(transfer, payload.call, network, learnt.unit);
  const described = describeCode(payload, learnt);
  if (bytes !== encodeEmptyCall()) return described;
  const headline = say('starcoin.useNumber');
  return { ...described, headline, summary: { title: say('record.cancellation') } };
}

/** A dry run cannot build on another, so a list could not be previewed honestly. */
export function onlyOne([transaction, ...others]: Transaction[]): Transaction {
  if (!transaction || others.length > 0)
    throw new CodedError(Code.unsupported, 'Starcoin transactions are approved one at a time.');
  return transaction;
}

export function toReport({ headline, summary, rows, facts = [] }: Description): Report {
  const changes = summary.amount?.value ? [summary.amount] : [];
  return { headline, action: say('action.confirm'), changes, rows, facts };
}

export function reviewTransactions(transactions: Transaction[], { network }: Holder): Report {
  const transaction = onlyOne(transactions);
  return { ...toReport(describe(transaction.payload, network)), raw: rawJson(transaction) };
}
