// The one way out: reserve, sign, store, broadcast. The worker may stop between any two of these.
import { familyById } from '../../chains/registry.ts';
import type { SignedTransaction, Step, Unsigned } from '../../chains/shared/family.ts';
import { LockedError } from '../../keys/vault/lock.ts';
import { Code, CodedError, fromErrorData } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import { say } from '../../model/words/say.ts';
import { encode } from '../../platform/codec.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { countTransaction } from '../../platform/metrics.ts';
import { save } from '../../platform/storage/database.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { getNetwork } from '../../state/networks.ts';
import { headOf } from '../heads.ts';
import { signPrepared } from '../signers/sign.ts';
import { mayTryAgain } from '../signers/signer.ts';
import { withAlarm } from './alarm.ts';
import { sendFirst } from './broadcast.ts';
import { markFailure } from './failures.ts';
import { follow } from './follow.ts';
import { findLane, storeLane, withLaneLock } from './lanes.ts';
import { laneAt, onPresentChain } from './restart.ts';
import { type Activity, findActivity, keyOf, newestTime, openAt, type Place } from './store.ts';
import { trackPending } from './tracker.ts';
import { assertSafeToSend, isLoose, senderAt, senderIn } from './turn.ts';

export type Order = SigningAccount &
  Pick<Activity, 'id' | 'origin' | 'peer' | 'speedsUp' | 'cancels' | 'isSweep'>;

/** For a sender that has more to store, in the same write. It may throw, and then nothing is sent. */
type Store = (record: Activity) => Promise<void>;

/** For an asker that will send it, or not, by itself. Nothing is stored. */
export async function signOnly(account: SigningAccount, step: Step): Promise<SignedTransaction> {
  const network = await getNetwork(account.networkId);
  const sender = await senderAt(network, account.address);
  return signPrepared(account, await familyById(network.family).prepare(step.plan, sender));
}

/**
 * The same order and plan get the same reservation again, and so the same bytes, unless another
 * order has come between. Held for good, it would leave a gap if it were then given up.
 */
async function reserve({ id, ...place }: Order, step: Step, network: Network): Promise<Unsigned> {
  const family = familyById(network.family);
  const unlock = await currentUnlock();
  if (!unlock) throw new LockedError();
  // What a node said that it refused may have been mined since the last look.
  if ((await openAt(place)).some(isLoose)) await follow(place, network, () => headOf(network));

  return withLaneLock(place, async () => {
    const { lane } = await onPresentChain(await laneAt(place, network), network, family.following);
    const wanted = { id, plan: encode(step.plan), unlockId: unlock.id };
    const { unsigned: earlier, ...held } = lane.reservation ?? {};
    if (earlier && encode(held) === encode(wanted)) return earlier;
    const unsigned = await family.prepare(step.plan, senderIn(lane, network, await openAt(place)));
    await storeLane({ ...lane, idleLooks: 0, reservation: { ...wanted, unsigned } });
    return unsigned;
  });
}

async function dropReservation(place: Place, id: string): Promise<void> {
  const lane = await findLane(place);
  if (lane?.reservation?.id === id) await storeLane({ ...lane, reservation: undefined });
}

/** For an order that is given up. A signature that comes for it later is not sent. */
export async function release(place: Place, id: string): Promise<void> {
  if ((await findLane(place))?.reservation?.id === id)
    await withLaneLock(place, () => dropReservation(place, id));
}

async function recordOf(order: Order, step: Step, signed: SignedTransaction): Promise<Activity> {
  const { id, origin, peer, speedsUp, cancels, isSweep, networkId, accountId, address } = order;
  const now = Date.now();
  const createdAt = Math.max(now, (await newestTime(order)) + 1);
  return {
    ...signed,
    ...{ id, origin, peer, speedsUp, cancels, isSweep, networkId, accountId, address, createdAt },
    clockAt: createdAt === now ? undefined : now,
    summary: step.summary,
    status: 'pending',
    open: keyOf(order),
  };
}

async function signAndSend(order: Order, step: Step, store: Store): Promise<Activity> {
  const network = await getNetwork(order.networkId);
  const { following } = familyById(network.family);
  const signed = await signPrepared(order, await reserve(order, step, network));
  return withLaneLock(order, async () => {
    const lane = await laneAt(order, network);
    if (lane.reservation?.id !== order.id)
      throw new CodedError(Code.rejected, say('outbox.givenUp'));
    await assertSafeToSend(signed, step, lane, following);
    const record = await recordOf(order, step, signed);
    await store(record);
    await dropReservation(order, order.id);
    countTransaction(record);

    const refused = await sendFirst(record, network, following);
    if (!refused) return record;
    await markFailure(refused);
    await save('activity', refused);
    countTransaction(refused);
    return refused;
  });
}

/** Throws the node's error for a record that it refused. */
export function unlessRefused(record: Activity): Activity {
  if (record.status === 'refused' && record.problem) throw fromErrorData(record.problem);
  return record;
}

/** Called again with the same id, it signs nothing and reports the same transaction. */
export function sendOnce(
  order: Order,
  step: Step,
  store: Store = (record) => save('activity', record),
): Promise<Activity> {
  async function send(): Promise<Activity> {
    try {
      return (await findActivity(order.id)) ?? (await signAndSend(order, step, store));
    } catch (error) {
      if (!mayTryAgain(error)) await release(order, order.id);
      // Bytes that are stored will go out, so the asker must not hear that they did not.
      const stored = await findActivity(order.id);
      if (stored) return stored;
      throw error;
    } finally {
      trackPending(order.networkId);
    }
  }
  return exclusive(`turn:${keyOf(order)}`, () => withAlarm(send)).then(unlessRefused);
}
