// Turns a transaction into a plan with the node's help, and tells the person what it found.
import { bytesToHex, randomBytes } from '@noble/hashes/utils';
import { formatAmount } from '../../model/amount.ts';
import { mapFew } from '../../model/chunks.ts';
import { Code, type ErrorData, toErrorData } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { danger, notice, type Review, type Row, type Warning } from '../../model/review.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import type { Checked, Sender } from '../shared/family.ts';
import { hashOf, toAddress } from './address.ts';
import { decodeUint } from './bytes.ts';
import { describe, type Learnt, onlyOne } from './describe.ts';
import { dryRun, faultError, isFalse, type Trial } from './dry-run.ts';
import { applyRule, askNetworkFee, askWitnesses, type Fees, feeOptions, totalOf } from './fees.ts';
import { GAS_HASH } from './known-tokens.ts';
import { askBlockCount, askMagic, keepRefusal } from './node.ts';
import { transactionHash, type Witness } from './raw-transaction.ts';
import { buildScript } from './script.ts';
import { Scope } from './signers.ts';
import { isOnNode } from './status.ts';
import { askBalance, askUnit, knownUnit } from './tokens.ts';
import { builtRaw, type Plan, type Transaction } from './transaction.ts';
import { flowsOf, transferOf, transfersOf } from './transfer.ts';

/** A contract can emit transfers without end. The rest are shown in their smallest units. */
const MAX_TOKENS_NAMED = 12;
const COSTS_FEE = 'A transaction that fails still costs its fee.';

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
async function askShortfall(
  { calls, signers, isSweep }: Transaction,
  { movements }: Trial,
  fees: Fees,
  sender: Sender,
): Promise<string | undefined> {
  const own = hashOf(sender.address);
  if (signers[0]?.account !== own || isSweep) return undefined;
  const [sent = 0n, got = 0n] = flowsOf(own, calls, movements).map((flow) => flow.get(GAS_HASH));
  const needed = totalOf(fees) + (sent > got ? sent - got : 0n);
  const held = await askBalance(GAS_HASH, sender);
  const gas = (value: bigint): string => formatAmount({ ...sender.network.coin, value });
  if (held >= needed) return undefined;
  return `With its fee this needs ${gas(needed)}, and the account holds ${gas(held)}.`;
}

function missingSignature(
  { signers, isForAsker }: Transaction,
  witnesses: (Witness | undefined)[],
  { address }: Sender,
): string | undefined {
  const absent = signers.find(({ account }, at) => !witnesses[at] && account !== hashOf(address));
  if (!absent || isForAsker) return undefined;
  return `It also needs the signature of ${toAddress(absent.account)}. Collect that with signTransaction first.`;
}

async function askStaleness(transaction: Transaction, sender: Sender): Promise<string | undefined> {
  const raw = builtRaw(transaction);
  if (!raw) return undefined;
  if (await isOnNode(transactionHash(raw), sender.network)) return 'It has been sent already.';
  const isLate = (await askBlockCount(sender.network)) > raw.validUntilBlock;
  return isLate ? `It expired with block ${raw.validUntilBlock}.` : undefined;
}

function trialWarnings({ calls }: Transaction, trial: Trial, { systemFee }: Fees): Warning[] {
  if (trial.fault) return [danger(`${faultError(trial.fault).message} ${COSTS_FEE}`)];
  if (systemFee < trial.gasUsed)
    return [danger(`The site's system fee is too low for this to finish. ${COSTS_FEE}`)];
  // Each call leaves its result on the stack, unless it aborts on it.
  const stack: unknown[] = Array.isArray(trial.result.stack) ? trial.result.stack : [];
  const isDeclined = calls
    .filter(({ abortOnFail }) => !abortOnFail)
    .some((call, at) => transferOf(call) && isFalse(stack[at]));
  const declined = 'In the dry run a token declined its transfer. The fee is paid all the same.';
  return isDeclined ? [notice(declined)] : [];
}

/** Transfers under the narrow scope say by themselves what leaves, but not what comes back. */
function previewRows({ calls, signers }: Transaction, { movements }: Trial, own: Hex): Row[] {
  const isNarrow = signers.every(({ scopes }) => scopes <= Scope.CalledByEntry);
  const [, inflow] = flowsOf(own, calls, movements);
  if (isNarrow && calls.every(transferOf) && inflow.size === 0) return [];
  const text = movements
    ? 'Any NEP-17 tokens that it moved are shown above. The real run can differ.'
    : 'It did not tell what this would move.';
  return [{ label: 'Dry run', text }];
}

export async function checkTransactions(
  transactions: Transaction[],
  sender: Sender,
): Promise<Checked<Plan>> {
  const transaction = onlyOne(transactions);
  const { calls, signers, built, isForAsker } = transaction;
  const { network } = sender;
  const [magic, trial, witnesses, staleness] = await Promise.all([
    askMagic(network),
    dryRun(transaction, network),
    askWitnesses(transaction, sender),
    askStaleness(transaction, sender),
  ]);
  const [units, quote] = await Promise.all([
    askUnits(transaction, trial, sender),
    askNetworkFee(transaction, witnesses, network).catch(keepRefusal),
  ]);
  function refuse(refusal: ErrorData): Checked<Plan> {
    const { review } = describe(transaction, sender, { units });
    return { review: { ...review, warnings: [notice(refusal.message)] }, refusal };
  }

  const hindrance = staleness ?? missingSignature(transaction, witnesses, sender);
  if (hindrance) return refuse({ code: Code.invalidParams, message: hindrance });
  // With no figure from the node, only one from the asker lets it go on.
  if (trial.fault && 'extra' in transaction.systemFee)
    return refuse(toErrorData(faultError(trial.fault)));
  if (quote instanceof NodeError && 'extra' in transaction.networkFee)
    return refuse(toErrorData(quote));

  const least = quote instanceof NodeError ? undefined : quote;
  const fees = {
    systemFee: applyRule(transaction.systemFee, trial.gasUsed),
    networkFee: applyRule(transaction.networkFee, least ?? 0n),
  };
  const obstacle =
    fees.networkFee < (least ?? 0n)
      ? "The site's network fee is less than the network takes."
      : await askShortfall(transaction, trial, fees, sender);
  if (obstacle && !isForAsker) return refuse({ code: Code.unavailable, message: obstacle });

  const needed = trial.gasUsed + (least ?? 0n);
  const learnt = { units, movements: trial.movements, fees, needed };
  const { review: described, summary } = describe(transaction, sender, learnt);
  const review: Review = {
    ...described,
    rows: [...previewRows(transaction, trial, hashOf(sender.address)), ...described.rows],
    warnings: [
      ...(described.warnings ?? []),
      ...trialWarnings(transaction, trial, fees),
      ...(obstacle ? [notice(obstacle)] : []),
    ],
  };
  const fixed = builtRaw(transaction) ?? {
    ...{ ...fees, signers, script: buildScript(calls), witnesses: [] },
    nonce: decodeUint(bytesToHex(randomBytes(4))),
  };
  return {
    review,
    fees: feeOptions(fees, built ? undefined : least, network.coin),
    steps: [{ plan: { ...fixed, magic }, summary }],
  };
}
