// A speed-up or a cancellation, to go through the same approval as any other transaction.
import { familyById } from '../../chains/registry.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import type { Intent } from '../../pipeline/approvals/approval.ts';
import { allApprovals } from '../../pipeline/approvals/queue.ts';
import { reject } from '../../pipeline/approvals/refuse.ts';
import { firstIdOf, standingWith } from '../../pipeline/outbox/attempts.ts';
import { rivalry } from '../../pipeline/outbox/rivals.ts';
import { type Activity, isPending, pendingFrom } from '../../pipeline/outbox/store.ts';
import { getNetwork } from '../../state/networks.ts';

/** Whichever of a payment's transactions is named, it is the newest that is replaced. */
export async function replacementIntent(
  activityId: string,
  how: 'speed-up' | 'cancel',
): Promise<Intent> {
  const sent = (await standingWith(activityId))?.lead;
  if (!sent || !isPending(sent)) throw new CodedError(Code.notFound, say('outbox.notPending'));
  const { networkId, accountId, address } = sent;
  const network = await getNetwork(networkId);
  const { replacement, following, sending } = familyById(network.family);
  if (!replacement)
    throw new CodedError(Code.unsupported, say('outbox.cannotReplace', { network: network.name }));
  const areRivals = rivalry(following);
  const isOutbid = (await pendingFrom(networkId, address)).some(
    (other) => other.createdAt > sent.createdAt && areRivals(other, sent),
  );
  if (isOutbid) throw new CodedError(Code.unavailable, say('outbox.outbid'));

  // A faster cancellation is still a cancellation.
  const link = how === 'cancel' || sent.cancels ? 'cancels' : 'speedsUp';
  const { counterparty: to, amount } = sent.summary;
  const sweeps = link === 'speedsUp' && sent.isSweep && sending.withAmount && to && amount;
  return {
    kind: 'transact',
    ...{ networkId, accountId, address },
    transactions: [replacement(sent, how, { network, address })],
    delivery: { to: 'node', [link]: firstIdOf(sent) },
    // It left nothing to pay a higher fee with, so the rise comes out of the amount.
    send: sweeps ? { to, sweeps: true, atMost: -amount.value, rows: [], facts: [] } : undefined,
  };
}

/** Once a payment has settled, there is nothing left for an open review to replace. */
export async function withdrawReplacementsOf(settled: Activity): Promise<void> {
  const firstId = firstIdOf(settled);
  const lead = (await standingWith(settled.id))?.lead;
  if (lead && isPending(lead)) return;
  const pointless = (await allApprovals()).filter(
    ({ intent }) =>
      intent.kind === 'transact' &&
      intent.delivery.to === 'node' &&
      (intent.delivery.cancels ?? intent.delivery.speedsUp) === firstId,
  );
  await reject(pointless.map(({ id }) => id));
}
