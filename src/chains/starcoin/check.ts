// Turns a transaction into a plan with the node's help, and reports what it found.

import type { Amount } from '../../model/amount.ts';
import { Code, CodedError, type ErrorData, toErrorData, toProblem } from '../../model/errors.ts';
import { type Fact, finding, withFacts } from '../../model/facts.ts';
import type { Network } from '../../model/network.ts';
import { type Row, rawJson } from '../../model/review.ts';
import { say, type Words } from '../../model/words/say.ts';
import { rivalFacts } from '../shared/facts.ts';
import type { Checked, Sender } from '../shared/family.ts';
import { askParameters } from './arguments.ts';
import { describe, type Learnt, onlyOne, toReport } from './describe.ts';
import { dryRun, type Trial } from './dry-run.ts';
import {
  askedGas,
  chooseGas,
  choosePrice,
  feeOptions,
  LEAST_GAS,
  type Prices,
  trialGas,
} from './gas.ts';
import { isStc, STC } from './move-type.ts';
import { ask, chainIdOf, readU64 } from './node.ts';
import { CANNOT_PAY, discarded, NOT_ACCEPTED } from './outcome.ts';
import { decodePayload, type Payload, type Transfer, transferOf } from './payload.ts';
import { withoutPreview, withPreview } from './preview.ts';
import { askBalance, askSequence, refusesToken } from './resources.ts';
import { askTurn, type Turn } from './sequence.ts';
import { askUnit } from './tokens.ts';
import { type Expiry, expiryTime, type Plan, type Transaction } from './transaction.ts';

const MAX_ATTEMPTS = 3;

interface Rehearsal {
  trial: Trial;
  gasPrice: bigint;
  prices: Prices;
  /** The most gas that the account's STC pays for. */
  affordable: bigint;
  balance: bigint;
  facts: Fact[];
}

function turnFacts({ sequence }: Transaction, { mined, next }: Turn, { pending }: Sender): Fact[] {
  return [
    ...rivalFacts(
      pending.filter(({ nonce }) => nonce === sequence),
      sequence,
    ),
    ...((sequence ?? next) > mined ? [finding('finding.starcoinBehind')] : []),
  ];
}

async function rehearse(transaction: Transaction, sender: Sender): Promise<Rehearsal> {
  const { network, address } = sender;
  const { payload, expiry, sequence } = transaction;
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const [turn, balance, nodePrice] = await Promise.all([
      askTurn(sender),
      askBalance(sender, STC),
      ask(network, 'txpool.gas_price', [], readU64),
    ]);
    const rivals = turn.queued.filter((queued) => queued.sequence === (sequence ?? turn.next));
    const gasPrice = choosePrice(transaction.gasPrice, nodePrice, rivals);
    const affordable = balance / gasPrice;
    const found = { gasPrice, prices: { nodePrice, rivals }, affordable, balance, facts: [] };
    if (affordable < LEAST_GAS) return { ...found, trial: { failure: discarded(CANNOT_PAY) } };
    if (sequence !== undefined && sequence < turn.mined)
      return { ...found, trial: { failure: discarded(say('error.move.notPending')) } };

    const raw = {
      ...{ sender: address, payload, gasPrice, chainId: chainIdOf(network) },
      // A dry run takes no number but the one that the chain will run next.
      sequence: turn.mined,
      gas: trialGas(transaction, affordable),
      expiresAt: expiryTime(expiry, turn.now),
    };
    const trial = await dryRun(raw, sender);
    // Changes are differences between two readings. A block in between would falsify them.
    const [balanceNow, minedNow] = await Promise.all([
      askBalance(sender, STC),
      askSequence(sender),
    ]);
    if (balanceNow === balance && minedNow === turn.mined)
      return { ...found, trial, facts: turnFacts(transaction, turn, sender) };
  }
  throw new CodedError(Code.unavailable, say('error.starcoinKeptChanging'));
}

async function learn(payload: Payload, network: Network): Promise<Learnt> {
  const transfer = transferOf(payload);
  if (transfer) return { unit: await askUnit(transfer.token, network) };
  const call = payload.kind === 'script' ? undefined : payload.call;
  return { parameters: call?.args.length ? await askParameters(call, network) : undefined };
}

