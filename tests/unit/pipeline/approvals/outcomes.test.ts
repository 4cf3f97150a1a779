import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import {
  forgetOutcome,
  keepOutcome,
  keptOutcome,
} from '../../../../src/pipeline/approvals/outcomes.ts';
import browser from '../../../support/unit/fake-extension.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));

const { session } = browser.storage;
const LARGE = { result: 'x'.repeat(600) };

beforeEach(() => {
  session.items.clear();
  const { set } = session;
  vi.spyOn(session, 'set').mockImplementation(async (values) => {
    if (JSON.stringify({ ...Object.fromEntries(session.items), ...values }).length > 1000)
      throw new Error('Quota exceeded');
    await set(values);
  });
});
afterEach(() => {
  vi.restoreAllMocks();
});

test('an abandoned outcome makes room, and nothing else in the area is read for that', async () => {
  session.items.set('vault-key', 'secret');
  const get = vi.spyOn(session, 'get');
  await keepOutcome('abandoned', LARGE);
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 25 * 60 * 60_000);
  await keepOutcome('new', LARGE);
  expect([await keptOutcome('abandoned'), await keptOutcome('new')]).toEqual([undefined, LARGE]);
  expect(JSON.stringify(get.mock.settledResults)).not.toContain('secret');
});

test('one that still waits is not dropped for another, which gets an error', async () => {
  await keepOutcome('first', LARGE);
  await keepOutcome('second', LARGE);
  expect([await keptOutcome('first'), await keptOutcome('second')]).toMatchObject([
    LARGE,
    { error: { code: -32005 } },
  ]);
});

test('one that is acknowledged leaves no trace', async () => {
  await Promise.all(['alpha', 'omega'].map((id) => keepOutcome(id, { result: 1 })));
  await forgetOutcome('alpha');
  expect(JSON.stringify([...session.items])).not.toContain('alpha');
  expect(await keptOutcome('omega')).toEqual({ result: 1 });
});
