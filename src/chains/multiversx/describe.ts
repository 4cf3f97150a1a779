// What a transaction does, as far as its own fields tell. No node is asked.
import { type Amount, min, sum } from '../../model/amount.ts';
import { type Fact, finding, type Recipient, type Report } from '../../model/facts.ts';
import { asIs, messageRow, type Row, rawJson, recipientRow } from '../../model/review.ts';
import { say, type Words } from '../../model/words/say.ts';
import type { Holder, Summary } from '../shared/family.ts';
import { isContract, isZero } from './address.ts';
import { callFinding, callRows } from './calls.ts';
import { type GasRules, mostFee, moveGas, USUAL_RULES } from './gas.ts';
import { COIN, decodePayload, fullIdentifier, type Payload, type Payment } from './payload.ts';
import { type Draft, dataOf, type Transaction, toPlain } from './transaction.ts';

/** A hundredth of a coin: more than the heaviest call costs at the usual price. */
const MOST_USUAL_FEE = 10n ** 16n;

export interface Description {
  headline: Words;
  payments: Payment[];
  summary: Summary;
  rows: Row[];
  facts: Fact[];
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

export function recipientOf(address: string, isPlain: boolean): Recipient {
  if (isZero(address)) return { kind: 'recipient', address, is: 'zero' };
  return {
    kind: 'recipient',
    address,
    is: isPlain && isContract(address) ? 'contract' : undefined,
  };
}

type Purpose = Pick<Description, 'rows' | 'facts'> & { headline?: Words; title?: Summary['title'] };

/** What the data asks for, beyond any tokens that it moves. */
function purposeOf(draft: Draft, { to, tokens, call, isUnreadable }: Payload): Purpose {
  const recipient = recipientOf(to, !call);
  if (!call) return { rows: [], facts: [recipient] };
  if (isZero(to) && tokens.length === 0 && !isUnreadable) {
    const rows = [
      {
        label: say('label.code'),
        text: say('review.bytes', { count: Math.floor(call.name.length / 2) }),
      },
    ];
    return { headline: say('wants.deploy'), title: say('record.deployment'), rows, facts: [] };
  }
  const found = isUnreadable ? finding('finding.mvxTransferUnread') : callFinding(call);
  const facts = [recipient, ...(found ? [found] : [])];
  // The protocol's own functions are called by a transaction to oneself.
  if (found || isContract(to) || to === draft.sender || tokens.length > 0) {
    const headline = isContract(to) ? say('wants.callContract') : say('headline.callFunction');
    return { headline, title: say('record.call'), rows: callRows(call), facts };
  }
  const note = messageRow(dataOf(draft), draft.data ?? '');
  return { rows: [{ ...note, label: say('label.note') }], facts };
}

export function describe(draft: Draft, holder: Holder): Description {
  const payload = decodePayload(draft);
  const { to, tokens } = payload;
  const coin = { identifier: COIN, nonce: 0n, amount: draft.value };
  const payments = [coin, ...tokens];
  const { headline, title, rows, facts } = purposeOf(draft, payload);
  const isEmpty = to === draft.sender && !draft.value && !draft.data;
  // A token's name is its maker's choice, and stays out of the headline.
  const sends =
    tokens.length > 0
      ? say('multiversx.sendTokens', { count: tokens.length })
      : say('wants.send', { amount: amountOf(coin, holder) });
  return {
    headline: isEmpty ? say('wants.useNonce') : (headline ?? sends),
    payments,
    summary: isEmpty
      ? { title: say('record.cancellation') }
      : {
          title: title ?? say('record.sent'),
          counterparty: to,
          amount: changesOf(payments, holder)[0],
        },
    rows: [
      recipientRow(to),
      ...tokens.map((token) => ({ label: say('label.token'), text: asIs(fullIdentifier(token)) })),
      ...rows,
    ],
    facts,
  };
}

export function feeRow(transaction: Transaction, rules: GasRules, { network }: Holder): Row {
  const fee = { ...network.coin, value: mostFee(transaction, rules) };
  const mayBeLess = transaction.gasLimit > moveGas(transaction, rules);
  return {
    label: say('label.networkFee'),
    ...(mayBeLess ? { text: say('multiversx.upTo', { fee }) } : { amount: fee }),
  };
}

/** A relayed transaction's fee is the relayer's to pay. */
export const ownFee = (transaction: Transaction): bigint =>
  transaction.relayer && transaction.relayer !== transaction.sender
    ? 0n
    : mostFee(transaction, USUAL_RULES);

/** With what a dApp decides, and the wallet's own send leaves to the check. */
function describeWhole(transaction: Transaction, holder: Holder): Description {
  const described = describe(transaction, holder);
  const { nonce, gasLimit, gasPrice, guardian, relayer } = transaction;
  const { rows, facts } = described;
  if (guardian) rows.push({ label: say('label.guardianWhoMustSignToo'), address: guardian });
  if (relayer) rows.push({ label: say('label.relayerWhoPaysTheFee'), address: relayer });
  rows.push(
    { label: say('label.nonce'), text: asIs(nonce) },
    feeRow(transaction, USUAL_RULES, holder),
  );
  if (gasLimit < moveGas(transaction, USUAL_RULES) || gasPrice < USUAL_RULES.leastPrice)
    facts.push(finding('finding.mvxGasTooLow'));
  return described;
}

function joined(all: Description[], fee: Amount, holder: Holder): Omit<Description, 'summary'> {
  const amountRows = (payments: Payment[]): Row[] =>
    changesOf(payments, holder).map((amount) => ({
      label: say('label.sends'),
      amount: { ...amount, value: -amount.value },
    }));
  return {
    headline: say('headline.signTransactions', { count: all.length }),
    payments: all.flatMap(({ payments }) => payments),
    rows: [
      { label: say('label.yourFeesInAll'), text: say('multiversx.upTo', { fee }) },
      ...all.map(({ payments, rows }, at) => ({
        label: say('label.nthTransaction', { number: at + 1 }),
        rows: [...amountRows(payments), ...rows],
      })),
    ],
    facts: all.flatMap(({ facts }, at) => facts.map((fact) => ({ ...fact, place: at + 1 }))),
  };
}

export function toReport(described: Omit<Description, 'summary'>, holder: Holder): Report {
  const { headline, payments, rows, facts } = described;
  const changes = changesOf(payments, holder);
  return { headline, action: say('action.confirm'), changes, rows, facts };
}

/** Transactions that a dApp gets back signed. */
export function reviewForAsker(transactions: Transaction[], holder: Holder): Report {
  const all = transactions.map((transaction) => describeWhole(transaction, holder));
  const value = sum(transactions.map(ownFee));
  const fee = { ...holder.network.coin, value };
  const described = all[0] && all.length === 1 ? all[0] : joined(all, fee, holder);
  described.rows.push({ label: say('label.broadcastBy'), text: say('multiversx.siteSends') });
  const atLeastPrice = sum(
    transactions.map((one) => ownFee({ ...one, gasPrice: USUAL_RULES.leastPrice })),
  );
  // Padded data and a bloated limit cost as much as a steep price.
  described.facts.push({ kind: 'fee', offered: value, usual: min(atLeastPrice, MOST_USUAL_FEE) });
  return {
    ...toReport(described, holder),
    action: say('action.sign'),
    raw: rawJson(transactions.map(toPlain)),
  };
}
