import { familyById } from '../../chains/registry.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { Intent } from '../../pipeline/approvals/approval.ts';
import { findActivity } from '../../pipeline/outbox/store.ts';
import { getNetwork } from '../../state/networks.ts';

/** A speed-up or a cancellation, to go through the same approval as any other transaction. */
export async function replacementIntent(
  activityId: string,
  how: 'speed-up' | 'cancel',
): Promise<Intent> {
  const sent = await findActivity(activityId);
  if (sent?.status !== 'pending')
    throw new CodedError(Code.notFound, 'This transaction is no longer pending.');
  const { networkId, accountId, address } = sent;
  const network = await getNetwork(networkId);
  const { replacement } = familyById(network.family);
  if (!replacement)
    throw new CodedError(Code.unsupported, `A transaction on ${network.name} cannot be replaced.`);
  return {
    kind: 'transact',
    ...{ networkId, accountId, address },
    transactions: [replacement(sent, how, { network, address })],
    delivery: { to: 'node', speedsUp: how === 'speed-up' ? (sent.speedsUp ?? sent.id) : undefined },
  };
}
