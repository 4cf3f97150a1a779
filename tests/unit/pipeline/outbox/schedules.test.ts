// The outbox against a model chain whose nodes misbehave. `npm run test:faults` runs far more.
import { beforeAll, describe, expect, test } from 'vitest';
import { FACES, runSchedule } from '../../../support/schedules/schedule.ts';
import { loadWorker } from '../../../support/schedules/worker.ts';

const EACH = 60;
/** What the stories must have met, or the schedules show little. */
const MET = ['the worker dies', ': refused', ': abandoned', ': confirmed, final'];
let makeWorker;

beforeAll(async () => {
  makeWorker = await loadWorker();
});

describe.each(Object.keys(FACES))('on %s', (family) => {
  test('nothing is paid twice, what is shown is what happened, and everything ends', async () => {
    const stories = [];
    for (let seed = 1; seed <= EACH; seed++)
      stories.push(...(await runSchedule(family, seed, makeWorker)));
    expect(MET.filter((event) => !stories.some((line) => line.includes(event)))).toEqual([]);
  });

  test('a seed tells the same story each time', async () => {
    const play = () => runSchedule(family, 7, makeWorker);
    expect(await play()).toEqual(await play());
  });
});
