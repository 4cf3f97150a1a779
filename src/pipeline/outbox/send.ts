import { familyById } from '../../chains/registry.ts';
import type { SignedTransaction, Step } from '../../chains/shared/family.ts';
import { fromErrorData, toErrorData } from '../../model/errors.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { countTransaction } from '../../platform/metrics.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { save } from '../../platform/storage/database.ts';
import { getNetwork } from '../../state/networks.ts';
import { markFailure } from '../badge.ts';
import { signPrepared } from '../signers/sign.ts';
import { startTrackingAlarm } from './alarm.ts';
import { type Activity, findActivity, pendingFrom } from './store.ts';

type Order = SigningAccount & Pick<Activity, 'id' | 'origin' | 'peer' | 'speedsUp'>;

export async function signStep(
  account: SigningAccount,
  { plan }: Step,
): Promise<SignedTransaction> {
  const { networkId, address } = account;
  const network = await getNetwork(networkId);
  const family = familyById(network.family);
  const sender = { network, address, pending: await pendingFrom(networkId, address) };
  return signPrepared(account, await family.prepare(plan, sender));
}

/** Guards one record against the sender and the tracker changing it at once. */
export function withRecordLock<T>(id: string, task: () => Promise<T>): Promise<T> {
  return exclusive(`activity:${id}`, task);
}

/**
 * Only a plain refusal counts as a failure. Where the reply was lost the node may hold the
 * transaction, so it stays pending and the tracker sends the same bytes again.
 */
async function firstBroadcast(record: Activity): Promise<Activity> {
  const network = await getNetwork(record.networkId);
  const family = familyById(network.family);
  try {
    await family.broadcast(record, network);
    return record;
  } catch (error) {
    if (!(error instanceof NodeError) || error.followsSilence) return record;
    const status = await family
      .status(record, { network, address: record.address })
      .catch(() => undefined);
    if (status?.state === 'mined' || status?.state === 'waiting') return record;
    const refused: Activity = { ...record, status: 'refused', problem: toErrorData(error) };
    await markFailure(record);
    await save('activity', refused);
    countTransaction(refused);
    return refused;
  }
}

/** For a sender that has more to store, in the same transaction. */
type Store = (record: Activity) => Promise<void>;

async function signAndBroadcast(order: Order, step: Step, store?: Store): Promise<Activity> {
  const { id, origin, peer, speedsUp, networkId, accountId, address } = order;
  const record: Activity = {
    ...(await signStep(order, step)),
    ...{ id, origin, peer, speedsUp, networkId, accountId, address },
    summary: step.summary,
    createdAt: Date.now(),
    status: 'pending',
  };
  await startTrackingAlarm();
  return withRecordLock(id, async () => {
    await (store ? store(record) : save('activity', record));
    countTransaction(record);
    return firstBroadcast(record);
  });
}

/** Signs, stores and broadcasts, in that order. Called again with the same id, it signs nothing. */
export function sendOnce(order: Order, step: Step, store?: Store): Promise<Activity> {
  return exclusive(`nonce:${order.networkId}:${order.address}`, async () => {
    const record = (await findActivity(order.id)) ?? (await signAndBroadcast(order, step, store));
    if (record.status === 'refused' && record.problem) throw fromErrorData(record.problem);
    return record;
  });
}
