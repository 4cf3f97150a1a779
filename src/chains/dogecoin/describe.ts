// What a transaction does: every output, which of them are the account's, and the fee.
import { hex } from '@scure/base';
import { Code, CodedError } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import {
  danger,
  messageRow,
  notice,
  type Review,
  type Row,
  type Warning,
} from '../../model/review.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { addressIn, scriptOf } from './address.ts';
import {
  dustFee,
  feeFor,
  inCoin,
  isMemo,
  ONE_DOGE,
  RECOMMENDED_RATE,
  SOFT_DUST,
} from './policy.ts';
import { openPsbt, type Psbt, type PsbtRequest } from './psbt.ts';
import type { Transaction, Transfer } from './transaction.ts';
import { FINAL_SEQUENCE, type Output, total } from './wire.ts';

export interface Description {
  review: Review;
  summary: Summary;
}

/** A smaller lock time is a block's height, and a larger one is seconds. */
const FIRST_LOCK_SECOND = 500_000_000;
const HIGH_FEE_FACTOR = 20n;

export const feeRow = (fee: bigint, network: Network): Row => ({
  label: 'Network fee',
  text: inCoin(fee, network),
});

/** The data, if it is one push. Any other script is shown whole. */
function memoRow(script: string): Row {
  const [, length = '', data = ''] = /^6a(?:4c|(?=[0-3].|4[0-9ab]))(..)(.*)$/.exec(script) ?? [];
  if (Number.parseInt(length, 16) * 2 !== data.length) return { label: 'Script', message: script };
  const row = messageRow(hex.decode(data), data);
  return { ...row, label: row.label.replace('Message', 'Public memo') };
}

export function dustWarnings(outputs: Output[], network: Network): Warning[] {
  const dust = inCoin(SOFT_DUST, network);
  return dustFee(outputs) ? [notice(`Each payment under ${dust} costs ${dust} more in fees.`)] : [];
}

export function describeTransfer(transfer: Transfer, { network }: Holder): Description {
  const { to, amount, memo } = transfer;
  const change = { ...network.coin, value: -amount };
  return {
    summary: { title: 'Sent', counterparty: to, amount: change },
    review: {
      headline: `wants to send ${inCoin(amount, network)}`,
      action: 'Confirm',
      changes: [change],
      rows: [{ label: 'To', address: to }, ...(memo ? [memoRow(memo)] : [])],
    },
  };
}

function partyRows(output: Output, label: string, network: Network): Row[] {
  const address = addressIn(output.script);
  const amount = { label: 'Amount', text: inCoin(output.amount, network) };
  if (address) return [amount, { label, address }];
  if (!isMemo(output)) return [amount, { label: 'Script', message: output.script }];
  return [...(output.amount ? [amount] : []), memoRow(output.script)];
}

function lockRows({ wire: { lockTime, inputs } }: Psbt): Row[] {
  if (!lockTime || inputs.every(({ sequence }) => sequence === FINAL_SEQUENCE)) return [];
  const text =
    lockTime < FIRST_LOCK_SECOND ? `Block ${lockTime}` : new Date(lockTime * 1000).toUTCString();
  return [{ label: 'Valid only after', text }];
}

function psbtWarnings({ outputs, fee, bytes }: Psbt, network: Network): Warning[] {
  const usual = feeFor(bytes, outputs, RECOMMENDED_RATE);
  const compared = `The fee is ${inCoin(fee, network)}, where ${inCoin(usual, network)} is usual.`;
  const stray = total(outputs.filter(({ script }) => !addressIn(script)));
  return [
    stray > 0n && danger(`${inCoin(stray, network)} goes to no address, and may be lost for good.`),
    fee > ONE_DOGE && fee > usual * HIGH_FEE_FACTOR && danger(compared),
    fee < usual && notice(`${compared} It may never be mined.`),
  ].filter((warning) => warning !== false);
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
    label: `Output ${at + 1}${isOwn(output) ? ', yours' : ''}`,
    rows: partyRows(output, isOwn(output) ? 'To this account' : 'To', network),
  }));
  const inputRows = inputs.map((input, at) => {
    const label = `Input ${at + 1}`;
    if (!isOwn(input)) return { label, rows: partyRows(input, 'From', network) };
    const state = signs.includes(at) ? 'yours' : 'yours, not signed now';
    return { label: `${label}, ${state}`, text: inCoin(input.amount, network) };
  });
  const small = inputs.some((input) => isOwn(input) && input.amount < SOFT_DUST);
  const inscribed = 'It spends a tiny coin of yours. If that holds an inscription, it goes too.';
  const payees = outputs.filter((output) => !isOwn(output) && !isMemo(output));
  const counterparty = payees.length === 1 ? addressIn(payees[0]?.script ?? '') : undefined;
  // Activity lists the fee by itself, where the account alone pays it.
  const moved = inputs.every(isOwn) ? value + opened.fee : value;
  return {
    summary: { title: 'Transaction', counterparty, amount: { ...network.coin, value: moved } },
    review: {
      headline: 'wants to send a transaction',
      action: 'Confirm',
      changes: value ? [{ ...network.coin, value }] : [],
      // The fee goes first, where no number of outputs can push it out of sight.
      rows: [feeRow(opened.fee, network), ...outputRows, ...inputRows, ...lockRows(opened)],
      warnings: [...psbtWarnings(opened, network), ...(small ? [notice(inscribed)] : [])],
      raw: psbt,
    },
  };
}

export function onlyOne([transaction, ...others]: Transaction[]): Transaction {
  if (!transaction || others.length > 0)
    throw new CodedError(Code.unsupported, 'Dogecoin transactions are approved one at a time.');
  return transaction;
}

export function reviewTransactions(transactions: Transaction[], holder: Holder): Review {
  const one = onlyOne(transactions);
  return (one.kind === 'psbt' ? describePsbt(one, holder) : describeTransfer(one, holder)).review;
}
