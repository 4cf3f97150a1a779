// Turns the wallet's own send into a plan with the node's help.

import { formatAmount, max, sum } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { isObject } from '../../model/fields.ts';
import { type Network, referenceOf } from '../../model/network.ts';
import { danger, notice, type Review, rawJson, type Warning } from '../../model/review.ts';
import { ignoreLack } from '../../platform/node/json-rpc.ts';
import type { Checked, Holder, Sender } from '../shared/family.ts';
import { isContract } from './address.ts';
import { describe, feeRow, toReview } from './describe.ts';
import { feeOptions, gasLimitOf, mostFee, outbid } from './gas.ts';
import { askAccount, askIsGuarded, askRules, node, readReason, unwrap } from './node.ts';
import { type Draft, decodeSigned, type Transaction, toPlain } from './transaction.ts';

export interface Plan {
  transaction: Omit<Transaction, 'nonce'>;
  /** Set for a replacement, with the hashes of what it was shown to replace. */
  replaces?: { nonce: bigint; hashes: string[] };
}

const GUARDED =
  'This account is guarded: each transaction needs a second signature from its guardian, which Valise cannot ask for. Send from the wallet that set the guardian.';

function onlyOne([draft, ...others]: Draft[]): Draft {
  if (!draft || others.length > 0)
    throw new CodedError(Code.unsupported, 'MultiversX sends are approved one at a time.');
  return draft;
}

export function reviewTransactions(drafts: Draft[], holder: Holder): Review {
  // The send form gives its own warnings about the recipient.
  return toReview({ ...describe(onlyOne(drafts), holder), warnings: [] }, holder);
}

/** A plain transfer cannot fail. A token may be frozen, and a contract may take no payment. */
async function dryRun(transaction: Transaction, network: Network): Promise<Warning[]> {
  if (!transaction.data && !isContract(transaction.receiver)) return [];
  const body = { ...toPlain(transaction), signature: '00'.repeat(64) };
  const readOutcome = (reply: unknown): Warning[] => {
    const result = unwrap(reply, 'result');
    // Across shards, there is one result for each.
    const failed = [result, result.senderShard, result.receiverShard]
      .filter(isObject)
      .find(({ status, failReason }) => failReason || status === 'fail' || status === 'invalid');
    if (!failed) return [];
    const reason = readReason(failed.failReason) ?? 'it gives no reason';
    return [danger(`The node expects this to fail: ${reason}. A failure still costs its fee.`)];
  };
  return node
    .ask(network, '/transaction/simulate?checkSignature=false', readOutcome, body)
    .catch(() => [notice('The node would not do a dry run, so this may fail and cost its fee.')]);
}

export async function checkTransactions(drafts: Draft[], sender: Sender): Promise<Checked<Plan>> {
  const { nonce, ...draft } = onlyOne(drafts);
  const { network, pending } = sender;
  const described = describe(draft, sender);
  const review = toReview(described, sender);
  const refuse = (message: string): Checked<Plan> => ({
    review: { ...review, warnings: [notice(message)] },
    refusal: { code: Code.unavailable, message },
  });
  const [account, rules, isGuarded] = await Promise.all([
    askAccount(sender),
    askRules(network),
    // A guarded account's send is taken into the pool and never mined, so a failure is no "no".
    askIsGuarded(sender).catch(ignoreLack),
  ]);
  if (isGuarded) return refuse(GUARDED);
  if (nonce !== undefined && nonce < account.nonce)
    return refuse('The network has run the transaction already, so it cannot be replaced.');

  const rivals = pending.filter((sent) => sent.nonce === nonce);
  const least = rivals.map(decodeSigned).map(outbid).reduce(max, rules.leastPrice);
  const planned = {
    ...draft,
    gasPrice: max(draft.gasPrice ?? 0n, least),
    gasLimit: gasLimitOf(draft, rules),
    chainID: referenceOf(network.id),
  };
  // A dry run takes no nonce but the one that the chain will run next.
  const trial = { ...planned, nonce: account.nonce };

  const costOf = (one: Transaction): bigint => one.value + mostFee(one, rules);
  const ahead = pending
    .filter((sent) => sent.nonce >= account.nonce && (nonce === undefined || sent.nonce < nonce))
    .map(decodeSigned);
  const byNonce = [...Map.groupBy(ahead, (sent) => sent.nonce).values()];
  const left = account.balance - sum(byNonce.map((same) => same.map(costOf).reduce(max)));
  if (costOf(trial) > left) {
    const spelt = (value: bigint): string => formatAmount({ ...network.coin, value });
    const after = ahead.length > 0 ? ' after its pending transactions' : '';
    return refuse(
      `With its fee this takes ${spelt(costOf(trial))}, and the account has ${spelt(max(left, 0n))}${after}.`,
    );
  }

  const replacing = `This replaces your pending transaction ${nonce}, unless that one is run first.`;
  const replaces =
    nonce === undefined ? undefined : { nonce, hashes: rivals.map(({ hash }) => hash) };
  return {
    review: {
      ...review,
      rows: [...review.rows, feeRow(trial, rules, sender)],
      warnings: [...(await dryRun(trial, network)), ...(replaces ? [notice(replacing)] : [])],
      raw: rawJson({ ...planned, nonce }),
    },
    fees: feeOptions(trial, least, rules, network.coin),
    steps: [{ plan: { transaction: planned, replaces }, summary: described.summary }],
  };
}
