// EIP-5792, through viem's own actions where it has them.
import { createWalletClient, custom } from 'viem';
import { foundry } from 'viem/chains';
import { afterEach, beforeAll, expect, test } from 'vitest';
import { ask } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB, CAROL } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld({ kind: 'node' });
const client = createWalletClient({
  account: ALICE,
  chain: foundry,
  pollingInterval: 100,
  transport: custom({ request: ({ method, params }) => world.request(method, params) }),
});
const PAYMENT = { to: BOB, value: 1n };
const sendCalls = (calls, more) =>
  screens.approveUntil(world.session, client.sendCalls({ calls, ...more }));
const nonce = async () =>
  Number(await world.anvil.rpc('eth_getTransactionCount', ALICE, 'pending'));
let coin, refuser;

beforeAll(async () => {
  [coin, refuser] = [await deploy(world.anvil, 'Coin'), await deploy(world.anvil, 'Refuser')];
});
afterEach(() => world.anvil.rpc('evm_setAutomine', true));

test('the capabilities say that it is not atomic', async () => {
  expect(await client.getCapabilities()).toEqual({ 31337: { atomic: { status: 'unsupported' } } });
  expect(
    Object.keys(await world.request('wallet_getCapabilities', [ALICE, ['0x1', '0xabcdef']])),
  ).toEqual(['0x1']);
  expect((await world.ask('wallet_getCapabilities', [BOB])).error.code).toBe(4100);
});

test('one approval sends calls in order, where the second depends on the first', async () => {
  const sending = client.sendCalls({
    calls: [coin.call('mint', ALICE, 5), coin.call('transfer', BOB, 5)],
    id: 'mine',
  });
  const review = await screens.approve(world.session);
  expect(review).toMatchObject({
    headline: 'wants to send 2 transactions',
    warnings: ['one after another', 'not paid this address'].map((text) =>
      expect.stringContaining(text),
    ),
  });
  expect(await sending).toEqual({ id: 'mine' });

  const status = await client.waitForCallsStatus({ id: 'mine' });
  expect(status).toMatchObject({
    statusCode: 200,
    atomic: false,
    chainId: 31337,
    receipts: [{ status: 'success' }, { status: 'success' }],
  });
  expect(await coin.read('balanceOf', BOB)).toBe(5n);

  await client.showCallsStatus({ id: 'mine' });
  const page = await until(
    'the batch page',
    async () => (await world.session.pagesAt('wallet.html#/batch'))[0],
  );
  expect(await screens.dataOf(page, 'batch', 'state')).toBe('done');
  expect(await screens.textsOf(page, 'activity')).toHaveLength(2);
  expect((await ask(await world.newSite(), 'wallet_getCallsStatus', ['mine'])).error.code).toBe(
    5730,
  );
});

test('it stops at a call that would fail', async () => {
  const before = await nonce();
  const { id } = await sendCalls([PAYMENT, refuser.call('refuse'), PAYMENT]);
  expect(await client.waitForCallsStatus({ id })).toMatchObject({
    statusCode: 600,
    receipts: [{ status: 'success' }],
  });
  expect(await nonce()).toBe(before + 1);
});

test('it stops at a call that reverts on chain', async () => {
  await coin.send('mint', ALICE, 9);
  await world.anvil.rpc('evm_setAutomine', false);
  const before = await nonce();
  const { id } = await sendCalls([coin.call('transfer', CAROL, 9), PAYMENT]);
  await world.anvil.rpc('anvil_setCode', coin.address, '0x5f5ffd');
  await world.anvil.rpc('evm_mine');
  expect(await client.waitForCallsStatus({ id })).toMatchObject({
    statusCode: 500,
    receipts: [{ status: 'reverted' }],
  });
  expect(await nonce()).toBe(before + 1);
});

test('after a lock the rest waits for the password and a Resume press', async () => {
  await world.anvil.rpc('evm_setAutomine', false);
  const before = await nonce();
  const { id } = await sendCalls([PAYMENT, PAYMENT]);
  await screens.press(world.home, 'lock');
  await screens.unlock(world.home);
  await screens.shown(world.home, 'resume');
  await world.anvil.rpc('evm_mine');
  await world.anvil.rpc('evm_setAutomine', true);
  await expect
    .poll(() => client.getCallsStatus({ id }))
    .toMatchObject({ statusCode: 100, receipts: [{ status: 'success' }] });
  await world.session.killWorker();
  expect(await nonce()).toBe(before + 1);

  await screens.press(world.home, 'resume');
  expect((await client.waitForCallsStatus({ id })).statusCode).toBe(200);
  expect(await nonce()).toBe(before + 2);
});

test.each([
  [{ atomicRequired: true }, 5760],
  [{ capabilities: { paymasterService: { url: 'https://example.org' } } }, 5700],
  [{ chainId: '0x1' }, 5710],
  [{ id: 'mine' }, 5720],
  [{ from: BOB }, 4100],
  [{ calls: [] }, -32602],
  [{ calls: Array(51).fill({ to: BOB }) }, 5740],
])('a batch is refused with no prompt (%#)', async (fields, code) => {
  const request = {
    version: '2.0.0',
    chainId: '0x7a69',
    atomicRequired: false,
    calls: [{ to: BOB }],
    ...fields,
  };
  expect((await world.ask('wallet_sendCalls', [request])).error.code).toBe(code);
});
