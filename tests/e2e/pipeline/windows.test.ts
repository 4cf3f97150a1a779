// Paths whose other tests run in the simulated browser, once each with real windows, tabs and locks.
import { encrypt } from '@metamask/eth-sig-util';
import { hexlify, toUtf8Bytes } from 'ethers';
import { afterAll, afterEach, expect, test } from 'vitest';
import { startOutside } from '../../support/browser/outside.ts';
import { storedRows } from '../../support/browser/profile.ts';
import { useWorld } from '../../support/browser/world.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import { openMarket } from '../../support/nodes/market.ts';
import { NODE_KINDS } from '../../support/nodes/node-kinds.ts';
import * as screens from '../../support/screens/screens.ts';
import * as sending from '../../support/screens/sending.ts';
import { HANG_UP } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const outside = await startOutside();
const world = useWorld({ outside });
const SEND = { network: 'eip155:31337', to: BOB, amount: '1' };
afterAll(outside.close);
afterEach(() => world.anvil.rpc('evm_setAutomine', true));

test("the wallet's own review outlives the worker, and its send is sped up in the window", async () => {
  await world.anvil.rpc('evm_setAutomine', false);
  await sending.reviewSend(world.home, SEND);
  await world.session.killWorker();
  const { hash } = await sending.confirmSend(world.home, 'pending');
  await screens.press(world.home, 'speed-up');
  const window = await screens.approvalWindow(world.session);
  expect((await sending.chooseSpeed(window, 'fast')).changes).toEqual(['1 ETH']);
  await screens.decide(window, 'approve');
  await world.anvil.rpc('evm_mine');
  await expect.poll(() => world.statusOf(hash)).toBe('replaced');
});

test('a review goes with its tab', async () => {
  const tab = await world.session.open('wallet.html');
  await sending.reviewSend(tab, SEND);
  expect(await storedRows(world.home, 'approvals')).toHaveLength(1);
  await tab.close();
  await expect.poll(() => storedRows(world.home, 'approvals')).toEqual([]);
});

test("a batch waits for Resume after a lock, and the site opens the batch's tab", async () => {
  await world.anvil.rpc('evm_setAutomine', false);
  const calls = [BOB, BOB].map((to) => ({ to, value: '0x1' }));
  const { result } = await world.approved('wallet_sendCalls', [{ version: '2.0.0', calls }]);
  await screens.press(world.home, 'lock');
  await screens.unlock(world.home);
  await screens.shown(world.home, 'resume');
  await world.anvil.rpc('evm_mine');
  await world.anvil.rpc('evm_setAutomine', true);
  await screens.press(world.home, 'resume');
  await world.request('wallet_showCallsStatus', [result.id]);
  const page = await until(
    'the batch page',
    async () => (await world.session.pagesAt('wallet.html#/batch'))[0],
  );
  await expect.poll(() => screens.dataOf(page, 'batch', 'state')).toBe('done');
  await page.close();
});

test('the person reads a sealed message before the site gets it', async () => {
  const { result: publicKey } = await world.approved('eth_getEncryptionPublicKey', [ALICE]);
  const envelope = await encrypt({ publicKey, data: 'Hello', version: 'x25519-xsalsa20-poly1305' });
  const answer = world.ask('eth_decrypt', [hexlify(toUtf8Bytes(JSON.stringify(envelope))), ALICE]);
  const window = await screens.approvalWindow(world.session);
  await screens.press(window, 'reveal');
  expect(await screens.textOf(window, 'message')).toBe('Hello');
  await screens.decide(window, 'approve');
  expect(await answer).toEqual({ result: 'Hello' });
});

test("a preview contacts the network's node and nothing else", async () => {
  const { market, usd } = await openMarket(world.anvil);
  // The stand-in does hear the extension: these two are the test's own.
  await world.home.evaluate(() =>
    Promise.allSettled(['https://secure.example', 'http://plain.example'].map((url) => fetch(url))),
  );
  expect(outside.take()).toEqual(expect.arrayContaining(['plain.example', 'secure.example']));
  for (const [kind, method] of [
    ['simulating', 'eth_simulateV1'],
    ['overriding', 'eth_createAccessList'],
  ]) {
    world.front.intercept = NODE_KINDS[kind];
    world.front.calls.length = 0;
    void world.ask('eth_sendTransaction', [
      { from: ALICE, ...market.call('swap', usd.address, 10e6) },
    ]);
    expect(await screens.reject(world.session)).toMatchObject({
      changes: ['10 USD', '30 GOLD'],
      warnings: [],
    });
    expect(world.front.calls.map((call) => call.method)).toContain(method);
    expect(JSON.stringify(world.front.calls)).not.toContain(world.site.url);
  }
  expect(outside.take()).toEqual([]);
});

test('an allowance is given past its danger, found, and revoked', async () => {
  const { home } = world;
  const coin = await deploy(world.anvil, 'Coin');
  const answer = world.request('eth_sendTransaction', [
    { from: ALICE, ...coin.call('approve', BOB, 7) },
  ]);
  const dangers = [];
  await world.mined(await screens.approveUntil(world.session, answer, dangers));
  expect(dangers).toEqual([expect.stringContaining('not a contract')]);
  await screens.go(home, `#/allowances?network=${SEND.network}`);
  const revoke = `[data-spender="${BOB}"] ${screens.byId('revoke')}`;
  await (await home.waitForSelector(revoke)).click();
  await screens.decide(home, 'approve');
  await expect.poll(() => coin.read('allowance', ALICE, BOB)).toBe(0n);
});

test('the window stays to say that the node is dead', async () => {
  world.front.intercept = () => Promise.reject(HANG_UP);
  const { error } = await world.ask('eth_sendTransaction', [{ from: ALICE, to: BOB }]);
  expect(error.code).toBe(4901);
  const window = await screens.approvalWindow(world.session, 'close');
  expect(await screens.textOf(window, 'error')).toContain('could not be reached');
  await window.close();
});
