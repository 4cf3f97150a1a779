// What our own records say about the next transaction of a place, whatever its node says.

import type { Sender, SignedTransaction, Step } from '../../chains/shared/family.ts';
import type { Following } from '../../chains/shared/following.ts';
import { max } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { type ErrorText, say } from '../../model/words/say.ts';
import { encode } from '../../platform/codec.ts';
import { database } from '../../platform/storage/database.ts';
import type { Lane } from './lanes.ts';
import { laneAt } from './restart.ts';
import { rivalry } from './rivals.ts';
import { type Activity, findActivity, isMined, isPending, isUnsent, openAt } from './store.ts';

/** Nothing was sent, and the same order may work a little later. A job waits, and does not stop. */
export class NotYet extends CodedError {
  constructor(text: ErrorText) {
    super(Code.unavailable, text);
  }
}

/** It was not sent, and nothing is known that would keep it from being mined all the same. */
export const isLoose = (record: Activity): boolean =>
  isUnsent(record) && !record.loss && !record.isUnexplained;

export function senderIn(lane: Lane, network: Network, open: Activity[]): Sender {
  const used = open.filter((record) => isMined(record) || record.loss?.by);
  return {
    ...{ network, address: lane.address },
    pending: open.filter(isPending),
    unsent: open.filter(isLoose),
    mined: open.filter(isMined),
    firstUnused: used.reduce((last, { nonce }) => max(last, nonce), lane.anchor?.nonce ?? -1n) + 1n,
  };
}

export async function senderAt(network: Network, address: string): Promise<Sender> {
  const place = { networkId: network.id, address };
  return senderIn(await laneAt(place, network), network, await openAt(place));
}

async function withHash(hash: string | undefined): Promise<Activity[]> {
  return hash ? (await database()).getAllFromIndex('activity', 'hash', hash) : [];
}

/** Throws if sending these bytes could pay twice, or pay nothing while it seems to. */
export async function assertSafeToSend(
  signed: SignedTransaction,
  { retries = [], resembles = [], summary }: Step,
  lane: Lane,
  following: Following,
): Promise<void> {
  const areRivals = rivalry(following);
  const isAlike = (other: Activity): boolean => encode(other.summary) === encode(summary);
  for (const earlier of await Promise.all([...retries, ...resembles].map(findActivity))) {
    if (!earlier) continue;
    // Another retry of it may have got there first.
    const winners = await withHash(earlier.loss?.by);
    if (isMined(earlier) || isPending(earlier) || winners.some(isAlike))
      throw new CodedError(Code.unavailable, say('outbox.wentOutAfterAll'));
    const isLive = earlier.open && retries.includes(earlier.id);
    if (isLive && !areRivals(earlier, signed)) throw new NotYet(say('outbox.earlierTry'));
  }
  const twins = await withHash(signed.hash);
  const isHere = ({ networkId, createdAt }: Activity): boolean =>
    networkId === lane.networkId && createdAt > lane.since;
  if (twins.some((twin) => isHere(twin) && (isMined(twin) || isPending(twin))))
    throw new CodedError(Code.unavailable, say('outbox.sameBytes'));
  const rivals = (await openAt(lane)).filter((record) => areRivals(record, signed));
  if (rivals.some(isMined)) throw new CodedError(Code.unavailable, say('outbox.rivalMined'));
}
