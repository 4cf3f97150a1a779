// Turns transactions into plans with the node's help, and reports what it found.

import { max, min, sum } from '../../model/amount.ts';
import { CodedError } from '../../model/errors.ts';
import { type Fact, finding, withFacts } from '../../model/facts.ts';
import type { Network } from '../../model/network.ts';
import { rawJson } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { rivalFacts } from '../shared/facts.ts';
import type { Checked, Sender } from '../shared/family.ts';
import { feeFact, feeRows, upFrontCost } from './cost.ts';
import { dataFee } from './data-fee.ts';
import { assertNoneUndelegates } from './delegation.ts';
import { describe, reviewTransactions } from './describe.ts';
import { feeOptions } from './fee-options.ts';
import { chooseFees, likelyPrice, type Market, readMarket } from './fees.ts';
import { estimateGas, intrinsicGas, leastGas, TRANSFER_GAS, withMargin } from './gas.ts';
import { askQuantity, chainIdOf } from './node.ts';
import { decodeSigned, type Plan } from './plan.ts';
import { waitingFacts } from './prepare.ts';
import { inspect } from './preview/inspect.ts';
import { failureReason, revertOf } from './preview/revert.ts';
import type { Transaction } from './transaction.ts';

/** The ceiling for a batch's call that cannot be estimated until the calls before it are mined. */
const UNESTIMATED_GAS = 1_500_000n;

/** The code under which nodes refuse a transaction. */
const INVALID_INPUT = -32000;

interface Planned {
  plan: Plan;
  likelyGas: bigint;
  facts: Fact[];
}

const willFail = (error: NodeError): Fact => ({
  kind: 'failed-trial',
  reason: failureReason(error),
});

function chooseGas(
  transaction: Transaction,
  estimate: bigint | NodeError,
  isLaterCall: boolean,
): { gas: bigint; facts: Fact[] } | NodeError {
  if (isLaterCall) {
    if (estimate instanceof NodeError)
      return { gas: intrinsicGas(transaction) + UNESTIMATED_GAS, facts: [] };
    return { gas: transaction.data === '0x' ? withMargin(estimate) : estimate * 3n, facts: [] };
  }
  const { gas } = transaction;
  if (gas !== undefined && gas >= leastGas(transaction, estimate)) {
    if (estimate instanceof NodeError) return { gas, facts: [willFail(estimate)] };
    const tooLow = finding('finding.gasUnderEstimate', { gas, estimate });
    return { gas, facts: gas < estimate ? [tooLow] : [] };
  }
  if (estimate instanceof NodeError) return estimate;
  const facts = gas === undefined ? [] : [finding('finding.gasImpossible', { gas })];
  return { gas: withMargin(estimate), facts };
}

function planOne(
  transaction: Transaction,
  estimate: bigint | NodeError,
  { network, pending }: Sender,
  { market, isLaterCall }: { market: Market; isLaterCall: boolean },
): Planned | NodeError {
  const chosen = chooseGas(transaction, estimate, isLaterCall);
  if (chosen instanceof NodeError) return chosen;
  const { to, value, data, accessList, nonce, undelegates } = transaction;
  const replaced = pending.filter((sent) => sent.nonce === nonce);
  const rivals = replaced.map(decodeSigned);
  const { gas } = chosen;
  const { fees, facts } = chooseFees(transaction, { market, floor: network.feeFloor, rivals, gas });
  return {
    plan: {
      chainId: chainIdOf(network),
      to,
      value,
      data,
      accessList,
      nonce,
      gas,
      ...fees,
      replaces: replaced.map(({ hash }) => hash),
      estimateInTurn: isLaterCall,
      ...(undelegates && { undelegates }),
    },
    likelyGas: typeof estimate === 'bigint' && estimate < gas ? estimate : gas,
    facts: [...chosen.facts, ...rivalFacts(replaced, nonce), ...facts],
  };
}

function ceilingFacts({ gas, feeCap }: Plan, { coin, feeCeiling }: Network): Fact[] {
  if (feeCeiling === undefined || gas * feeCap <= feeCeiling) return [];
  return [finding('finding.overFeeCeiling', { most: { ...coin, value: feeCeiling } })];
}

