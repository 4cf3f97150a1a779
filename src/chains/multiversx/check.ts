// What the node can tell of a transaction. The wallet's own send becomes a plan with that.

import { max, sum } from '../../model/amount.ts';
import { Code, CodedError, toProblem } from '../../model/errors.ts';
import { type Fact, finding, type Report, withFacts } from '../../model/facts.ts';
import { isObject } from '../../model/fields.ts';
import { type Network, referenceOf } from '../../model/network.ts';
import { asIs, rawJson } from '../../model/review.ts';
import { type ErrorText, say } from '../../model/words/say.ts';
import { optionalAnswer, rivalFacts, unsendable } from '../shared/facts.ts';
import type { Checked, Holder, Sender } from '../shared/family.ts';
import { isContract } from './address.ts';
import { describe, feeRow, ownFee, toReport } from './describe.ts';
import { feeOptions, gasLimitOf, mostFee, outbid } from './gas.ts';
import { askAccount, askIsGuarded, askRules, node, readReason, unwrap } from './node.ts';
import { type Draft, decodeSigned, type Transaction, toPlain } from './transaction.ts';

export interface Plan {
  transaction: Omit<Transaction, 'nonce'>;
  /** Set for a replacement, with the hashes of what it was shown to replace. */
  replaces?: { nonce: bigint; hashes: string[] };
}

function onlyOne([draft, ...others]: Draft[]): Draft {
  if (!draft || others.length > 0)
    throw new CodedError(Code.unsupported, 'MultiversX sends are approved one at a time.');
  return draft;
}

export function reviewTransactions(drafts: Draft[], holder: Holder): Report {
  return toReport(describe(onlyOne(drafts), holder), holder);
}

/** A plain transfer cannot fail. A token may be frozen, and a contract may take no payment. */
async function dryRun(transaction: Transaction, network: Network): Promise<Fact[]> {
  if (!transaction.data && !isContract(transaction.receiver)) return [];
  const body = { ...toPlain(transaction), signature: '00'.repeat(64) };
  const readOutcome = (reply: unknown): Fact[] => {
    const result = unwrap(reply, 'result');
    // Across shards, there is one result for each.
    const failed = [result, result.senderShard, result.receiverShard]
      .filter(isObject)
      .find(({ status, failReason }) => failReason || status === 'fail' || status === 'invalid');
    if (!failed) return [];
    const reason = readReason(failed.failReason);
    return [{ kind: 'failed-trial', reason: reason ? asIs(reason) : say('review.noReason') }];
  };
  return node.ask(network, '/transaction/simulate?checkSignature=false', readOutcome, body);
}

/** Of transactions that a dApp sends itself. They are signed whether or not the node answers. */
export async function askFacts(transactions: Transaction[], sender: Sender): Promise<Fact[]> {
  const rivals = transactions.flatMap(({ nonce }) =>
    rivalFacts(
      sender.pending.filter((sent) => sent.nonce === nonce),
      nonce,
    ),
  );
  const account = await optionalAnswer(askAccount(sender));
  if (!account) return rivals;
  const needed = sum(transactions.map((one) => one.value + ownFee(one)));
  // Only the next in turn can be tried, and not one that lacks another's signature.
  const next = transactions.find(
    ({ nonce, guardian, relayer }) => nonce === account.nonce && !guardian && !relayer,
  );
  const tried = next && (await optionalAnswer(dryRun(next, sender.network)));
  const place = next && transactions.length > 1 ? transactions.indexOf(next) + 1 : undefined;
  return [
    ...(tried ?? []).map((fact) => ({ ...fact, place })),
    ...rivals,
    { kind: 'funds', held: account.balance, needed },
  ];
}

export async function checkTransactions(drafts: Draft[], sender: Sender): Promise<Checked<Plan>> {
  const { nonce, ...draft } = onlyOne(drafts);
  const { network, pending } = sender;
  const described = describe(draft, sender);
  const report = toReport(described, sender);
  function refuse(text: ErrorText, why?: Fact): Checked<Plan> {
    const refusal = toProblem(new CodedError(Code.unavailable, text));
    return { report: withFacts(report, [why ?? unsendable(refusal)]), refusal };
  }
  const [account, rules, isGuarded] = await Promise.all([
    askAccount(sender),
    askRules(network),
    // A guarded account's send is taken into the pool and never mined, so a failure is no "no".
    askIsGuarded(sender),
  ]);
  if (isGuarded) return refuse(say('error.mvxGuarded'));
  if (nonce !== undefined && nonce < account.nonce) return refuse(say('error.mvxAlreadyRun'));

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
  const funds = { kind: 'funds', held: max(left, 0n), needed: costOf(trial) } as const;
  if (funds.needed > left) {
    const args = {
      needed: { ...network.coin, value: funds.needed },
      held: { ...network.coin, value: funds.held },
    };
    return refuse(
      say(ahead.length > 0 ? 'error.mvxShortAfterPending' : 'error.mvxShort', args),
      funds,
    );
  }

  const facts: Fact[] = [
    ...(await dryRun(trial, network).catch(() => [finding('finding.noDryRun')])),
    ...rivalFacts(rivals, nonce),
    {
      kind: 'fee',
      offered: mostFee(trial, rules),
      usual: mostFee({ ...trial, gasPrice: least }, rules),
    },
    funds,
  ];
  const replaces =
    nonce === undefined ? undefined : { nonce, hashes: rivals.map(({ hash }) => hash) };
  return {
    report: {
      ...withFacts(report, facts, [feeRow(trial, rules, sender)]),
      raw: rawJson({ ...planned, nonce }),
    },
    fees: feeOptions(trial, least, rules, network.coin),
    steps: [{ plan: { transaction: planned, replaces }, summary: described.summary }],
  };
}
