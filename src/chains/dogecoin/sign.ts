// From a plan to signed bytes. It runs under the account's lock, so `pending` is complete.
import { max } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { KeyLender, Sender } from '../shared/family.ts';
import { scriptOf } from './address.ts';
import { askCandidates, chooseProven, claimsOf, rivalsFor } from './coins.ts';
import { finalize, openPsbt, type PsbtRequest, signPsbt } from './psbt.ts';
import { type Funding, fundAtFee, withChange } from './select.ts';
import type { Plan, Signed, TransferPlan } from './transaction.ts';
import { encode, idOf, nameOf, outpointsOf, signAll, unsigned, type Wire } from './wire.ts';

const coinsTaken = (): CodedError =>
  new CodedError(
    Code.unavailable,
    'Another transaction took the coins while this one waited. Nothing was signed. Send it again.',
  );

function toSigned(wire: Wire, { pending }: Sender): Signed {
  const parents = new Set(outpointsOf(wire).map(({ txid }) => txid));
  const claims = pending.filter(({ hash }) => parents.has(hash)).flatMap(claimsOf);
  return {
    hash: idOf(wire),
    raw: encode(wire),
    // The chain has none. This one is never shared, and puts a transaction after its parents.
    nonce: pending.reduce((least, { nonce }) => max(least, nonce + 1n), BigInt(Date.now())),
    restsOn: [...new Map(claims.map((claim) => [nameOf(claim), claim])).values()],
  };
}

/** The indexer is asked again: a send that took the plan's coins may be mined, and so not pending. */
async function fund(plan: TransferPlan, sender: Sender): Promise<Funding> {
  const candidates = await askCandidates(sender, plan.replaces);
  const free = new Set(candidates.map(nameOf));
  if (plan.coins.every((coin) => free.has(nameOf(coin)))) return plan;
  return chooseProven(candidates, sender, (usable) => {
    const funding = fundAtFee(usable, plan.payments, plan.fee);
    if (!funding) throw coinsTaken();
    return funding;
  });
}

async function signAndFinalize(
  request: PsbtRequest,
  sender: Sender,
  withKey: KeyLender,
): Promise<Signed> {
  if (rivalsFor(openPsbt(request.psbt).inputs, sender.pending).length > 0) throw coinsTaken();
  const endorsed = await withKey((key) => signPsbt(request, key));
  const { psbt, wire } = finalize(endorsed);
  const signed = toSigned(wire, sender);
  const isOwn = endorsed.inputs.every(({ owner }) => owner === sender.address);
  return {
    ...signed,
    ownFee: isOwn ? endorsed.fee : undefined,
    result: { psbt, txid: signed.hash },
  };
}

export async function signTransaction(
  plan: Plan,
  sender: Sender,
  withKey: KeyLender,
): Promise<Signed> {
  if (plan.kind === 'psbt') return signAndFinalize(plan, sender, withKey);
  const funding = await fund(plan, sender);
  const outputs = withChange(plan.payments, funding, scriptOf(sender.address));
  const wire = await withKey((key) => signAll(unsigned(funding.coins, outputs), key));
  return { ...toSigned(wire, sender), ownFee: plan.fee };
}
