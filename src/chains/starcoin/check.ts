// Turns a transaction into a plan with the node's help, and tells the person what it found.
import { formatAmount } from '../../model/amount.ts';
import { Code, CodedError, type ErrorData, toErrorData } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import {
  danger,
  notice,
  type Review,
  type Row,
  rawJson,
  type Warning,
} from '../../model/review.ts';
import type { Checked, Sender } from '../shared/family.ts';
import { askParameters } from './arguments.ts';
import { describe, type Learnt, onlyOne, toReview } from './describe.ts';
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
import { CANNOT_PAY, NOT_ACCEPTED } from './outcome.ts';
import { decodePayload, type Payload, type Transfer, transferOf } from './payload.ts';
import { extended, withoutPreview, withPreview } from './preview.ts';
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
  warnings: Warning[];
}

const willFail = (reason: string): string => `The node expects this to fail: ${reason}.`;
const discarded = (reason: string): Trial => ({ failure: { reason, isDiscarded: true } });

function turnWarnings({ sequence }: Transaction, { mined, next }: Turn): Warning[] {
  const replaces = `This replaces your pending transaction number ${sequence}, unless that one is mined first.`;
  const waits = 'Earlier transactions of this account are pending. The dry run leaves them out.';
  return [
    ...(sequence === undefined ? [] : [notice(replaces)]),
    ...((sequence ?? next) > mined ? [notice(waits)] : []),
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
    const { gasPrice, warnings } = choosePrice(transaction.gasPrice, nodePrice, rivals);
    const affordable = balance / gasPrice;
    const found = { gasPrice, prices: { nodePrice, rivals }, affordable, warnings };
    if (affordable < LEAST_GAS) return { ...found, trial: discarded(CANNOT_PAY) };
    if (sequence !== undefined && sequence < turn.mined)
      return { ...found, trial: discarded('the transaction to replace is no longer pending') };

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
      return { ...found, trial, warnings: [...warnings, ...turnWarnings(transaction, turn)] };
  }
  throw new CodedError(Code.unavailable, 'The account kept changing during the check. Try again.');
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

function expiryText(expiry: Expiry): string {
  if ('at' in expiry) return 'When the one that it replaces does';
  const { after } = expiry;
  const [count, unit] = after % 60n === 0n ? [after / 60n, 'minute'] : [after, 'second'];
  return `${count} ${unit}${count === 1n ? '' : 's'} after you confirm`;
}

function planRows(plan: Plan, gasUsed: bigint | undefined, { coin }: Network): Row[] {
  const feeFor = (gas: bigint): string => formatAmount({ ...coin, value: gas * plan.gasPrice });
  return [
    ...(gasUsed === undefined ? [] : [{ label: 'Network fee', text: feeFor(gasUsed) }]),
    { label: 'Fee at most', text: feeFor(plan.gas) },
    { label: 'Expires', text: expiryText(plan.expiry) },
  ];
}

/** What the person reads, and what the asker gets if it is not sent. */
function problemOf(trial: Exclude<Trial, { gasUsed: bigint }>): [string, ErrorData] {
  if ('error' in trial) {
    const said = trial.error.message.slice(0, 300).replace(/\.?$/, '.');
    return [`The node would not do a dry run: ${said}`, toErrorData(trial.error)];
  }
  const message = willFail(trial.failure.reason);
  return [message, { code: Code.internal, message }];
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
  const [{ trial, gasPrice, prices, affordable, warnings }, learnt, unwanted] = await Promise.all([
    rehearse(transaction, sender),
    learn(decoded, network),
    isUnwanted(transfer, network),
  ]);
  const described = describe(payload, network, learnt);
  let review: Review = extended(
    toReview(described),
    [],
    [...(unwanted ? [notice(willFail(NOT_ACCEPTED))] : []), ...warnings],
  );

  if ('gasUsed' in trial) {
    review = trial.effects
      ? await withPreview(review, trial.effects, { network, isTransfer })
      : withoutPreview(review, "The node's dry run gave no usable list of changes.", isTransfer);
  } else {
    const [text, refusal] = problemOf(trial);
    // With no dry run to measure, only a limit from the asker lets it be sent.
    if (!askedGas(transaction) || ('failure' in trial && trial.failure.isDiscarded)) {
      const unsent = { label: 'Network fee', text: 'None. It cannot be sent.' };
      const shown = extended(review, [unsent], [notice(text)]);
      return { review: { ...shown, raw: rawJson(transaction) }, refusal };
    }
    review = withoutPreview(review, text, isTransfer);
    if ('failure' in trial)
      review = extended(review, [], [danger('A transaction that fails still costs its fee.')]);
  }

  const gasUsed = 'gasUsed' in trial ? trial.gasUsed : undefined;
  const { gas, warnings: gasWarnings } = chooseGas(transaction, affordable, gasUsed ?? 0n);
  const plan: Plan = { payload, expiry, sequence, gas, gasPrice, chainId: chainIdOf(network) };
  review = extended(review, planRows(plan, gasUsed, network), gasWarnings);
  return {
    review: { ...review, raw: rawJson(plan) },
    fees: feeOptions(plan, gasUsed ?? gas, prices, network.coin),
    steps: [{ plan, summary: described.summary }],
  };
}
