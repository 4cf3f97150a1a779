// The last check before signed bytes are stored, for what the simulation meets too seldom.
import 'fake-indexeddb/auto';
import { beforeEach, expect, test, vi } from 'vitest';
import { following } from '../../../../src/chains/evm/following.ts';
import { assertSafeToSend } from '../../../../src/pipeline/outbox/turn.ts';
import { database, save } from '../../../../src/platform/storage/database.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));

const lane = { networkId: 'eip155:1', address: '0xa1', since: 0 };
const paying = (value) => ({ title: 'Sent', counterparty: '0xb0b', amount: { value } });
const store = (id, fields) =>
  save('activity', {
    ...lane,
    id,
    hash: id,
    nonce: 0n,
    createdAt: 1,
    summary: paying(-1n),
    ...fields,
  });
const check = (hash, retries = []) =>
  assertSafeToSend({ hash, nonce: 1n }, { summary: paying(-1n), retries }, lane, following);

beforeEach(async () => (await database()).clear('activity'));

test('of two reviews that retry one refused payment, only one is sent', async () => {
  await store('refused', { status: 'refused', loss: { block: 1n, by: 'winner' } });
  await store('winner', { status: 'confirmed', summary: paying(-2n) });
  await check('retry', ['refused']);
  await store('winner', { status: 'confirmed' });
  await expect(check('retry', ['refused'])).rejects.toThrow('went out after all');
});

test('nor is it sent once a second refused one like it has gone out', async () => {
  await store('second', { status: 'pending', nonce: 2n });
  const step = { summary: paying(-1n), resembles: ['second'] };
  const checking = assertSafeToSend({ hash: 'retry', nonce: 1n }, step, lane, following);
  await expect(checking).rejects.toThrow('went out after all');
});

test.each(['pending', 'confirmed', 'failed'])(
  'bytes that are %s pay nothing more',
  async (status) => {
    await store('same', { status });
    await expect(check('same')).rejects.toThrow('very same transaction');
  },
);

test('bytes that were refused may be sent again', async () => {
  await store('same', { status: 'refused' });
  await expect(check('same')).resolves.toBeUndefined();
});