async function isUnwanted(transfer: Transfer | undefined, network: Network): Promise<boolean> {
  if (!transfer || isStc(transfer.token)) return false;
  return refusesToken({ network, address: transfer.to }, transfer.token);
}

function expiryText(expiry: Expiry): Words {
  if ('at' in expiry) return say('starcoin.expiresWithRival');
  const { after } = expiry;
  return after % 60n === 0n
    ? say('starcoin.expiresInMinutes', { count: after / 60n })
    : say('starcoin.expiresInSeconds', { count: after });
}

function planRows(plan: Plan, gasUsed: bigint | undefined, { coin }: Network): Row[] {
  const feeFor = (gas: bigint): Amount => ({ ...coin, value: gas * plan.gasPrice });
  return [
    ...(gasUsed === undefined ? [] : [{ label: say('label.networkFee'), amount: feeFor(gasUsed) }]),
    { label: say('label.feeAtMost'), amount: feeFor(plan.gas) },
    { label: say('label.expires'), text: expiryText(plan.expiry) },
  ];
}

/** What the person reads, and what the asker gets if it is not sent. */
function problemOf(trial: Exclude<Trial, { gasUsed: bigint }>): [Fact, ErrorData] {
  if ('error' in trial) {
    const said = trial.error.message.slice(0, 300).replace(/\.?$/, '.');
    return [finding('finding.dryRunRefused', { said }), toErrorData(trial.error)];
  }
  const reason = trial.failure.words;
  const error = new CodedError(Code.internal, say('error.move.willFail', { reason }));
  return [{ kind: 'failed-trial', reason }, toProblem(error)];
}

export async function checkTransactions(
  transactions: Transaction[],
  sender: Sender,
): Promise<Checked<Plan>> {
  const transaction = onlyOne(transactions);
  const { payload, expiry, sequence } = transaction;
  const { network } = sender;
  const decoded = decodePayload(payload);
  const transfer = transferOf(decoded);
  const isTransfer = transfer !== undefined;
  const [{ trial, gasPrice, prices, affordable, balance, facts }, learnt, unwanted] =
    await Promise.all([
      rehearse(transaction, sender),
      learn(decoded, network),
      isUnwanted(transfer, network),
    ]);
  const described = describe(payload, network, learnt);
  const gasUsed = 'gasUsed' in trial ? trial.gasUsed : undefined;
  const sent = transfer && isStc(transfer.token) ? transfer.amount : 0n;
  let report = withFacts(toReport(described), [
    ...(unwanted ? [{ kind: 'failed-trial' as const, reason: NOT_ACCEPTED }] : []),
    ...facts,
    { kind: 'funds', held: balance, needed: sent + (gasUsed ?? LEAST_GAS) * gasPrice },
  ]);

  if ('gasUsed' in trial) {
    report = trial.effects
      ? await withPreview(report, trial.effects, { network, isTransfer })
      : withoutPreview(report, finding('finding.dryRunUnusable'), isTransfer);
  } else {
    const [cause, refusal] = problemOf(trial);
    // With no dry run to measure, only a limit from the asker lets it be sent.
    if (!askedGas(transaction) || ('failure' in trial && trial.failure.isDiscarded)) {
      const unsent = { label: say('label.networkFee'), text: say('review.noFee') };
      const shown = withFacts(report, [cause], [unsent]);
      return { report: { ...shown, raw: rawJson(transaction) }, refusal };
    }
    report = withoutPreview(report, cause, isTransfer);
  }

  const { gas, facts: gasFacts } = chooseGas(transaction, affordable, gasUsed ?? 0n);
  const plan: Plan = { payload, expiry, sequence, gas, gasPrice, chainId: chainIdOf(network) };
  const replaces = sender.pending.filter(({ nonce }) => nonce === sequence).map(({ hash }) => hash);
  const usual = gas * choosePrice(undefined, prices.nodePrice, prices.rivals);
  const fee = { kind: 'fee', offered: gas * gasPrice, usual } as const;
  report = withFacts(report, [fee, ...gasFacts], planRows(plan, gasUsed, network));
  return {
    report: { ...report, raw: rawJson(plan) },
    fees: feeOptions(plan, gasUsed ?? gas, prices, network.coin),
    steps: [{ plan: { ...plan, replaces }, summary: described.summary }],
  };
}
