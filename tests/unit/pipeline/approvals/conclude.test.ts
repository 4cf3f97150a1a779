// What follows a press when the signer fails.
import 'fake-indexeddb/auto';
import { Wallet } from 'ethers';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import browser from 'webextension-polyfill';
import { readTransaction } from '../../../../src/chains/evm/transaction.ts';
import { signWithKey } from '../../../../src/keys/curves.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { approve, check } from '../../../../src/pipeline/approvals/decide.ts';
import { listFailures } from '../../../../src/pipeline/approvals/failures.ts';
import { keptOutcome } from '../../../../src/pipeline/approvals/outcomes.ts';
import { approvalAwaitedBy } from '../../../../src/pipeline/approvals/queue.ts';
import { reject } from '../../../../src/pipeline/approvals/refuse.ts';
import { submit } from '../../../../src/pipeline/approvals/submit.ts';
import { hasWindow } from '../../../../src/pipeline/approvals/window.ts';
import { findLane } from '../../../../src/pipeline/outbox/lanes.ts';
import { signerOf } from '../../../../src/pipeline/signers/registry.ts';
import { TryAgainError } from '../../../../src/pipeline/signers/signer.ts';
import { unlockItem } from '../../../../src/platform/storage/session.ts';
import { networkTable } from '../../../../src/state/networks.ts';
import { BOB, startAnvil } from '../../../support/nodes/anvil.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));
vi.mock('../../../../src/pipeline/signers/registry.ts');
vi.mock('../../../../src/pipeline/outbox/tracker.ts');
vi.mock('../../../../src/pipeline/badge.ts');

const KEY = new Uint8Array(32).fill(0x42);
const { address } = new Wallet(`0x${'42'.repeat(32)}`);
const account = { networkId: 'eip155:1', accountId: 'one', address };
const UNPLUGGED = new TryAgainError('The device is unplugged.');
const sign = vi.fn();
let anvil;

beforeAll(async () => {
  anvil = await startAnvil(1);
  await anvil.rpc('anvil_setBalance', address, '0xde0b6b3a7640000');
  await networkTable.put({ id: account.networkId, rpcUrls: [anvil.url] });
  await unlockItem.set({ id: 'unlock', lockAt: Date.now() + 3_600_000 });
  const found = async () => ({ id: 1 });
  browser.runtime = { getURL: (path) => path };
  browser.windows = { create: found, get: found, update: found, remove: found };
  vi.mocked(signerOf).mockResolvedValue({ sign });
});
beforeEach(() => {
  sign
    .mockReset()
    .mockImplementation(({ family, messages }) => signWithKey(family.curve, messages, KEY));
});
afterAll(() => anvil.close());

async function ask(waiter) {
  const transactions = [readTransaction({ to: BOB, value: '0x5' })];
  const intent = { kind: 'transact', ...account, transactions, delivery: { to: 'node' } };
  await submit({ kind: 'wallet' }, intent, [{ id: waiter }]);
  const { id } = await approvalAwaitedBy(waiter);
  await check(id);
  return id;
}

async function press(waiter) {
  const { id, revision } = await approvalAwaitedBy(waiter);
  await approve(id, revision, {});
}

const reserved = async () => (await findLane(account)).reservation?.id;

test('a signer that fails once is asked again, for the same transaction', async () => {
  sign.mockRejectedValueOnce(UNPLUGGED);
  const id = await ask('once');
  await press('once');
  expect(await keptOutcome('once')).toBeUndefined();
  expect(await approvalAwaitedBy('once')).toMatchObject({
    verdict: undefined,
    setback: { message: 'The device is unplugged.' },
  });
  expect(await reserved()).toBe(id);

  await press('once');
  const receipt = async () =>
    anvil.rpc('eth_getTransactionReceipt', (await keptOutcome('once')).result);
  await expect.poll(receipt, { timeout: 30_000 }).toMatchObject({ status: '0x1' });
  const [first, second] = sign.mock.calls.map(([{ messages }]) => messages);
  expect(second).toEqual(first);
  expect([await reserved(), await hasWindow()]).toEqual([undefined, false]);
});

test('a rejection after that frees what was reserved, and is no failure', async () => {
  sign.mockRejectedValueOnce(UNPLUGGED);
  const id = await ask('given up');
  await press('given up');
  expect(await reserved()).toBe(id);
  await reject([id]);
  expect((await keptOutcome('given up')).error.code).toBe(4001);
  expect([await reserved(), await hasWindow()]).toEqual([undefined, false]);
});

test('a failure for good ends the request, and stays until the next is decided', async () => {
  sign.mockRejectedValueOnce(new CodedError(4200, 'It cannot sign this.'));
  const id = await ask('for good');
  await press('for good');
  expect(await keptOutcome('for good')).toEqual({
    error: { code: 4200, message: 'It cannot sign this.' },
  });
  expect([await reserved(), await hasWindow()]).toEqual([undefined, true]);

  const next = await ask('next');
  expect(await listFailures()).toMatchObject([
    { id, problem: { message: 'It cannot sign this.' } },
  ]);
  await reject([next]);
  expect([await listFailures(), await hasWindow()]).toEqual([[], false]);
});
