// Turns a transaction into a plan with the indexer's help, and tells the person what it found.
import { Code, CodedError, toErrorData } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { notice, type Review, rawJson } from '../../model/review.ts';
import type { Checked, Sender } from '../shared/family.ts';
import { scriptOf } from './address.ts';
import { askCandidates, bare, chooseProven, rivalsFor } from './coins.ts';
import {
  describePsbt,
  describeTransfer,
  dustWarnings,
  feeRow,
  onlyOne,
  reviewTransactions,
} from './describe.ts';
import { feeOptions } from './fees.ts';
import { askUsage } from './node.ts';
import {
  assertNoDust,
  feeFor,
  INPUT_BYTES,
  inCoin,
  RECOMMENDED_RATE,
  RELAY_RATE,
  SOFT_DUST,
  sizeOf,
} from './policy.ts';
import { openPsbt, type PsbtRequest } from './psbt.ts';
import { type Candidate, type Funding, fits, fundAtRate, withChange } from './select.ts';
import { type Plan, paymentsOf, type Transaction, type Transfer } from './transaction.ts';
import { total } from './wire.ts';

const LEFT_OUT =
  'Coins that are tiny, not yet mined or in a pending transaction cannot be spent now.';

/** The request is sound, and the account cannot meet it. */
class Unpayable extends CodedError {
  constructor(message: string) {
    super(Code.unavailable, message);
  }
}

function refused(review: Review, error: CodedError): Checked<Plan> {
  const warnings = [...(review.warnings ?? []), notice(error.message)];
  return { review: { ...review, warnings }, refusal: toErrorData(error) };
}

type Quote = Funding & { amount: bigint };

function quote(transfer: Transfer, candidates: Candidate[], rate: bigint): Quote | undefined {
  const payments = paymentsOf(transfer);
  // A coin that does not pay for its own input only adds to the fee.
  const coins = candidates.filter(({ amount }) => amount > BigInt(INPUT_BYTES) * rate);
  if (!transfer.isSweep) {
    const funding = fundAtRate(coins, payments, rate);
    return funding && { ...funding, amount: transfer.amount };
  }
  const fee = BigInt(sizeOf(coins.length, payments)) * rate;
  const amount = total(coins) - fee;
  return amount >= SOFT_DUST && fits(coins.length, payments) ? { coins, fee, amount } : undefined;
}

function shortfall(transfer: Transfer, candidates: Candidate[], network: Network): Unpayable {
  const held = total(candidates);
  if (
    !fits(candidates.length, paymentsOf(transfer)) &&
    (transfer.isSweep || held > transfer.amount)
  )
    return new Unpayable('This needs more coins than one transaction holds. Send it in parts.');
  return new Unpayable(
    `The account can spend ${inCoin(held, network)}, which does not cover this and its fee. ${LEFT_OUT}`,
  );
}

async function checkTransfer(transfer: Transfer, sender: Sender): Promise<Checked<Plan>> {
  const { network, address, pending } = sender;
  const { to, isSweep, rate = RECOMMENDED_RATE } = transfer;
  if (!isSweep) assertNoDust({ script: scriptOf(to), amount: transfer.amount }, 'amount', network);
  // With no way to cancel, one that the node will not take would hold its coins for good.
  const stuck = pending.filter(({ problem }) => problem).map(({ hash }) => hash);
  const { amount, usable, ...funding } = await chooseProven(
    await askCandidates(sender, stuck),
    sender,
    (usable) => {
      const found = quote(transfer, usable, rate);
      if (!found) throw shortfall(transfer, usable, network);
      return { ...found, usable };
    },
  );
  const { coins, fee } = funding;
  const payments = paymentsOf({ ...transfer, amount });
  const replaces = rivalsFor(coins, pending).map(({ hash }) => hash);
  const plan: Plan = { kind: 'transfer', payments, fee, coins: coins.map(bare), replaces };

  const { review, summary } = describeTransfer({ ...transfer, amount }, sender);
  const [change] = withChange(payments, funding, scriptOf(address)).slice(payments.length);
  const back = change && { label: 'Change, back to you', text: inCoin(change.amount, network) };
  const stays = isSweep ? (await askUsage(sender)).balance - total(coins) : 0n;
  const notices = [
    stays > 0n && `${inCoin(stays, network)} stays. ${LEFT_OUT}`,
    coins.some(({ isPending }) => isPending) &&
      'It spends the change of a pending transaction, and cannot be mined before that one.',
    replaces.length > 0 &&
      'It spends the coins of a pending transaction that the node will not take. Only one of the two can be mined.',
  ].filter((text) => text !== false);
  return {
    review: {
      ...review,
      rows: [...review.rows, ...(back ? [back] : []), feeRow(fee, network)],
      warnings: [...dustWarnings(payments, network), ...notices.map(notice)],
      raw: rawJson(plan),
    },
    steps: [{ plan, summary }],
    fees: feeOptions(rate, fee, (other) => quote(transfer, usable, other)?.fee, network),
  };
}

/** It proves its own amounts. Whether its coins are still unspent is for the node to say. */
function checkPsbt(request: PsbtRequest, { pending, ...holder }: Sender): Checked<Plan> {
  const { inputs, outputs, fee, bytes } = openPsbt(request.psbt);
  const least = feeFor(bytes, outputs, RELAY_RATE);
  if (fee < least)
    throw new Unpayable(`Nodes pass this on only for a fee of ${inCoin(least, holder.network)}.`);
  if (rivalsFor(inputs, pending).length > 0)
    throw new Unpayable('A pending transaction of this account spends the same coins.');
  const { review, summary } = describePsbt(request, holder);
  return {
    review,
    steps: [{ plan: request, summary }],
    fees: { presets: [], fields: [], most: fee },
  };
}

export async function checkTransactions(
  transactions: Transaction[],
  sender: Sender,
): Promise<Checked<Plan>> {
  const one = onlyOne(transactions);
  try {
    return one.kind === 'psbt' ? checkPsbt(one, sender) : await checkTransfer(one, sender);
  } catch (error) {
    if (!(error instanceof Unpayable)) throw error;
    return refused(reviewTransactions(transactions, sender), error);
  }
}
