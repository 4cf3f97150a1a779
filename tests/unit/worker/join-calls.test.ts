import { expect, test } from 'vitest';
import { joinCalls } from '../../../src/worker/join-calls.ts';

const [one, two] = [async () => 1, async () => 2];

test('tables of calls join into one that inherits no name', () => {
  const joined = joinCalls({ one }, { two });
  expect({ ...joined }).toEqual({ one, two });
  expect('constructor' in joined).toBe(false);
});

test('two handlers cannot share a name', () => {
  expect(() => joinCalls({ one }, { two }, { one: two })).toThrow(
    'Two screen calls are named one.',
  );
});
