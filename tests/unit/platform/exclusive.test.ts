import { expect, test } from 'vitest';
import { exclusive } from '../../../src/platform/exclusive.ts';

test('exclusive tasks take turns, and one that fails holds up nothing', async () => {
  const log = [];
  const gate = Promise.withResolvers();
  const first = exclusive('a', () => gate.promise.then(() => Promise.reject(log.push('first'))));
  const second = exclusive('a', async () => log.push('second'));
  await exclusive('b', async () => log.push('other'));
  gate.resolve();
  await Promise.allSettled([first, second]);
  expect(log).toEqual(['other', 'first', 'second']);
});
