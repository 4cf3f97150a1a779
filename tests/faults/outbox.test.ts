// The long run of the outbox's simulation, and the proof that it notices each missing defence.
import { AssertionError } from 'node:assert';
import { beforeAll, describe, expect, test } from 'vitest';
import { DEFENCES } from '../support/schedules/defences.ts';
import { FACES, runSchedule } from '../support/schedules/schedule.ts';
import { loadWorker } from '../support/schedules/worker.ts';

const FAMILIES = Object.keys(FACES);
const SCHEDULES = Number(process.env.SCHEDULES ?? 100_000);
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1);
const MOST_TO_NOTICE = 5000;

describe(`${SCHEDULES} schedules`, () => {
  let makeWorker;
  beforeAll(async () => {
    makeWorker = await loadWorker();
  });

  test.each(FAMILIES)('end well on %s', async (family) => {
    const failures = [];
    for (let at = 0; at < SCHEDULES / FAMILIES.length && failures.length < 5; at++)
      await runSchedule(family, FIRST_SEED + at, makeWorker).catch((error) =>
        failures.push(error.message),
      );
    expect(failures).toEqual([]);
  });
});

test.each(Object.entries(DEFENCES))('a schedule fails unless %s', async (_name, defence) => {
  const [family, ...edits] = defence;
  const makeWorker = await loadWorker(edits);
  let failure;
  for (let seed = 1; seed <= MOST_TO_NOTICE && !failure; seed++)
    await runSchedule(family, seed, makeWorker).catch(({ cause }) => (failure = cause));
  // Any other error would only show that the edit broke the code.
  expect(failure).toBeInstanceOf(AssertionError);
});
