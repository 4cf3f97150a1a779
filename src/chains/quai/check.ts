// Turns transactions into plans with the node's help, and tells the person what it found.

import { formatAmount, min, sum } from '../../model/amount.ts';
import { Code, CodedError, toErrorData } from '../../model/errors.ts';
import { readQuantity } from '../../model/fields.ts';
import { notice, type Review, type Row, rawJson, type Warning } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import {
  chainIdOf,
  chooseFees,
  feeOptions,
  intrinsicGas,
  keepRefusal,
  learn,
  namedIn,
  previewDeadline,
  withMargin,
} from '../evm/index.ts';
import type { Checked, Sender, SignedTransaction } from '../shared/family.ts';
import { isUsableAddress } from './address.ts';
import { reviewTransactions, summarise } from './describe.ts';
import { ask, balance, contracts } from './node.ts';
import type { Plan } from './plan.ts';
import { nextNonce } from './prepare.ts';
import { type Call, createAccessList, estimateGas } from './simulate.ts';
import type { Transaction } from './transaction.ts';
import { decodeSigned } from './wire.ts';

interface Planned {
  plan: Plan;
  likelyGas: bigint;
  warnings: Warning[];
}

const willFail = ({ message }: CodedError): Warning =>
  notice(`The node expects this to fail: ${message.slice(0, 300)}`);

/** A payment with no data runs code too, if a contract receives it. */
async function runsCode({ to, data }: Transaction, { network }: Sender): Promise<boolean> {
  if (!to || data !== '0x') return true;
  return isUsableAddress(to) && (await contracts.code(network, to)) !== '0x';
}

/** Pelagus discards a site's limit, so sites send ones that are too low, and those are raised. */
function chooseGas(asked: bigint | undefined, estimate: bigint): [bigint, Warning[]] {
  if (asked === undefined) return [withMargin(estimate), []];
  if (asked >= estimate) return [asked, []];
  const raised = `The gas limit of ${asked} is under the node's estimate of ${estimate}, so it was raised.`;
  return [withMargin(estimate), [notice(raised)]];
}

/** The going price is the base fee plus a fifth, and the node refuses less than the base fee. */
const baseFeeOf = (going: bigint): bigint => (going * 5n + 5n) / 6n;

function choosePrice(
  { value, data, gasPrice, priceCeiling }: Transaction,
  going: bigint,
  rivals: SignedTransaction[],
): [bigint, Warning[]] {
  const asked = gasPrice ?? min(priceCeiling ?? going, going);
  const isUnderBaseFee = asked < baseFeeOf(going);
  const { fees, warnings } = chooseFees(
    { value, data, type: 0, feeCap: asked },
    {
      market: { gasPrice: going, tip: going },
      floor: isUnderBaseFee ? going : 0n,
      rivals: rivals.map(decodeSigned).map((rival) => ({ feeCap: rival.gasPrice, tip: 0n })),
    },
  );
  return [fees.feeCap, warnings];
}

async function planOne(
  transaction: Transaction,
  sender: Sender,
  { going, freeNonce }: { going: bigint; freeNonce: bigint },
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
  const [gasPrice, priceWarnings] = choosePrice(transaction, going, rivals);
  const planned = (gas: bigint, likelyGas: bigint, gasWarnings: Warning[]): Planned => {
    const warnings = [...gasWarnings, ...priceWarnings];
    if (rivals.length > 0) {
      const replacing = `This replaces your pending transaction with nonce ${nonce}, unless that one is mined first.`;
      warnings.unshift(notice(replacing));
    }
    const chainId = chainIdOf(sender.network);
    const replaces = rivals.map(({ hash }) => hash);
    return {
      plan: { chainId, to, value, data, nonce, gas, gasPrice, accessList, replaces, listsInTurn },
      likelyGas,
      warnings,
    };
  };

  if (estimate instanceof NodeError) {
    // One that is complete may rely on a pending transaction, which the node's trial leaves out.
    if (!keepsList || askedGas === undefined || askedGas < intrinsicGas(asked)) throw estimate;
    return planned(askedGas, askedGas, [willFail(estimate)]);
  }
  const [gas, gasWarnings] = chooseGas(askedGas, estimate);
  // What leaves the zone or the ledger takes all its gas along.
  return planned(gas, to && !isUsableAddress(to) ? gas : estimate, gasWarnings);
}

/** Keeps as a value the reasons why a transaction cannot be sent. A dead node is none of them. */
function keepReason(error: unknown): CodedError {
  return error instanceof CodedError && error.code === Code.unavailable
    ? error
    : keepRefusal(error);
}

function refused(review: Review, reason: CodedError): Checked<Plan> {
  const warning = reason instanceof NodeError ? willFail(reason) : notice(reason.message);
  return {
    review: {
      ...review,
      rows: [...review.rows, { label: 'Network fee', text: 'None. It cannot be sent.' }],
      warnings: [...(review.warnings ?? []), warning],
    },
    refusal: toErrorData(reason),
  };
}

export async function checkTransactions(
  transactions: Transaction[],
  sender: Sender,
): Promise<Checked<Plan>> {
  const { network } = sender;
  const asking = { reader: contracts, deadline: previewDeadline() };
  const [going, freeNonce, held, known] = await Promise.all([
    ask(network, 'quai_gasPrice', [], readQuantity),
    nextNonce(sender),
    balance(sender),
    learn(namedIn(transactions, sender.address), sender, asking),
  ]);
  const review = reviewTransactions(transactions, sender, { known });
  const planned = await Promise.all(
    transactions.map((transaction) => planOne(transaction, sender, { going, freeNonce })),
  ).catch(keepReason);
  if (planned instanceof CodedError) return refused(review, planned);

  const plans = planned.map(({ plan }) => plan);
  const likely = sum(planned.map(({ plan, likelyGas }) => likelyGas * plan.gasPrice));
  const most = sum(plans.map(({ gas, gasPrice }) => gas * gasPrice));
  const coins = (value: bigint): string => formatAmount({ ...network.coin, value });
  const rows: Row[] = [...review.rows, { label: 'Network fee', text: coins(likely) }];
  if (most > likely) rows.push({ label: 'Fee at most', text: coins(most) });
  if (plans[0]?.nonce !== undefined) rows.push({ label: 'Nonce', text: `${plans[0].nonce}` });

  const warnings = [...(review.warnings ?? []), ...planned.flatMap((one) => one.warnings)];
  if (held < most + sum(plans.map(({ value }) => value)))
    warnings.push(notice(`The account holds ${coins(held)}, too little for this and its fee.`));
  const toSign = plans.map(({ replaces: _replaces, listsInTurn: _inTurn, ...fields }) => fields);
  const [{ gasPrice, nonce }] = plans as [Plan];
  const options = feeOptions({
    ...{ coin: network.coin, type: 0, fees: { feeCap: gasPrice, tip: gasPrice } },
    gases: planned.map(({ plan, likelyGas }) => ({ limit: plan.gas, likely: likelyGas })),
    market: { gasPrice: going, tip: going },
    floor: baseFeeOf(going),
    rivals: sender.pending
      .filter((sent) => sent.nonce === nonce)
      .map((sent) => ({ feeCap: decodeSigned(sent).gasPrice, tip: 0n })),
  });
  return {
    fees: { ...options, most },
    review: { ...review, rows, warnings, raw: rawJson(toSign.length === 1 ? toSign[0] : toSign) },
    steps: plans.map((plan) => ({ plan, summary: summarise(plan, sender) })),
  };
}
