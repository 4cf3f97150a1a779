// Follows each network by itself, at the pace of its blocks, and moves the work that waits on it.

import { inBackground } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import { cached } from '../../platform/cached.ts';
import { findNetwork } from '../../state/networks.ts';
import { headOf, paceOf } from '../heads.ts';
import { clearAlarmUnless, withAlarm } from './alarm.ts';
import { type Found, follow } from './follow.ts';
import { openPlaces } from './store.ts';

const FIRST_WAIT_MS = 250;
/** The waits grow to this, or to the time between the network's blocks if that is longer. */
const LONG_WAIT_MS = 6000;

/** Work that waits on transactions, such as a job's next step. */
export interface Duty {
  /** The ids of the networks on which it has work. */
  networks(): Promise<string[]>;
  work(network: Network): Promise<Found>;
}

const duties: Duty[] = [];

export function addDuty(duty: Duty): void {
  duties.push(duty);
}

export const mostUrgent = (all: Found[]): Found =>
  (['changed', 'waiting'] as const).find((found) => all.includes(found)) ?? 'resting';

function logged(work: Promise<Found>): Promise<Found> {
  inBackground(work);
  return work.catch(() => 'waiting');
}

/** One round of a network. What fails holds up nothing else, and is tried again in the next. */
export async function pass(networkId: string): Promise<Found> {
  const network = await findNetwork(networkId);
  if (!network) return 'resting';
  const head = cached(() => headOf(network));
  const places = (await openPlaces()).filter((place) => place.networkId === networkId);
  const found = await Promise.all(places.map((place) => logged(follow(place, network, head.get))));
  for (const duty of duties) found.push(await logged(duty.work(network)));
  return mostUrgent(found);
}

interface Follower {
  waitMs: number;
  isAskedAgain: boolean;
  /** Cuts short the wait, if there is one. */
  wake?(): void;
}

const followers = new Map<string, Follower>();
/** Calls of `trackPending` that have yet to find their networks. */
let searches = 0;

const clearAlarmIfIdle = (): Promise<void> =>
  clearAlarmUnless(() => followers.size > 0 || searches > 0);

/** Timers do not keep the worker alive. When it stops, the alarm starts this again. */
async function keepFollowing(networkId: string, follower: Follower): Promise<void> {
  for (;;) {
    follower.isAskedAgain = false;
    const found = await logged(pass(networkId));
    const network = await findNetwork(networkId);
    if (found === 'changed') follower.waitMs = FIRST_WAIT_MS;
    if (follower.isAskedAgain) continue;
    if (found === 'resting' || !network) return void followers.delete(networkId);
    await new Promise<void>((wake) => {
      follower.wake = wake;
      setTimeout(wake, follower.waitMs);
    });
    follower.waitMs = Math.min(follower.waitMs * 1.5, Math.max(LONG_WAIT_MS, paceOf(network)));
  }
}

function track(networkId: string, hurries: boolean): void {
  const running = followers.get(networkId);
  if (running) {
    if (hurries) Object.assign(running, { waitMs: FIRST_WAIT_MS, isAskedAgain: true }).wake?.();
    return;
  }
  const follower = { waitMs: FIRST_WAIT_MS, isAskedAgain: false };
  followers.set(networkId, follower);
  inBackground(
    withAlarm(() => keepFollowing(networkId, follower)).then(clearAlarmIfIdle, (error: unknown) => {
      followers.delete(networkId);
      throw error;
    }),
  );
}

function trackAll(hurries: boolean): void {
  async function search(): Promise<void> {
    const places = (await openPlaces()).map(({ networkId }) => networkId);
    const others = await Promise.all(duties.map((duty) => duty.networks()));
    for (const networkId of new Set([...places, ...others.flat()])) track(networkId, hurries);
  }
  searches++;
  inBackground(
    search()
      .finally(() => searches--)
      .then(clearAlarmIfIdle),
  );
}

/** Looks at once: at one network, or at all that have anything open. */
export function trackPending(networkId?: string): void {
  if (networkId) track(networkId, true);
  else trackAll(true);
}

/** As `trackPending`, but it does not hurry a network that is being followed. */
export function keepTracking(): void {
  trackAll(false);
}
