// Paths whose other tests run in the simulated browser, once each with real windows, tabs and locks.
import { encrypt } from '@metamask/eth-sig-util';
import { hexlify, toUtf8Bytes } from 'ethers';
import { afterEach, expect, test } from 'vitest';
import { storedRows } from '../../support/browser/profile.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import * as sending from '../../support/screens/sending.ts';
import { HANG_UP } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld();
const SEND = { network: 'eip155:31337', to: BOB, amount: '1' };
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

test('the window stays to say that the node is dead', async () => {
  world.front.intercept = () => Promise.reject(HANG_UP);
  const { error } = await world.ask('eth_sendTransaction', [{ from: ALICE, to: BOB }]);
  expect(error.code).toBe(4901);
  const window = await screens.approvalWindow(world.session, 'close');
  expect(await screens.textOf(window, 'error')).toContain('could not be reached');
  await window.close();
});