export async function checkTransactions(
  transactions: Transaction[],
  sender: Sender,
): Promise<Checked<Plan>> {
  const { network, address } = sender;
  assertNoneUndelegates(sender, transactions[0]?.nonce);
  const [market, balance, estimated, found] = await Promise.all([
    readMarket(network),
    askQuantity(network, 'eth_getBalance', [address, 'latest']),
    Promise.all(
      transactions.map(async (transaction) => ({
        transaction,
        estimate: await estimateGas(transaction, sender),
      })),
    ),
    // A trial would run the delegate, which the real transaction never does.
    sender.wantsPreview && !transactions[0]?.undelegates
      ? inspect(transactions, sender)
      : undefined,
  ]);
  const [first] = estimated;
  // On XDC no estimate fails for lack of coin, as every call is made with all that there can be.
  const isShort =
    network.traits?.includes('boundless-caller') && (first?.transaction.value ?? 0n) > balance;
  const findings = found && {
    ...found,
    isBehind: sender.pending.length > 0,
    isRefused: isShort || first?.estimate instanceof NodeError,
  };
  const report = reviewTransactions(transactions, sender, findings);
  const spent = sum(transactions.map((transaction) => describe(transaction, sender).spent));
  const funds = (fee: bigint, upFront?: bigint): Fact => ({
    kind: 'funds',
    held: balance,
    needed: spent + fee,
    upFront,
  });
  const refused = (error: CodedError, facts: Fact[]): Checked<Plan> => {
    const unsent = { label: say('label.networkFee'), text: say('evm.noEstimate') };
    const told = withFacts(report, [...facts, funds(0n)], [unsent]);
    return { report: told, refusal: revertOf(error) };
  };
  if (isShort) return refused(new CodedError(INVALID_INPUT, say('error.insufficientFunds')), []);
  const gasUsed = (found?.preview && 'gasUsed' in found.preview && found.preview.gasUsed) || [];
  const isGuess = estimated.some(
    ({ estimate }, at) => at > 0 && estimate instanceof NodeError && !gasUsed[at],
  );
  const planned: Planned[] = [];
  for (const [index, { transaction, estimate }] of estimated.entries()) {
    const one = planOne(transaction, estimate, sender, { market, isLaterCall: index > 0 });
    if (one instanceof NodeError) return refused(one, [willFail(one)]);
    // The estimate of a later call knows nothing of the calls before it. The trial does.
    const used = index > 0 ? gasUsed[index] : undefined;
    planned.push(used ? { ...one, likelyGas: min(used, one.plan.gas) } : one);
  }

  const plans = planned.map(({ plan }) => plan);
  const [lead] = plans as [Plan];
  const isSweep = transactions.some((transaction) => transaction.isSweep);
  const extra = sum(await Promise.all(plans.map((plan) => dataFee(plan, network, isSweep))));
  const likely =
    extra + sum(planned.map(({ plan, likelyGas }) => likelyGas * likelyPrice(plan, market)));
  const most = max(likely, extra + sum(plans.map(({ gas, feeCap }) => gas * feeCap)));
  const rivalsOf = (nonce?: bigint) =>
    sender.pending.filter((sent) => sent.nonce === nonce).map(decodeSigned);
  // A contract can use up the whole limit, whatever it used when it was estimated.
  const charges = planned.map(({ plan, likelyGas }) => ({
    gas: likelyGas === TRANSFER_GAS ? likelyGas : plan.gas,
    fees: plan,
    rivals: rivalsOf(plan.nonce),
  }));
  const facts = [
    ...planned.flatMap((one) => [...one.facts, ...ceilingFacts(one.plan, network)]),
    feeFact(charges, market, network.feeFloor),
    // A sweep works its amount out from the fee. A later call may be paid for by an earlier one.
    funds(most, isSweep ? undefined : upFrontCost(lead, network)),
    ...(await waitingFacts(lead, sender)),
  ];
  const { type, feeCap, tip, nonce } = lead;
  const terms = {
    ...{ coin: network.coin, type, fees: { feeCap, tip }, market, floor: network.feeFloor ?? 0n },
    gases: planned.map(({ plan, likelyGas }) => ({ limit: plan.gas, likely: likelyGas })),
    rivals: rivalsOf(nonce),
  };
  return {
    // The data fee follows the parent chain's prices until the block, so there is room for it to double.
    fees: { ...feeOptions(terms, extra), most, headroom: extra },
    report: {
      ...withFacts(report, facts, feeRows(network.coin, isGuess ? undefined : likely, most, nonce)),
      raw: rawJson(plans.length === 1 ? plans[0] : plans),
    },
    steps: plans.map((plan) => ({
      plan,
      summary: describe(plan, sender, findings?.known).summary,
    })),
  };
}
