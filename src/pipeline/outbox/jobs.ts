// The one sequencer: a fixed list of steps under one press, such as a batch or a payment run.
// Each step may be taken again after the worker has stopped, and signs nothing twice.

import { LockedError } from '../../keys/vault/lock.ts';
import { toProblem, wordsOf } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import { say, type Text } from '../../model/words/say.ts';
import { encode } from '../../platform/codec.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { isUnasked } from '../../platform/node/unasked.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { mayTryAgain } from '../signers/signer.ts';
import { withAlarm } from './alarm.ts';
import { type Failure, markFailure } from './failures.ts';
import type { Found } from './follow.ts';
import { release } from './send.ts';
import { type Duty, mostUrgent, trackPending } from './tracker.ts';
import { NotYet } from './turn.ts';

export interface Job extends SigningAccount {
  id: string;
  state: 'running' | 'done' | 'stopped';
  /** It signs only during this unlock. After a lock it waits for a Resume press. */
  unlockId: string;
  /** Why it stopped. */
  problem?: Text;
  /** Why it cannot go on for now. */
  waitsFor?: Text;
}

/** `paused`: the next step needs the key, and the job's unlock is over. */
export type Progress = 'moved' | 'waiting' | 'paused' | 'done' | { stopped: Text };

export interface JobKind<Kind extends Job> {
  name: string;
  find(id: string): Promise<Kind | undefined>;
  save(job: Kind): Promise<void>;
  /** Those that may move now, of all that are running. */
  due(): Promise<Kind[]>;
  step(job: Kind, network: Network, canSign: boolean): Promise<Progress>;
  /** The order that its next step would send. */
  nextOrderId(job: Kind): Promise<string>;
  /** What home is to say when it has stopped by itself, beside its transactions' own failures. */
  failureOf(job: Kind): Promise<Failure | undefined>;
}

export interface Jobs extends Duty {
  /** `store` is given the present unlock's id. */
  start(
    job: Pick<Job, 'id' | 'networkId'>,
    store: (unlockId: string) => Promise<void>,
  ): Promise<void>;
  /** Takes steps for as long as it can. */
  advance(id: string, network: Network): Promise<Found>;
  resume(id: string): Promise<void>;
  stop(id: string, why?: Text): Promise<void>;
}

/** Whether a job waits for this error to pass. Any other stops it. */
export function mayPass(error: unknown): boolean {
  return error instanceof NotYet || isUnasked(error) || mayTryAgain(error);
}

async function presentUnlock(): Promise<string> {
  const unlock = await currentUnlock();
  if (!unlock) throw new LockedError();
  return unlock.id;
}

export function jobsOf<Kind extends Job>(kind: JobKind<Kind>): Jobs {
  const withLock = <T>(id: string, task: () => Promise<T>): Promise<T> =>
    exclusive(`${kind.name}:${id}`, task);
  const ifRunning = <T>(id: string, task: (job: Kind) => Promise<T>): Promise<T | undefined> =>
    withLock(id, async () => {
      const job = await kind.find(id);
      return job?.state === 'running' ? task(job) : undefined;
    });

  async function end(job: Kind, problem?: Text): Promise<void> {
    await release(job, await kind.nextOrderId(job));
    await kind.save({ ...job, state: problem ? 'stopped' : 'done', problem, waitsFor: undefined });
  }

  async function takeStep(before: Kind, network: Network): Promise<Found> {
    const canSign = (await currentUnlock())?.id === before.unlockId;
    let waitsFor: Text | undefined;
    const progress = await kind.step(before, network, canSign).catch((error: unknown): Progress => {
      const why = wordsOf(toProblem(error));
      if (!mayPass(error)) return { stopped: why };
      if (error instanceof LockedError) return 'paused';
      waitsFor = why;
      return 'waiting';
    });
    const job = (await kind.find(before.id)) ?? before;
    if (typeof progress === 'object') {
      const failure = await kind.failureOf(job);
      if (failure) await markFailure(failure);
      await end(job, progress.stopped);
    } else if (progress === 'done') await end(job);
    else if (encode([waitsFor]) !== encode([job.waitsFor])) await kind.save({ ...job, waitsFor });
    if (progress === 'paused') return 'resting';
    return progress === 'waiting' ? progress : 'changed';
  }

  async function advance(id: string, network: Network): Promise<Found> {
    // The lock is taken anew for each step, so that Stop comes in between.
    for (let hasMoved = false; ; hasMoved = true) {
      const found = (await ifRunning(id, (job) => takeStep(job, network))) ?? 'resting';
      if (found !== 'changed') return hasMoved ? 'changed' : found;
    }
  }

  return {
    advance,
    networks: async () => (await kind.due()).map(({ networkId }) => networkId),
    async work(network) {
      const own = (await kind.due()).filter(({ networkId }) => networkId === network.id);
      return mostUrgent(await Promise.all(own.map(({ id }) => advance(id, network))));
    },
    start: ({ id, networkId }, store) =>
      withAlarm(async () => {
        await withLock(id, async () => store(await presentUnlock()));
        trackPending(networkId);
      }),
    resume: (id) =>
      ifRunning(id, (job) =>
        withAlarm(async () => {
          await kind.save({ ...job, unlockId: await presentUnlock() });
          trackPending(job.networkId);
        }),
      ),
    stop: (id, why = say('job.stoppedByYou')) => ifRunning(id, (job) => end(job, why)),
  };
}
