// Tries transactions with whatever the node offers, and measures what they change.

import type { Hex } from '../../../model/fields.ts';
import { before } from '../../../platform/deadline.ts';
import { isUnasked } from '../../../platform/node/unasked.ts';
import type { Permission } from '../../shared/allowances.ts';
import type { Holder } from '../../shared/family.ts';
import { toAddress } from '../decode/words.ts';
import type { Transaction } from '../transaction.ts';
import type { Effects, Preview } from './findings.ts';
import { overriding, type Runner, simulate, touchedBy } from './trials.ts';
import { compare, type Watch, watchKey } from './watches.ts';

export interface Job {
  calls: Transaction[];
  /** The person's tokens, which are all read. */
  watches: Watch[];
  /** What the calls say of themselves. */
  leads: Watch[];
  holder: Holder;
  deadline: number;
}

/** Beyond the person's tokens. Each is read twice in every trial. */
const MAX_LEADS = 200;
/** Each trial can lead to more: logs to tokens, and a token that left to its allowance. */
const MAX_TRIALS = 3;
const MAX_GUESSES = 12;
/** A node that sits on `eth_simulateV1` must leave time for the other way. */
const FALLBACK_MS = 1500;

/** Spending an allowance need log nothing, so it is read wherever a token has left. */
function spentAllowances({ moves }: Pick<Effects, 'moves'>, calls: Transaction[]): Watch[] {
  const spenders = [...new Set(calls.flatMap(({ to }) => to ?? []))];
  return moves
    .filter(({ amount, item }) => amount < 0n && !item)
    .flatMap(({ token }) =>
      spenders
        .filter((spender) => spender !== token)
        .map(
          (spender): Watch => ({ permission: { kind: 'amount', token, spender }, isGuess: true }),
        ),
    );
}

async function measure(
  run: Runner,
  job: Job,
  guesses: Watch[] = [],
): Promise<Omit<Effects, 'sight'>> {
  const { holder } = job;
  const watches = new Map(job.watches.map((watch) => [watchKey(watch), watch]));
  const room = watches.size + MAX_LEADS;
  let hasGaps = false;
  /** Tells whether any was new. */
  function follow(more: Watch[]): boolean {
    const { size } = watches;
    for (const watch of more) {
      const had = watches.get(watchKey(watch));
      if (!had && watches.size === room) hasGaps = true;
      else if (!had || had.isGuess) watches.set(watchKey(watch), watch);
    }
    return watches.size > size;
  }
  follow([...job.leads, ...guesses]);

  let { calls } = job;
  let failure: Effects['failure'];
  for (let trials = 1; ; trials++) {
    const read = [...watches.values()];
    const trial = await run(calls, read, holder);
    if (trial.failure) {
      // Those after it are never sent, so they must not count.
      failure = trial.failure;
      calls = calls.slice(0, failure.index);
      if (calls.length > 0) continue;
      return { coin: 0n, moves: [], grants: [], hasGaps, failure };
    }
    const effects = compare(read, trial.readings, holder.address);
    const hasNew = follow([...trial.leads, ...spentAllowances(effects, calls)]);
    if (hasNew && trials < MAX_TRIALS) continue;
    return {
      ...effects,
      hasGaps: hasGaps || hasNew || effects.hasGaps,
      failure,
      gasUsed: trial.gasUsed,
    };
  }
}

/** With no logs, the words of a call that look like addresses may be its tokens and its spenders. */
function guessesIn({ to, data }: Transaction): Watch[] {
  const words = to ? (data.slice(10, 10_000).match(/.{64}/g) ?? []) : [];
  const addresses = [...new Set(words)].filter((word) => /^0{24}(?!0{16})/.test(word));
  return addresses.slice(0, MAX_GUESSES).flatMap((word) => {
    const address = toAddress(BigInt(`0x${word}`));
    const granted = (['amount', 'operator'] as const).map(
      (kind): Permission => ({ kind, token: to as Hex, spender: address }),
    );
    return [{ token: address }, ...granted.map((permission) => ({ permission }))];
  });
}

async function measureByOverride(job: Job): Promise<Effects> {
  const { calls, holder } = job;
  const listsBy = (performance.now() + job.deadline) / 2;
  const lists = await Promise.allSettled(
    calls.map((call) => before(listsBy, touchedBy(call, holder))),
  );
  const touched = lists.flatMap((list) => (list.status === 'fulfilled' ? list.value : []));
  const tokens = [...touched, ...calls.flatMap(({ to }) => to ?? [])].map((token) => ({ token }));
  const guesses = [...tokens, ...calls.flatMap(guessesIn)].map((one) => ({
    ...one,
    isGuess: true,
  }));
  const sight = lists.every(({ status }) => status === 'fulfilled') ? 'access-list' : 'listed';
  return { ...(await measure(overriding(holder), job, guesses)), sight };
}

/** Never fails, and ends by the deadline. */
export async function preview(job: Job): Promise<Preview> {
  try {
    const simulated = await before(job.deadline - FALLBACK_MS, measure(simulate, job));
    return { ...simulated, sight: 'logs' };
  } catch {
    // Nodes and gateways refuse a method in many ways, and none of them matters here.
    return before(job.deadline, measureByOverride(job)).catch((error: unknown) => {
      const isSilent = isUnasked(error, 'throttled', 'down', 'lagging');
      const cause = isSilent ? 'silence' : 'unsupported';
      return { sight: 'none', cause };
    });
  }
}
