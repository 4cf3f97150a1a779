// Turns a transaction into a plan with the indexer's help, and reports what it found.

import { max } from '../../model/amount.ts';
import { Code, CodedError, toProblem } from '../../model/errors.ts';
import { type Fact, finding, type Report, withFacts } from '../../model/facts.ts';
import type { Network } from '../../model/network.ts';
import { rawJson } from '../../model/review.ts';
import { type ErrorText, say } from '../../model/words/say.ts';
import { rivalFacts, unsendable } from '../shared/facts.ts';
import type { Checked, Sender } from '../shared/family.ts';
import { scriptOf } from './address.ts';
import { askCandidates, bare, chooseProven, rivalsFor } from './coins.ts';
import {
  describePsbt,
  describeTransfer,
  dustFacts,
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
  RELAY_RATE,
  SOFT_DUST,
  sizeOf,
} from './policy.ts';
import { openPsbt, type PsbtRequest } from './psbt.ts';
import { askRespendable, hasChild, rateToOutbid } from './replacement.ts';
import { type Candidate, type Funding, fits, fundAtRate, withChange } from './select.ts';
import { type Plan, paymentsOf, type Transaction, type Transfer } from './transaction.ts';
import { total } from './wire.ts';

/** The request is sound, and the account cannot meet it. */
class Unpayable extends CodedError {
  /** Those that tell why, if any do. */
  readonly facts: Fact[] | undefined;

  constructor(text: ErrorText, facts?: Fact[]) {
    super(Code.unavailable, text);
    this.facts = facts;
  }
}

function refused(report: Report, error: Unpayable): Checked<Plan> {
  const refusal = toProblem(error);
  return { report: withFacts(report, error.facts ?? [unsendable(refusal)]), refusal };
}

type Quote = Funding & { amount: bigint };

function quote(transfer: Transfer, candidates: Candidate[], rate: bigint): Quote | undefined {
  const payments = paymentsOf(transfer);
  // A coin that does not pay for its own input only adds to the fee.
  const coins = candidates.filter(
    ({ amount, isProven }) => isProven || amount > BigInt(INPUT_BYTES) * rate,
  );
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
    return new Unpayable(say('error.dogecoinTooManyCoins'));
  // No choice of coins would do, so it needs more than all of them.
  const needed = max(transfer.amount, held + 1n);
  return new Unpayable(say('error.dogecoinShort', { held: inCoin(held, network) }), [
    { kind: 'funds', held, needed },
    finding('finding.coinsLeftOut'),
  ]);
}

async function checkTransfer(transfer: Transfer, sender: Sender): Promise<Checked<Plan>> {
  const { network, address, pending } = sender;
  const { to, isSweep, respends } = transfer;
  if (!isSweep) assertNoDust({ script: scriptOf(to), amount: transfer.amount }, 'amount', network);
  const outbid = rivalsFor(respends ?? [], pending);
  if (
    hasChild(
      outbid.map(({ hash }) => hash),
      pending,
    )
  )
    throw new Unpayable(say('error.dogecoinHasChild'));
  const least = rateToOutbid(outbid, respends ?? [], paymentsOf(transfer));
  const rate = max(transfer.rate ?? 0n, least);
  // One that the node will not take would hold its coins for good.
  const stuck = pending.filter(({ problem }) => problem).map(({ hash }) => hash);
  const { amount, usable, ...funding } = await chooseProven(
    await (respends ? askRespendable(respends, !isSweep, sender) : askCandidates(sender, stuck)),
    sender,
    (usable) => {
      const found = quote(transfer, usable, rate);
      if (!found) throw shortfall(transfer, usable, network);
      return { ...found, usable };
    },
  );
  const { coins, fee } = funding;
  const payments = paymentsOf({ ...transfer, amount });
  const rivals = rivalsFor(coins, pending);
  const replaces = rivals.map(({ hash }) => hash);
  const plan: Plan = {
    ...{ kind: 'transfer', payments, fee, coins: coins.map(bare), replaces },
    ...{ isReplacement: respends && true, takesAll: isSweep },
  };

  const { report, summary } = describeTransfer({ ...transfer, amount }, sender);
  const [change] = withChange(payments, funding, scriptOf(address)).slice(payments.length);
  const back = change && {
    label: say('label.changeBackToYou'),
    amount: inCoin(change.amount, network),
  };
  const stays = isSweep && !respends ? (await askUsage(sender)).balance - total(coins) : 0n;
  // By the rate alone: change that is too small to keep goes to the miner at any rate.
  const feeAt = (one: bigint): bigint => feeFor(sizeOf(coins.length, payments), payments, one);
  const facts: Fact[] = [
    ...dustFacts(payments, network),
    ...(stays > 0n ? [finding('finding.coinsStay', { amount: inCoin(stays, network) })] : []),
    ...(coins.some(({ isPending }) => isPending) ? [finding('finding.spendsPendingChange')] : []),
    ...rivalFacts(rivals),
    { kind: 'fee', offered: feeAt(rate), usual: feeAt(least) },
  ];
  const rows = [...(back ? [back] : []), feeRow(fee, network)];
  return {
    report: { ...withFacts(report, facts, rows), raw: rawJson(plan) },
    steps: [{ plan, summary }],
    fees: feeOptions({ rate, least, fee }, (other) => quote(transfer, usable, other)?.fee, network),
  };
}

/** It proves its own amounts. Whether its coins are still unspent is for the node to say. */
function checkPsbt(request: PsbtRequest, { pending, ...holder }: Sender): Checked<Plan> {
  const { inputs, outputs, fee, bytes } = openPsbt(request.psbt);
  const least = feeFor(bytes, outputs, RELAY_RATE);
  if (fee < least)
    throw new Unpayable(say('error.dogecoinRelayFee', { least: inCoin(least, holder.network) }));
  const rivals = rivalFacts(rivalsFor(inputs, pending));
  const taken = say('error.dogecoinCoinsTaken');
  if (rivals.length > 0)
    throw new Unpayable(taken, [...rivals, finding('finding.unsendable', { reason: taken })]);
  const { report, summary } = describePsbt(request, holder);
  return {
    report,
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
