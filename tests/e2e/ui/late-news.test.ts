// A screen may hear of a change late, or of two as one. It must not offer or keep what is outdated.
import { MaxUint256, parseEther, toQuantity } from 'ethers';
import { beforeAll, expect, test } from 'vitest';
import { useWorld } from '../../support/browser/world.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld();
const { fill, press } = screens;

beforeAll(() => fill(world.home, 'network', 'eip155:31337'));

/** Reloads a page so that it repeats nothing, and hears of no change while `isDeaf` is set. */
async function reloadAsLateListener(page) {
  await page.evaluateOnNewDocument(() => {
    window.setInterval = () => 0;
    window.BroadcastChannel = class extends BroadcastChannel {
      constructor(name) {
        super(name);
        this.addEventListener('message', (event) => {
          if (window.isDeaf) event.stopImmediatePropagation();
        });
      }
    };
  });
  await page.reload();
}
const setDeaf = (page, isDeaf) => page.evaluate((is) => Reflect.set(window, 'isDeaf', is), isDeaf);
const setBalance = (coins) =>
  world.anvil.rpc('anvil_setBalance', ALICE, toQuantity(parseEther(coins)));
const balance = () => screens.textOf(world.home, 'balance');

test('after an edit, approve is enabled only beside the edited review', async () => {
  const coin = await deploy(world.anvil, 'Coin');
  const spender = await deploy(world.anvil, 'Coin');
  const answer = world.ask('eth_sendTransaction', [
    { from: ALICE, ...coin.call('approve', spender.address, MaxUint256) },
  ]);
  const window = await screens.approvalWindow(world.session);
  await reloadAsLateListener(window);
  await screens.enabled(window, 'approve');
  await setDeaf(window, true);
  async function rowsAfter(button) {
    await press(window, button);
    await screens.enabled(window, 'approve');
    return (await screens.readApproval(window)).rows;
  }

  await press(window, 'edit-limit');
  await fill(window, 'limit', '7');
  const lowered = await rowsAfter('limit-apply');
  expect(lowered['May take']).toBe('7 COIN');
  await press(window, 'edit-fee');
  await press(window, 'fee-custom');
  await fill(window, 'fee-gas', '200000');
  expect((await rowsAfter('fee-apply'))['Fee at most']).not.toBe(lowered['Fee at most']);
  await screens.decide(window, 'approve');
  const sent = await world.anvil.rpc('eth_getTransactionByHash', (await answer).result);
  expect(Number(sent.gas)).toBe(200_000);
  await world.mined(sent.hash);
});

test('the balance follows a transaction that was never seen pending', async () => {
  const { home } = world;
  await expect.poll(() => screens.dataOf(home, 'activity', 'status')).toBe('confirmed');
  await setBalance('10');
  await reloadAsLateListener(home);
  await expect.poll(balance).toBe('10 ETH');
  await setDeaf(home, true);
  await home.evaluate(() => Object.defineProperty(document, 'hidden', { value: true }));
  const witness = await world.session.open('wallet.html');
  const { result } = await world.approved('eth_sendTransaction', [
    { from: ALICE, to: BOB, value: toQuantity(parseEther('1')) },
  ]);
  await witness.waitForSelector(`[data-hash="${result}"][data-status="confirmed"]`);
  await witness.close();
  // No other screen has read this one.
  await setBalance('8');
  await setDeaf(home, false);
  await home.evaluate(() => new BroadcastChannel('valise-changes').postMessage(null));
  await expect.poll(balance).toBe('8 ETH');
});

test('a screen that comes into view reads the balance', async () => {
  const { home } = world;
  await setBalance('6');
  await reloadAsLateListener(home);
  await expect.poll(balance).toBe('6 ETH');
  await world.page.bringToFront();
  await until('home to be hidden', () => home.evaluate(() => document.hidden));
  await setBalance('5');
  await home.bringToFront();
  await expect.poll(balance).toBe('5 ETH');
});
