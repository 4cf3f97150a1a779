import { Code, CodedError } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import { getNetwork } from '../../state/networks.ts';
import { firstIdOf } from './attempts.ts';
import { storeLane, withLaneLock } from './lanes.ts';
import { laneAt } from './restart.ts';
import { tellSettled } from './settled.ts';
import { type Activity, findActivity, isPending, openAt } from './store.ts';
import { trackPending } from './tracker.ts';

/**
 * Stops sending a payment and its replacements. That takes nothing back: they are watched like
 * refused ones, and the account's next transaction takes their place.
 */
export async function giveUp(id: string): Promise<void> {
  const named = await findActivity(id);
  if (!named) throw new CodedError(Code.notFound, say('outbox.notPending'));
  const network = await getNetwork(named.networkId);
  await withLaneLock(named, async () => {
    const given = (await openAt(named))
      .filter((record) => isPending(record) && firstIdOf(record) === firstIdOf(named))
      .map((record): Activity => ({ ...record, status: 'abandoned', wasUnsent: true }));
    await storeLane(await laneAt(named, network), given);
    for (const record of given) tellSettled(record);
  });
  trackPending(network.id);
}
