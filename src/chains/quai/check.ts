// Turns transactions into plans with the node's help, and reports what it found.

import { min, sum } from '../../model/amount.ts';
import { Code, CodedError, toProblem } from '../../model/errors.ts';
import { type Fact, finding, type Report, withFacts } from '../../model/facts.ts';
import { rawJson } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import {
  chainIdOf,
  chooseFees,
  failureReason,
  feeFact,
  feeOptions,
  feeRows,
  intrinsicGas,
  keepRefusal,
  learn,
  namedIn,
  previewDeadline,
} from '../evm/index.ts';
import { rivalFacts, unsendable } from '../shared/facts.ts';
import type { Checked, Sender, SignedTransaction } from '../shared/family.ts';
import { isUsableAddress } from './address.ts';
import { reviewTransactions, summarise } from './describe.ts';
import { askPrices, balance, contracts, type Prices } from './node.ts';
import type { Plan } from './plan.ts';
import { nextNonce } from './prepare.ts';
import { type Call, createAccessList, estimateGas, type Gas } from './simulate.ts';
import type { Transaction } from './transaction.ts';
import { decodeSigned } from './wire.ts';

interface Planned {
  plan: Plan;
  likelyGas: bigint;
  facts: Fact[];
}

const willFail = (error: NodeError): Fact => ({
  kind: 'failed-trial',
  reason: failureReason(error),
});

/** A payment with no data runs code too, if a contract receives it. */
async function runsCode({ to, data }: Transaction, { network }: Sender): Promise<boolean> {
  if (!to || data !== '0x') return true;
  return isUsableAddress(to) && (await contracts.code(network, to)) !== '0x';
}

/** Pelagus discards a site's limit, so sites send ones that are too low, and those are raised. */
function chooseGas(asked: bigint | undefined, { needed, limit }: Gas): [bigint, Fact[]] {
  if (asked === undefined || asked >= needed) return [asked ?? limit, []];
  return [limit, [finding('finding.gasRaised', { gas: asked, estimate: needed })]];
}

function choosePrice(
  { value, data, gasPrice, priceCeiling }: Transaction,
  { going, least }: Prices,
  rivals: SignedTransaction[],
): [bigint, Fact[]] {
  const asked = gasPrice ?? min(priceCeiling ?? going, going);
  const { fees, facts } = chooseFees(
    { value, data, type: 0, feeCap: asked },
    {
      market: { gasPrice: going, tip: going },
      floor: asked < least ? going : 0n,
      rivals: rivals.map(decodeSigned).map((rival) => ({ feeCap: rival.gasPrice, tip: 0n })),
    },
  );
  return [fees.feeCap, facts];
}

async function planOne(
  transaction: Transaction,
  sender: Sender,
  { prices, freeNonce }: { prices: Prices; freeNonce: bigint },
): Promise<Planned> {
  const { to, value, data, nonce, gas: askedGas, accessList: askedList = [] } = transaction;
  const asked: Call = { to, value, data, accessList: askedList, nonce: nonce ?? freeNonce };
  const keepsList = nonce !== undefined && askedList.length > 0;
  const listsInTurn = !keepsList && (await runsCode(transaction, sender));
  const accessList = listsInTurn ? await createAccessList(asked, sender) : askedList;

  const estimate = await estimateGas({ ...asked, accessList }, sender).catch(keepRefusal);
  const rivals = sender.pending.filter((sent) => sent.nonce === nonce);
  // The SDK takes a deployment's nonce from the latest block, and means to replace nothing.
  if (nonce !== undefined && !transaction.isReplacement && (rivals.length > 0 || nonce < freeNonce))
    throw new CodedError(Code.unavailable, say('outbox.deploymentBehind', { nonce }));
  const [gasPrice, priceFacts] = choosePrice(transaction, prices, rivals);
  const planned = (gas: bigint, likelyGas: bigint, gasFacts: Fact[]): Planned => {
    const facts = [...rivalFacts(rivals, nonce), ...gasFacts, ...priceFacts];
    const chainId = chainIdOf(sender.network);
    const replaces = rivals.map(({ hash }) => hash);
    return {
      plan: { chainId, to, value, data, nonce, gas, gasPrice, accessList, replaces, listsInTurn },
      likelyGas,
      facts,
    };
  };

  if (estimate instanceof NodeError) {
    // One that is complete may rely on a pending transaction, which the node's trial leaves out.
    if (!keepsList || askedGas === undefined || askedGas < intrinsicGas(asked)) throw estimate;
    return planned(askedGas, askedGas, [willFail(estimate)]);
  }
  const [gas, gasFacts] = chooseGas(askedGas, estimate);
  // What leaves the zone or the ledger takes all its gas along.
  return planned(gas, to && !isUsableAddress(to) ? gas : estimate.needed, gasFacts);
}

