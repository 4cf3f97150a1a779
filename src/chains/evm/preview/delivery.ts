// Some tokens keep a part of each transfer, so the recipient's balance is read too.
import { sum } from '../../../model/amount.ts';
import { type Fact, finding } from '../../../model/facts.ts';
import { spellAddress } from '../../../model/spelling.ts';
import type { Holder } from '../../shared/family.ts';
import { type Decoded, leavesOf } from '../decode/action.ts';
import { readTransactionCall } from '../decode/read.ts';
import { amountOf, type Known, listedIn, previewDeadline } from '../known.ts';
import type { Transaction } from '../transaction.ts';
import type { Delivery, Preview } from './findings.ts';
import { preview } from './measure.ts';
import type { Watch } from './watches.ts';

/** Tokens that count in shares are out by a unit or two. */
const ROUNDING = 2n;
const MAX_RECIPIENTS = 20;

/** Nothing unless the calls only pay: any other call could move a recipient's tokens on. */
function paymentsIn(calls: (Decoded | undefined)[], account: string): Delivery[] {
  const leaves = calls.flatMap((call) => (call ? leavesOf(call) : []));
  if (leaves.some(({ kind }) => kind !== 'transfer' && kind !== 'plain' && kind !== 'setting'))
    return [];
  return leaves.flatMap((call) => {
    if (
      call.kind !== 'transfer' ||
      (call.from ?? account) !== account ||
      call.recipient === account
    )
      return [];
    return call.moves.flatMap(({ token, amount, item }) =>
      item ? [] : { token, amount, owner: call.recipient },
    );
  });
}

export const deliveryWatches = (calls: Decoded[], account: string): Watch[] =>
  paymentsIn(calls, account)
    .slice(0, MAX_RECIPIENTS)
    .map(({ token, owner }) => ({ token, owner, isGuess: true }));

export function shortDeliveries(
  calls: (Decoded | undefined)[],
  tried: Preview,
  known: Known,
  holder: Holder,
): Fact[] {
  if (!('moves' in tried) || tried.failure) return [];
  const payments = paymentsIn(calls, holder.address);
  return (tried.deliveries ?? []).flatMap(({ token, owner, amount }) => {
    const sent = sum(
      payments.map((one) => (one.token === token && one.owner === owner ? one.amount : 0n)),
    );
    if (sent - amount <= ROUNDING) return [];
    return finding('finding.deliversLess', {
      recipient: spellAddress(owner, holder.network.spelling),
      gets: amountOf({ token, amount }, known),
      sent: amountOf({ token, amount: sent }, known),
    });
  });
}

/** For transfers of listed tokens that have no review of their own. Each is tried by itself. */
export async function deliveryFacts(transfers: Transaction[], holder: Holder): Promise<Fact[]> {
  const [known, deadline] = [listedIn(holder), previewDeadline()];
  const found = transfers.map(async (transfer) => {
    const calls = [readTransactionCall(transfer, holder, known) ?? []].flat();
    const leads = deliveryWatches(calls, holder.address);
    const tried = await preview({ calls: [transfer], watches: [], leads, holder, deadline });
    return shortDeliveries(calls, tried, known, holder);
  });
  return (await Promise.all(found)).flat();
}
