// A peer's batches (EIP-5792), and the end of a session that the relay cannot pass on at once.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB, CAROL } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { startWalletConnect } from '../../support/services/walletconnect.ts';
import { until } from '../../support/system/until.ts';

const { go, press, textOf } = screens;
const CHAIN = 'eip155:31337';
const methods = ['wallet_sendCalls', 'wallet_getCapabilities', 'wallet_getCallsStatus'];
const WISH = { eip155: { chains: [CHAIN, 'eip155:50'], methods, events: [] } };
const calls = [BOB, CAROL].map((to) => ({ to, value: '0x1' }));
const batch = (fields = {}) => [
  { version: '2.0.0', chainId: '0x7a69', from: ALICE, atomicRequired: false, calls, ...fields },
];

const world = useWorld({ kind: 'node' });
let wc, dapp;
beforeAll(async () => {
  wc = await startWalletConnect(world);
  dapp = await wc.connect(WISH);
});
afterAll(() => wc?.close());

const sentCount = async () =>
  Number(await world.anvil.rpc('eth_getTransactionCount', ALICE, 'pending'));
const statusOf = (peer, id) => peer.ask(CHAIN, 'wallet_getCallsStatus', [id]);
const inTime = (what, holds) =>
  until(what, () => {
    world.session.skip?.(5000);
    return holds();
  });

describe('batches', () => {
  test("capabilities are of the session's chains and accounts alone", async () => {
    const ask = (...params) => dapp.ask(CHAIN, 'wallet_getCapabilities', params);
    const none = { atomic: { status: 'unsupported' } };
    expect(await ask(ALICE)).toEqual({ result: { '0x7a69': none, '0x32': none } });
    expect(await ask(ALICE, ['0x1', '0x32'])).toEqual({ result: { '0x32': none } });
    expect((await ask(CAROL)).error.code).toBe(5103);
  });

  test('one is sent in order, and only its own session can ask about it', async () => {
    expect((await dapp.approved(CHAIN, 'wallet_sendCalls', batch({ id: 'a' }))).result).toEqual({
      id: 'a',
    });
    await expect.poll(async () => (await statusOf(dapp, 'a')).result.status).toBe(200);
    const { receipts } = (await statusOf(dapp, 'a')).result;
    const sent = await Promise.all(
      receipts.map(({ transactionHash }) =>
        world.anvil.rpc('eth_getTransactionByHash', transactionHash),
      ),
    );
    expect(sent.map(({ to }) => to)).toEqual([BOB, CAROL].map((to) => to.toLowerCase()));

    for (const [fields, code] of [
      [{ id: 'a' }, 5720],
      [{ atomicRequired: true }, 5760],
      [{ chainId: '0x32' }, 5710],
    ])
      expect((await dapp.ask(CHAIN, 'wallet_sendCalls', batch(fields))).error.code).toBe(code);

    const other = await wc.connect(WISH);
    expect((await statusOf(other, 'a')).error.code).toBe(5730);
    await world.anvil.rpc('evm_setAutomine', false);
    const before = await sentCount();
    await other.approved(CHAIN, 'wallet_sendCalls', batch());
    expect(await textOf(world.home, 'active-batch')).toContain('from “Test dApp”');
    await wc.client.disconnect({ topic: other.topic, reason: { code: 6000, message: 'Done.' } });
    await until('the batch to stop', async () => !(await screens.has(world.home, 'active-batch')));
    await world.anvil.rpc('evm_setAutomine', true);
    await world.anvil.rpc('evm_mine');
    expect(await sentCount()).toBe(before + 1);
  });

  test('one that had begun when the browser closed is reported, and not asked again', async () => {
    const before = await sentCount();
    const accepted = Promise.withResolvers();
    world.front.intercept = async (method, _params, pass) => {
      if (method !== 'eth_sendRawTransaction') return pass();
      accepted.resolve(await pass());
      return new Promise(() => {});
    };
    const answer = dapp.ask(CHAIN, 'wallet_sendCalls', batch());
    await press(await screens.approvalWindow(world.session), 'approve');
    await accepted.promise;
    await world.session.killBrowser();
    world.front.intercept = undefined;
    await world.session.start();
    world.home = await world.session.open('wallet.html');
    await screens.unlock(world.home);
    const { result } = await answer;
    expect((await statusOf(dapp, result.id)).result.status).toBe(100);
    expect(await sentCount()).toBe(before + 1);
  });
});

test('a disconnect reaches the dApp once the relay is back, after a restart too', async () => {
  wc.relay.shutOutWallets(true);
  await go(world.home, '#/sites');
  await press(world.home, 'end-session');
  await expect.poll(() => textOf(world.home, 'error')).toContain('has not been told yet');
  await expectAccessible(world.home, 'goodbye-waits');
  await world.session.restart();
  world.session.skip?.(2 * 24 * 60 * 60_000);
  world.home = await world.session.open('wallet.html#/sites');
  await screens.unlock(world.home);
  await expect.poll(() => textOf(world.home, 'error')).toContain('has not been told yet');
  await world.session.killWorker();

  wc.relay.shutOutWallets(false);
  await inTime('the dApp to hear', () => !wc.client.session.keys.includes(dapp.topic));
  await until('the alarm to go', () => !world.session.alarms?.has('walletconnect'));
  await until('the socket to close', () => wc.relay.wallets().length === 0);
});