/** Keeps as a value the reasons why a transaction cannot be sent. A dead node is none of them. */
function keepReason(error: unknown): CodedError {
  return error instanceof CodedError && error.code === Code.unavailable
    ? error
    : keepRefusal(error);
}

function refused(report: Report, reason: CodedError): Checked<Plan> {
  const refusal = toProblem(reason);
  const why = reason instanceof NodeError ? willFail(reason) : unsendable(refusal);
  const unsent = { label: say('label.networkFee'), text: say('review.noFee') };
  return { report: withFacts(report, [why], [unsent]), refusal };
}

export async function checkTransactions(
  transactions: Transaction[],
  sender: Sender,
): Promise<Checked<Plan>> {
  const { network } = sender;
  const asking = { reader: contracts, deadline: previewDeadline() };
  const [prices, freeNonce, held, known] = await Promise.all([
    askPrices(network),
    nextNonce(sender),
    balance(sender),
    learn(namedIn(transactions, sender.address), sender, asking),
  ]);
  const report = reviewTransactions(transactions, sender, { known });
  const planned = await Promise.all(
    transactions.map((transaction) => planOne(transaction, sender, { prices, freeNonce })),
  ).catch(keepReason);
  const spent = sum(transactions.map(({ value }) => value));
  const funds = (fee: bigint): Fact => ({ kind: 'funds', held, needed: spent + fee });
  if (planned instanceof CodedError) return refused(withFacts(report, [funds(0n)]), planned);

  const plans = planned.map(({ plan }) => plan);
  const likely = sum(planned.map(({ plan, likelyGas }) => likelyGas * plan.gasPrice));
  const most = sum(plans.map(({ gas, gasPrice }) => gas * gasPrice));
  const market = { gasPrice: prices.going, tip: prices.going };
  const rivalsOf = (nonce?: bigint) =>
    sender.pending
      .filter((sent) => sent.nonce === nonce)
      .map(decodeSigned)
      .map(({ gas, gasPrice }) => ({ gas, feeCap: gasPrice, tip: 0n }));
  const charges = plans.map(({ gas, gasPrice, nonce }) => ({
    gas,
    fees: { type: 0 as const, feeCap: gasPrice, tip: gasPrice },
    rivals: rivalsOf(nonce),
  }));
  const facts = [...planned.flatMap((one) => one.facts), feeFact(charges, market), funds(most)];
  const toSign = plans.map(({ replaces: _replaces, listsInTurn: _inTurn, ...fields }) => fields);
  const [{ gasPrice, nonce }] = plans as [Plan];
  const options = feeOptions({
    ...{ coin: network.coin, type: 0, fees: { feeCap: gasPrice, tip: gasPrice } },
    gases: planned.map(({ plan, likelyGas }) => ({ limit: plan.gas, likely: likelyGas })),
    market,
    floor: prices.least,
    rivals: rivalsOf(nonce),
  });
  return {
    fees: { ...options, most },
    report: {
      ...withFacts(report, facts, feeRows(network.coin, likely, most, nonce)),
      raw: rawJson(toSign.length === 1 ? toSign[0] : toSign),
    },
    steps: plans.map((plan) => ({ plan, summary: summarise(plan, sender) })),
  };
}
