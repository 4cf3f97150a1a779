// Turns a transaction into a plan with the node's help, and reports what it found.

import { bytesToHex, randomBytes } from '@noble/hashes/utils';
import { type Amount, max } from '../../model/amount.ts';
import { mapFew } from '../../model/chunks.ts';
import { Code, CodedError, toProblem } from '../../model/errors.ts';
import { type Fact, finding, type Report, withFacts } from '../../model/facts.ts';
import type { Hex } from '../../model/fields.ts';
import { asIs, type Row } from '../../model/review.ts';
import { type ErrorText, say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { unsendable } from '../shared/facts.ts';
import type { Checked, Sender } from '../shared/family.ts';
import { hashOf, toAddress } from './address.ts';
import { decodeUint } from './bytes.ts';
import { declinedIn } from './declined.ts';
import { describe, type Learnt, onlyOne } from './describe.ts';
import { dryRun, faultError, type Trial } from './dry-run.ts';
import { applyRule, askNetworkFee, type Fees, feeOptions, totalOf } from './fees.ts';
import { GAS_HASH } from './known-tokens.ts';
import { askStranded, askVoteLoss, type Flows, netOutflow } from './leftovers.ts';
import { askBlockCount, askLifetime, askMagic, keepRefusal } from './node.ts';
import { transactionHash } from './raw-transaction.ts';
import { buildScript } from './script.ts';
import { Scope } from './signers.ts';
import { isOnNode } from './status.ts';
import { askBalance, askUnit, knownUnit } from './tokens.ts';
import { builtRaw, type Plan, type Transaction } from './transaction.ts';
import { flowsOf, transferOf, transfersOf } from './transfer.ts';
import { askSignings } from './witnesses.ts';

/** A contract can emit transfers without end. The rest are shown in their smallest units. */
const MAX_TOKENS_NAMED = 12;
const MAX_SIGNERS_AND_ATTRIBUTES = 16;

async function askUnits(
  { calls }: Transaction,
  { movements }: Trial,
  sender: Sender,
): Promise<Learnt['units']> {
  const flows = flowsOf(hashOf(sender.address), calls, movements);
  const contracts = new Set([
    ...flows.flatMap((totals) => [...totals.keys()]),
    ...transfersOf(calls).map(({ contract }) => contract),
  ]);
  const unknown = [...contracts].filter((contract) => !knownUnit(contract, sender));
  return new Map(
    await mapFew(unknown.slice(0, MAX_TOKENS_NAMED), async (contract) => {
      return [contract, await askUnit(contract, sender.network)] as const;
    }),
  );
}

/** A dry run does not take the fee first, as the chain does. */
async function askFunds(
  flows: Flows,
  fees: Fees,
  sender: Sender,
): Promise<Extract<Fact, { kind: 'funds' }>> {
  const needed = totalOf(fees) + max(netOutflow(flows, GAS_HASH), 0n);
  return { kind: 'funds', held: await askBalance(GAS_HASH, sender), needed };
}

async function askStaleness(
  transaction: Transaction,
  sender: Sender,
): Promise<ErrorText | undefined> {
  const raw = builtRaw(transaction);
  if (!raw) return undefined;
  if (await isOnNode(transactionHash(raw), sender.network)) return say('error.neoSentAlready');
  const isLate = (await askBlockCount(sender.network)) > raw.validUntilBlock;
  return isLate ? say('error.neoExpired', { block: raw.validUntilBlock }) : undefined;
}

function trialFacts({ calls }: Transaction, trial: Trial, { systemFee }: Fees): Fact[] {
  if (trial.fault) return [{ kind: 'failed-trial', reason: asIs(trial.fault) }];
  if (systemFee < trial.gasUsed)
    return [{ kind: 'failed-trial', reason: say('neo.systemFeeTooLow') }];
  const kinds = new Set(declinedIn(calls, trial.result.stack).map(({ isTransfer }) => isTransfer));
  return [...kinds].map((isTransfer) =>
    finding(isTransfer ? 'finding.neoDeclined' : 'finding.neoVoteDeclined'),
  );
}

/** Transfers under the narrow scope say by themselves what leaves, but not what comes back. */
function previewRows({ calls, signers }: Transaction, { movements }: Trial, own: Hex): Row[] {
  const isNarrow = signers.every(({ scopes }) => scopes <= Scope.CalledByEntry);
  const [, inflow] = flowsOf(own, calls, movements);
  if (isNarrow && calls.every(transferOf) && inflow.size === 0) return [];
  const text = movements ? say('neo.dryRun') : say('neo.dryRunSilent');
  return [{ label: say('label.dryRun'), text }];
}

/** With no nonce to share, a transaction names the refused ones that must not be mined as well. */
function conflictsFor({ built, isForAsker, signers }: Transaction, { unsent = [] }: Sender): Hex[] {
  // The dApps' form of a transaction has no place for an attribute.
  if (built || isForAsker) return [];
  return unsent
    .slice(0, MAX_SIGNERS_AND_ATTRIBUTES - signers.length)
    .map(({ hash }) => hash as Hex);
}

export async function checkTransactions(
  transactions: Transaction[],
  sender: Sender,
): Promise<Checked<Plan>> {
  const transaction = onlyOne(transactions);
  const { calls, signers, built, isForAsker, isSweep } = transaction;
  const { network } = sender;
  const own = hashOf(sender.address);
  const conflicts = conflictsFor(transaction, sender);
  const [magic, lifetime, trial, signings, staleness] = await Promise.all([
    askMagic(network),
    askLifetime(network),
    dryRun(transaction, network),
    askSignings(transaction, sender),
    askStaleness(transaction, sender),
  ]);
  const [units, quote] = await Promise.all([
    askUnits(transaction, trial, sender),
    askNetworkFee(transaction, signings, network, conflicts).catch(keepRefusal),
  ]);
  function refuse(error: CodedError, why?: Fact): Checked<Plan> {
    const { report } = describe(transaction, sender, { units });
    const refusal = toProblem(error);
    return { report: withFacts(report, [why ?? unsendable(refusal)]), refusal };
  }

  if (staleness) return refuse(new CodedError(Code.invalidParams, staleness));
  const awaited = signers.find((_signer, at) => signings[at]?.isAwaited);
  if (awaited && !isForAsker) {
    const missing = say('error.neoSignatureMissing', { account: toAddress(awaited.account) });
    return refuse(new CodedError(Code.invalidParams, missing));
  }
  // With no figure from the node, only one from the asker lets it go on.
  if (trial.fault && 'extra' in transaction.systemFee)
    return refuse(faultError(trial.fault), { kind: 'failed-trial', reason: asIs(trial.fault) });
  if (quote instanceof NodeError && 'extra' in transaction.networkFee) return refuse(quote);

  const least = quote instanceof NodeError ? undefined : quote;
  const fees = {
    systemFee: applyRule(transaction.systemFee, trial.gasUsed),
    networkFee: applyRule(transaction.networkFee, least ?? 0n),
  };
  const isUnderpaid = fees.networkFee < (least ?? 0n);
  if (isUnderpaid && !isForAsker)
    return refuse(new CodedError(Code.unavailable, say('error.neoUnderpaid')));
  const flows = flowsOf(own, calls, trial.movements);
  const pays = signers[0]?.account === own;
  const funds = pays && !isSweep ? await askFunds(flows, fees, sender) : undefined;
  if (funds && funds.held < funds.needed && !isForAsker) {
    const gas = (value: bigint): Amount => ({ ...network.coin, value });
    const short = say('error.neoShort', { needed: gas(funds.needed), held: gas(funds.held) });
    return refuse(new CodedError(Code.unavailable, short), funds);
  }

  const needed = trial.gasUsed + (least ?? 0n);
  const left = funds && funds.held - funds.needed;
  const drains = isSweep || (left !== undefined && left >= 0n && left < needed);
  const leftovers = await Promise.all([
    askVoteLoss(flows, sender),
    drains ? askStranded(flows, sender) : [],
  ]);
  const isGuessed = signings.some(({ witness, isAwaited }) => isAwaited && !witness);
  const learnt = { units, movements: trial.movements, fees, needed, lifetime };
  const { report: described, summary } = describe(transaction, sender, learnt);
  const report: Report = {
    ...described,
    rows: [...previewRows(transaction, trial, own), ...described.rows],
    facts: [
      ...(described.facts ?? []),
      ...trialFacts(transaction, trial, fees),
      ...(isUnderpaid ? [finding('finding.neoUnderpaid')] : []),
      ...(isGuessed && 'extra' in transaction.networkFee ? [finding('finding.neoFeeGuessed')] : []),
      ...leftovers.flat(),
      ...(funds ? [funds] : []),
    ],
  };
  const fixed = builtRaw(transaction) ?? {
    ...{ ...fees, signers, conflicts, script: buildScript(calls), witnesses: [] },
    nonce: decodeUint(bytesToHex(randomBytes(4))),
  };
  const expiry = built ? { atBlock: built.validUntilBlock } : { afterBlocks: lifetime.blocks };
  return {
    report,
    fees: feeOptions(fees, built ? undefined : least, network.coin),
    steps: [{ plan: { ...fixed, magic, expiry }, summary }],
  };
}
