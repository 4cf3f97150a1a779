// What a review says of the outbox's records. They are written here as the outbox leaves them.
import 'fake-indexeddb/auto';
import { Wallet } from 'ethers';
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { readTransaction } from '../../../../src/chains/evm/transaction.ts';
import { handlerOf } from '../../../../src/pipeline/approvals/intents/handlers.ts';
import { recordsInMind } from '../../../../src/pipeline/outbox/tries.ts';
import { database, save } from '../../../../src/platform/storage/database.ts';
import { networkTable } from '../../../../src/state/networks.ts';
import { ALICE, BOB, CAROL, startAnvil } from '../../../support/nodes/anvil.ts';
import { inEnglish, rowsOf, warningsOf } from '../../../support/unit/reviews.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));

const account = { networkId: 'eip155:1', accountId: 'one', address: ALICE };
const SOME_BYTES = await new Wallet(`0x${'11'.repeat(32)}`).signTransaction({
  to: BOB,
  chainId: 1,
  gasPrice: 1,
});
const OPEN = { open: [account.networkId, ALICE] };
const REFUSED = { status: 'refused', wasUnsent: true, ...OPEN };
const WENT_OUT = { status: 'confirmed', wasUnsent: true, end: 'final' };
const SAME_PLACE = expect.stringMatching(/^notice: .*not sent\. It takes the same place/);
const TWICE = expect.stringMatching(/^danger: .*has gone out after all.*a second time/);
const paying = (counterparty = BOB, value = -5n) => ({
  ...{ title: { key: 'record.sent' }, counterparty },
  amount: { symbol: 'ETH', decimals: 18, value },
});
let anvil, count;

beforeAll(async () => {
  anvil = await startAnvil(1);
  await networkTable.put({ id: account.networkId, rpcUrls: [anvil.url] });
  for (const address of [BOB, CAROL])
    await save('contacts', { id: address, name: 'Friend', family: 'evm', address });
});
beforeEach(async () => {
  count = 0;
  await (await database()).clear('activity');
});
afterAll(() => anvil.close());

async function sent(...records) {
  for (const record of records) {
    const id = `${++count}`;
    const signed = { hash: `0x${id}`, raw: SOME_BYTES, nonce: 0n, summary: paying() };
    await save('activity', { ...account, ...signed, id, createdAt: count, ...record });
  }
}

function check({ calls = [{ to: BOB, value: '0x5' }], delivery = { to: 'node' } } = {}) {
  const transactions = calls.map(readTransaction);
  const intent = { kind: 'transact', ...account, transactions, delivery };
  return handlerOf(intent).check(intent, { kind: 'wallet' });
}
const warnings = async (request?) => warningsOf((await check(request)).review);

test('another try of what was not sent says that it takes its place, and is bound to', async () => {
  await sent(REFUSED, { ...REFUSED, status: 'abandoned' });
  const { review, checked } = await check();
  expect(warningsOf(review)).toEqual([SAME_PLACE]);
  expect(checked.steps[0].retries).toEqual(['1', '2']);
});

test.each([
  ['is final', [WENT_OUT]],
  ['is pending', [{ ...WENT_OUT, status: 'pending', ...OPEN }]],
  ['had another name', [{ ...WENT_OUT, summary: { ...paying(), title: 'Payment' } }]],
  ['won against its own second try', [WENT_OUT, { ...WENT_OUT, status: 'refused' }]],
  [
    'did so by its speed-up',
    [
      { ...WENT_OUT, status: 'replaced' },
      { status: 'confirmed', speedsUp: '1' },
    ],
  ],
])('it is a danger if the earlier one went out, and %s', async (_how, records) => {
  await sent(...records);
  expect(await warnings()).toEqual([TWICE]);
});

test('a loss that is not final is told, as a reorg could bring the earlier one back', async () => {
  await sent({ ...REFUSED, loss: { block: 1n, by: '0xff' } });
  expect(await warnings()).toEqual([expect.stringMatching(/^notice: .*not final yet/)]);
});

test('that danger is found in any call of a batch, and in what is only signed', async () => {
  await sent(WENT_OUT);
  const calls = [CAROL, BOB].map((to) => ({ to, value: '0x5' }));
  expect(await warnings({ calls, delivery: { to: 'batch' } })).toContainEqual(
    expect.stringMatching(/^danger: Transaction 2: The same payment/),
  );
  expect(await warnings({ delivery: { to: 'asker' } })).toContainEqual(TWICE);
});

test.each([
  ['was reported as sent', [{ status: 'confirmed' }]],
  ['reverted', [{ ...WENT_OUT, status: 'failed' }]],
  ['can no longer be mined', [{ ...REFUSED, loss: { block: 1n }, open: undefined }]],
  ['paid another', [{ ...WENT_OUT, summary: paying(CAROL) }]],
  ['paid another amount', [{ ...REFUSED, summary: paying(BOB, -6n) }]],
  ['was on a chain that has started again', [{ ...WENT_OUT, end: 'chain-restarted' }]],
  ['was knowingly paid again', [WENT_OUT, { status: 'confirmed' }]],
  ['only had its speed-up refused', [{ status: 'confirmed' }, { ...REFUSED, speedsUp: '1' }]],
])('nothing is said if the earlier one %s', async (_how, records) => {
  await sent(...records);
  expect(await warnings()).toEqual([]);
});

test('what replaces the one that went out is no second payment', async () => {
  const fields = { to: BOB, value: 5n, gasLimit: 21_000, gasPrice: 1n, chainId: 1 };
  const raw = await Wallet.createRandom().signTransaction(fields);
  await sent({ ...WENT_OUT, status: 'pending', raw, ...OPEN });
  expect(await warnings({ delivery: { to: 'node', speedsUp: '1' } })).toEqual([]);
  expect(await warnings({ calls: [{ to: BOB, value: '0x5', nonce: '0x0' }] })).toEqual([
    expect.stringMatching(/^notice: This replaces/),
  ]);
});

test('of a long history it reads the latest hundred, and what is still open', async () => {
  await sent(REFUSED, ...Array(150).fill({ status: 'confirmed', summary: paying(CAROL) }));
  const ids = (await recordsInMind(account)).map(({ id }) => Number(id));
  expect(ids).toEqual([1, ...Array.from({ length: 100 }, (_, at) => 52 + at)]);
  expect(await warnings()).toEqual([SAME_PLACE]);
});

test.each([{ key: 'record.sent' }, 'Sent'])(
  'a cancellation names what it cancels: %j',
  async (title) => {
    await sent({ status: 'pending', summary: { ...paying(BOB, -(10n ** 18n)), title } });
    const { review } = await check({
      calls: [{ to: ALICE }],
      delivery: { to: 'node', cancels: '1' },
    });
    expect(inEnglish(review.headline)).toBe('wants to cancel a pending transaction');
    expect(rowsOf(review)).toMatchObject({
      ...{ Cancels: 'Sent', 'Its amount': '1 ETH' },
      'Its recipient': BOB,
    });
  },
);
