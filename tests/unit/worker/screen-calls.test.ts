import { expect, test, vi } from 'vitest';
import { answerScreen } from '../../../src/worker/screen-calls.ts';

vi.mock('webextension-polyfill', () => import('../../support/unit/fake-extension.ts'));
vi.mock('../../../src/features/walletconnect/client.ts', () => ({ resumeWalletConnect() {} }));
vi.mock('../../../src/worker/calls.ts', () => ({
  CALLS: { repeat: async ([text, times]) => text.repeat(times) },
}));

const repeat = async (...input) =>
  JSON.parse(await answerScreen(JSON.stringify({ name: 'repeat', input })));

test('a result that the browser would not carry is an error, counted as the browser counts', async () => {
  expect((await repeat('x', 22e6)).result.length).toBe(22e6);
  expect((await repeat('€', 22e6)).error).toMatchObject({ code: -32005 });
});
