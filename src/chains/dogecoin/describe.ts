// What a transaction does: every output, which of them are the account's, and the fee.

import { hex } from '@scure/base';
import { Code, CodedError } from '../../model/errors.ts';
import { type Fact, finding, type Report } from '../../model/facts.ts';
import type { Network } from '../../model/network.ts';
import { asIs, messageRow, type Row, recipientRow } from '../../model/review.ts';
import { say, type Words } from '../../model/words/say.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { addressIn, scriptOf } from './address.ts';
import { dustFee, feeFor, inCoin, isMemo, RECOMMENDED_RATE, SOFT_DUST } from './policy.ts';
import { openPsbt, type Psbt, type PsbtRequest } from './psbt.ts';
import { sending } from './sending.ts';
import type { Transaction, Transfer } from './transaction.ts';
import { FINAL_SEQUENCE, type Output, total } from './wire.ts';

export interface Description {
  report: Report;
  summary: Summary;
}

/** A smaller lock time is a block's height, and a larger one is seconds. */
const FIRST_LOCK_SECOND = 500_000_000;

export const feeRow = (fee: bigint, network: Network): Row => ({
  label: say('label.networkFee'),
  amount: inCoin(fee, network),
});

/** The data, if it is one push. Any other script is shown whole. */
function memoRow(script: string): Row {
  const [, length = '', data = ''] = /^6a(?:4c|(?=[0-3].|4[0-9ab]))(..)(.*)$/.exec(script) ?? [];
  if (Number.parseInt(length, 16) * 2 !== data.length)
    return { label: say('label.script'), message: script };
  return messageRow(hex.decode(data), data, [say('label.memo'), say('label.memoBytes')]);
}

export function dustFacts(outputs: Output[], network: Network): Fact[] {
  const dust = inCoin(SOFT_DUST, network);
  return dustFee(outputs) ? [finding('finding.dustFee', { dust })] : [];
}

export function describeTransfer(transfer: Transfer, { network, address }: Holder): Description {
  const { to, amount, memo, respends, isSweep } = transfer;
  if (respends && isSweep && to === address)
    return {
      summary: { title: say('record.cancellation') },
      report: {
        headline: say('headline.cancel'),
        action: say('action.confirm'),
        changes: [],
        rows: [],
      },
    };
  const change = { ...network.coin, value: -amount };
  return {
    summary: { title: say('record.sent'), counterparty: to, amount: change },
    report: {
      headline: say('wants.send', { amount: inCoin(amount, network) }),
      action: say('action.confirm'),
      changes: [change],
      rows: [recipientRow(to), ...(memo ? [memoRow(memo)] : [])],
      facts: [sending.recipient(to)],
    },
  };
}

function partyRows(output: Output, label: Words, network: Network): Row[] {
  const address = addressIn(output.script);
  const amount = { label: say('label.amount'), amount: inCoin(output.amount, network) };
  if (address) return [amount, { label, address }];
  if (!isMemo(output)) return [amount, { label: say('label.script'), message: output.script }];
  return [...(output.amount ? [amount] : []), memoRow(output.script)];
}

function lockRows({ wire: { lockTime, inputs } }: Psbt): Row[] {
  if (!lockTime || inputs.every(({ sequence }) => sequence === FINAL_SEQUENCE)) return [];
  const text =
    lockTime < FIRST_LOCK_SECOND
      ? say('dogecoin.block', { height: lockTime })
      : asIs(new Date(lockTime * 1000).toUTCString());
  return [{ label: say('label.validOnlyAfter'), text }];
}

function psbtFacts({ inputs, outputs, fee, bytes }: Psbt, own: string, network: Network): Fact[] {
  const usual = feeFor(bytes, outputs, RECOMMENDED_RATE);
  const stray = total(outputs.filter(({ script }) => !addressIn(script)));
  const payees = outputs.flatMap(({ script }) => (script !== own && addressIn(script)) || []);
  const facts: Fact[] = [
    ...payees.map((to) => sending.recipient(to)),
    { kind: 'fee', offered: fee, usual },
  ];
  if (stray > 0n) facts.push(finding('finding.noAddress', { amount: inCoin(stray, network) }));
  if (fee < usual)
    facts.push(
      finding('finding.feeTooLow', { fee: inCoin(fee, network), usual: inCoin(usual, network) }),
    );
  if (inputs.some(({ script, amount }) => script === own && amount < SOFT_DUST))
    facts.push(finding('finding.inscription'));
  return facts;
}

/**
 * Every input of the account counts, signed now or not: the transaction is valid only with all of
 * them, and a dApp could ask for one signature at a time. The fee is part of the balance change.
 */
export function describePsbt({ psbt, signs }: PsbtRequest, holder: Holder): Description {
  const { network, address } = holder;
  const opened = openPsbt(psbt);
  const { inputs, outputs } = opened;
  const own = scriptOf(address);
  const isOwn = ({ script }: Output): boolean => script === own;
  const value = total(outputs.filter(isOwn)) - total(inputs.filter(isOwn));
  const outputRows = outputs.map((output, at) => ({
    label: say(isOwn(output) ? 'label.ownOutput' : 'label.output', { number: at + 1 }),
    rows: partyRows(output, isOwn(output) ? say('label.toThisAccount') : say('label.to'), network),
  }));
  const inputRows = inputs.map((input, at) => {
    const number = at + 1;
    if (!isOwn(input))
      return {
        label: say('label.input', { number }),
        rows: partyRows(input, say('label.from'), network),
      };
    const label = signs.includes(at)
      ? say('label.ownInput', { number })
      : say('label.unsignedInput', { number });
    return { label, amount: inCoin(input.amount, network) };
  });
  const payees = outputs.filter((output) => !isOwn(output) && !isMemo(output));
  const counterparty = payees.length === 1 ? addressIn(payees[0]?.script ?? '') : undefined;
  // Activity lists the fee by itself, where the account alone pays it.
  const moved = inputs.every(isOwn) ? value + opened.fee : value;
  return {
    summary: {
      title: say('record.transaction'),
      counterparty,
      amount: { ...network.coin, value: moved },
    },
    report: {
      headline: say('headline.sendTransaction'),
      action: say('action.confirm'),
      changes: value ? [{ ...network.coin, value }] : [],
      // The fee goes first, where no number of outputs can push it out of sight.
      rows: [feeRow(opened.fee, network), ...outputRows, ...inputRows, ...lockRows(opened)],
      facts: psbtFacts(opened, own, network),
      raw: psbt,
    },
  };
}

export function onlyOne([transaction, ...others]: Transaction[]): Transaction {
  if (!transaction || others.length > 0)
    throw new CodedError(Code.unsupported, 'Dogecoin transactions are approved one at a time.');
  return transaction;
}

export function reviewTransactions(transactions: Transaction[], holder: Holder): Report {
  const one = onlyOne(transactions);
  return (one.kind === 'psbt' ? describePsbt(one, holder) : describeTransfer(one, holder)).report;
}
