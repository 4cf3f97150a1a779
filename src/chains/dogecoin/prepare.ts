// Chooses a transaction's coins. It runs under the account's lock, so `pending` is complete.

import { max } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import type { Sender } from '../shared/family.ts';
import { scriptOf } from './address.ts';
import { askCandidates, chooseProven, claimsOf, rivalsFor } from './coins.ts';
import { openPsbt } from './psbt.ts';
import { hasChild } from './replacement.ts';
import { type Funding, fundAtFee, withChange } from './select.ts';
import type { Plan, Prepared, TransferPlan } from './transaction.ts';
import { nameOf, type Outpoint, REPLACEABLE_SEQUENCE } from './wire.ts';

const coinsTaken = (): CodedError =>
  new CodedError(Code.unavailable, say('error.dogecoinCoinsGone'));

function placeAmong(
  coins: Outpoint[],
  { address, pending, mined = [], unsent = [], firstUnused = 0n }: Sender,
): Pick<Prepared, 'address' | 'coins' | 'nonce' | 'restsOn'> {
  const parents = new Set(coins.map(({ txid }) => txid));
  // Any parent can still lose its coins until it is final, also one that the indexer shows mined.
  const open = [...pending, ...mined, ...unsent];
  const claims = open
    .filter(({ hash }) => parents.has(hash))
    .flatMap(claimsOf)
    .filter(({ spender }) => open.some(({ hash }) => hash === spender));
  return {
    address,
    coins: coins.map(({ txid, index }) => ({ txid, index })),
    // The chain has none. This one only puts a transaction after its parents.
    nonce: [...pending, ...unsent].reduce(
      (least, { nonce }) => max(least, nonce + 1n),
      firstUnused,
    ),
    restsOn: [...new Map(claims.map((claim) => [nameOf(claim), claim])).values()],
  };
}

/** All that it replaces must still be pending, and just as the review showed it. */
function assertStillReplaces({ coins, replaces }: TransferPlan, { pending }: Sender): void {
  const rivals = rivalsFor(coins, pending).map(({ hash }) => hash);
  if (rivals.length === 0 || rivals.some((hash) => !replaces.includes(hash))) throw coinsTaken();
  if (hasChild(rivals, pending))
    throw new CodedError(Code.unavailable, say('error.dogecoinHasChild'));
}

/** The indexer is asked again: a send that took the plan's coins may be mined, and so not pending. */
async function fund(plan: TransferPlan, sender: Sender): Promise<Funding> {
  const candidates = await askCandidates(sender, plan.replaces);
  const free = new Set(candidates.map(nameOf));
  if (plan.coins.every((coin) => free.has(nameOf(coin)))) return plan;
  // The review said that only one of the two can be mined, which other coins would make untrue.
  if (plan.replaces.length > 0) throw coinsTaken();
  return chooseProven(candidates, sender, (usable) => {
    const funding = fundAtFee(usable, plan.payments, plan.fee);
    if (!funding) throw coinsTaken();
    return funding;
  });
}

export async function prepare(plan: Plan, sender: Sender): Promise<Prepared> {
  if (plan.kind === 'psbt') {
    const { inputs, fee } = openPsbt(plan.psbt);
    if (rivalsFor(inputs, sender.pending).length > 0) throw coinsTaken();
    const isOwn = inputs.every(({ owner }) => owner === sender.address);
    return { ...plan, ...placeAmong(inputs, sender), ownFee: isOwn ? fee : undefined };
  }
  if (plan.isReplacement) assertStillReplaces(plan, sender);
  const funding = plan.isReplacement ? plan : await fund(plan, sender);
  const outputs = withChange(plan.payments, funding, scriptOf(sender.address));
  return {
    ...{ kind: 'transfer', outputs, sequence: REPLACEABLE_SEQUENCE, takesAll: plan.takesAll },
    ...{ ...placeAmong(funding.coins, sender), ownFee: plan.fee },
  };
}
