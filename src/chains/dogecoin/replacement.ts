// Replacing a pending send by one with a higher fee, under Dogecoin Core's rules.
import { max } from '../../model/amount.ts';
import { mapFew } from '../../model/chunks.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import type { Holder, Sender } from '../shared/family.ts';
import { addressIn } from './address.ts';
import { askCandidates, type Pending } from './coins.ts';
import { isMemo, RECOMMENDED_RATE, sizeOf } from './policy.ts';
import { askProof, unproven } from './proofs.ts';
import type { Candidate } from './select.ts';
import type { Signed, Transfer } from './transaction.ts';
import {
  decode,
  nameOf,
  type Outpoint,
  type Output,
  outpointsOf,
  outputsOf,
  REPLACEABLE_SEQUENCE,
} from './wire.ts';

/** The fee is left open: the check sets it above the pending one's. */
export function replacement(
  signed: Signed,
  how: 'speed-up' | 'cancel',
  { address }: Holder,
): Transfer {
  const wire = decode(signed.raw);
  const outputs = outputsOf(wire);
  const [payment] = outputs;
  const to = payment && addressIn(payment.script);
  const allowsIt = wire.inputs.some(({ sequence }) => sequence <= REPLACEABLE_SEQUENCE);
  // A PSBT, which alone has a `result`, may hold other people's coins and signatures.
  if (!allowsIt || signed.result || !payment || !to)
    throw new CodedError(Code.unsupported, say('error.dogecoinNotReplaceable'));
  const same = { kind: 'transfer', respends: outpointsOf(wire), amount: payment.amount } as const;
  if (how === 'cancel') return { ...same, to: address, isSweep: true };
  return { ...same, to, memo: outputs.find(isMemo)?.script, isSweep: signed.takesAll };
}

/** Its replacement would undo that one too. */
export function hasChild(parents: string[], pending: Pending[]): boolean {
  return pending.some(({ raw }) =>
    outpointsOf(decode(raw)).some(({ txid }) => parents.includes(txid)),
  );
}

/** It must pay more in all and more for each byte, also if it comes out shorter. */
export function rateToOutbid(rivals: Pending[], coins: Outpoint[], payments: Output[]): bigint {
  const rates = rivals.map(({ ownFee = 0n, raw }) => {
    const bytes = Math.min(raw.length / 2, sizeOf(coins.length, payments));
    return ownFee / BigInt(bytes) + RECOMMENDED_RATE;
  });
  return rates.reduce(max, RECOMMENDED_RATE);
}

/** The same coins, which an indexer lists no more. Nodes let it add only mined ones. */
export async function askRespendable(
  coins: Outpoint[],
  mayAdd: boolean,
  sender: Sender,
): Promise<Candidate[]> {
  const same = await mapFew(coins, async (coin) => {
    const output = (await askProof(coin.txid, sender.network)).outputs[coin.index];
    if (!output) throw unproven(coin.txid);
    return { ...coin, amount: output.amount, isRequired: true, isProven: true };
  });
  const names = new Set(coins.map(nameOf));
  const free = mayAdd ? await askCandidates(sender, []) : [];
  return [...same, ...free.filter((coin) => !coin.isPending && !names.has(nameOf(coin)))];
}
