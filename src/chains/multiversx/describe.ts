// What a transaction does, as far as its own fields tell. No node is asked.
import { type Amount, formatAmount, sum } from '../../model/amount.ts';
import {
  danger,
  messageRow,
  notice,
  type Review,
  type Row,
  rawJson,
  type Warning,
} from '../../model/review.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { isContract, isZero } from './address.ts';
import { callRows, callWarning } from './calls.ts';
import { type GasRules, mostFee, moveGas, USUAL_RULES } from './gas.ts';
import { COIN, decodePayload, fullIdentifier, type Payload, type Payment } from './payload.ts';
import { type Draft, dataOf, type Transaction, toPlain } from './transaction.ts';

/** A tenth of a coin: over ten times what the heaviest call costs at the usual price. */
const RUINOUS_FEE = 10n ** 17n;
const STEEP_PRICE_FACTOR = 10n;
export const ZERO_ADDRESS =
  'This is the zero address. Nobody holds its key, so what it gets is lost for good.';

export interface Description {
  /** Completes "wants to …". */
  does: string;
  payments: Payment[];
  summary: Summary;
  rows: Row[];
  warnings: Warning[];
}

/** Only the chain knows a token's decimals, so one that the wallet lacks is shown in base units. */
function amountOf(payment: Payment, { network, tokens = [] }: Holder): Amount {
  const { identifier, nonce, amount: value } = payment;
  if (identifier === COIN && !nonce) return { ...network.coin, value };
  const token = tokens.find(({ address }) => address === identifier);
  const item = nonce ? ` #${nonce}` : '';
  if (token) return { symbol: token.symbol + item, decimals: token.decimals, value };
  // One unit of an item is how an NFT moves.
  const one = nonce ? '' : 'base unit of ';
  const units = value === 1n ? one : 'base units of ';
  return { symbol: units + fullIdentifier(payment), decimals: 0, value };
}

/** One line for each asset, however many payments it is in. */
export function changesOf(payments: Payment[], holder: Holder): Amount[] {
  return [...Map.groupBy(payments, fullIdentifier).values()].flatMap((same) => {
    const amount = sum(same.map((payment) => payment.amount));
    if (!same[0] || amount === 0n) return [];
    return [{ ...amountOf({ ...same[0], amount }, holder), value: -amount }];
  });
}

type Purpose = Pick<Description, 'rows' | 'warnings'> & { does?: string; title?: string };

/** What the data asks for, beyond any tokens that it moves. */
function purposeOf(draft: Draft, { to, tokens, call, isUnreadable }: Payload): Purpose {
  const lost = isZero(to) ? [danger(ZERO_ADDRESS)] : [];
  if (!call) return { rows: [], warnings: lost };
  if (isZero(to) && tokens.length === 0 && !isUnreadable) {
    const rows = [{ label: 'Code', text: `${Math.floor(call.name.length / 2)} bytes` }];
    return { does: 'deploy a contract', title: 'Deployment', rows, warnings: [] };
  }
  const warning = isUnreadable
    ? danger('This is a token transfer that Valise cannot read. It may send any token to anyone.')
    : callWarning(call);
  const warnings = [...lost, ...(warning ? [warning] : [])];
  // The protocol's own functions are called by a transaction to oneself.
  if (warning || isContract(to) || to === draft.sender || tokens.length > 0) {
    const does = isContract(to) ? 'call a contract' : 'call a function';
    return { does, title: 'Call', rows: callRows(call), warnings };
  }
  const note = messageRow(dataOf(draft), draft.data ?? '');
  return { rows: [{ ...note, label: 'Note' }], warnings };
}

export function describe(draft: Draft, holder: Holder): Description {
  const payload = decodePayload(draft);
  const { to, tokens } = payload;
  const coin = { identifier: COIN, nonce: 0n, amount: draft.value };
  const payments = [coin, ...tokens];
  const { does, title, rows, warnings } = purposeOf(draft, payload);
  const isEmpty = to === draft.sender && !draft.value && !draft.data;
  // A token's name is its maker's choice, and stays out of the headline.
  const sent = tokens.length > 1 ? 'tokens' : tokens[0] && 'a token';
  const sends = `send ${sent ?? formatAmount(amountOf(coin, holder))}`;
  return {
    does: isEmpty ? 'use up a nonce, moving nothing' : (does ?? sends),
    payments,
    summary: isEmpty
      ? { title: 'Cancellation' }
      : { title: title ?? 'Sent', counterparty: to, amount: changesOf(payments, holder)[0] },
    rows: [
      { label: 'To', address: to },
      ...tokens.map((token) => ({ label: 'Token', text: fullIdentifier(token) })),
      ...rows,
    ],
    warnings,
  };
}

export function feeRow(transaction: Transaction, rules: GasRules, { network }: Holder): Row {
  const fee = formatAmount({ ...network.coin, value: mostFee(transaction, rules) });
  const mayBeLess = transaction.gasLimit > moveGas(transaction, rules);
  return { label: 'Network fee', text: mayBeLess ? `Up to ${fee}` : fee };
}

/** A relayed transaction's fee is the relayer's to pay. */
const ownFee = (transaction: Transaction): bigint =>
  transaction.relayer && transaction.relayer !== transaction.sender
    ? 0n
    : mostFee(transaction, USUAL_RULES);

/** With what a dApp decides, and the wallet's own send leaves to the check. */
function describeWhole(transaction: Transaction, holder: Holder): Description {
  const described = describe(transaction, holder);
  const { nonce, gasLimit, gasPrice, guardian, relayer } = transaction;
  const { rows, warnings } = described;
  if (guardian) rows.push({ label: 'Guardian, who must sign too', address: guardian });
  if (relayer) rows.push({ label: 'Relayer, who pays the fee', address: relayer });
  rows.push({ label: 'Nonce', text: `${nonce}` }, feeRow(transaction, USUAL_RULES, holder));
  if (gasLimit < moveGas(transaction, USUAL_RULES) || gasPrice < USUAL_RULES.leastPrice)
    warnings.push(notice('Its gas limit or price is under the least that the network takes.'));
  if (gasPrice > USUAL_RULES.leastPrice * STEEP_PRICE_FACTOR)
    warnings.push(notice(`Its gas price is ${gasPrice / USUAL_RULES.leastPrice} times the usual.`));
  return described;
}

function joined(all: Description[], fee: string, holder: Holder): Omit<Description, 'summary'> {
  const amountRows = (payments: Payment[]): Row[] =>
    changesOf(payments, holder).map((amount) => ({
      label: 'Sends',
      text: formatAmount({ ...amount, value: -amount.value }),
    }));
  return {
    does: `sign ${all.length} transactions`,
    payments: all.flatMap(({ payments }) => payments),
    rows: [
      { label: 'Your fees in all', text: `Up to ${fee}` },
      ...all.map(({ payments, rows }, at) => ({
        label: `Transaction ${at + 1}`,
        rows: [...amountRows(payments), ...rows],
      })),
    ],
    warnings: all.flatMap(({ warnings }, at) =>
      warnings.map(({ level, text }) => ({ level, text: `Transaction ${at + 1}: ${text}` })),
    ),
  };
}

export function toReview(described: Omit<Description, 'summary'>, holder: Holder): Review {
  const { does, payments, rows, warnings } = described;
  const changes = changesOf(payments, holder);
  return { headline: `wants to ${does}`, action: 'Confirm', changes, rows, warnings };
}

/** Transactions that a dApp gets back signed. */
export function reviewForAsker(transactions: Transaction[], holder: Holder): Review {
  const all = transactions.map((transaction) => describeWhole(transaction, holder));
  const value = sum(transactions.map(ownFee));
  const fee = formatAmount({ ...holder.network.coin, value });
  const described = all[0] && all.length === 1 ? all[0] : joined(all, fee, holder);
  described.rows.push({ label: 'Broadcast by', text: 'The site, whenever it likes' });
  if (value >= RUINOUS_FEE)
    described.warnings.push(danger(`The fee is up to ${fee}, far above what is usual.`));
  return {
    ...toReview(described, holder),
    action: 'Sign',
    raw: rawJson(transactions.map(toPlain)),
  };
}
