// A page must not be able to take money with one press that was meant for something else.
import { spawnSync } from 'node:child_process';
import { parseEther, toQuantity } from 'ethers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { ask, connect, startSite, useNode } from '../../support/browser/dapp.ts';
import { launch } from '../../support/browser/launch.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB, startAnvil } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { openFees } from '../../support/screens/sending.ts';
import { until } from '../../support/system/until.ts';

/** Timers are not exact, and neither is the moment at which a watcher is told. */
const NEARLY_THE_PAUSE = 500;
const SEND = [{ from: ALICE, to: BOB, value: '0xde0b6b3a7640000' }];

const isDisabled = (page, id) => page.$eval(screens.byId(id), (button) => button.disabled);

/** Gives a reader of how long the button was disabled, the next time that it is. */
async function timePause(page, id) {
  await page.evaluate((selector) => {
    const times = [];
    window.pause = undefined;
    new MutationObserver(() => {
      const isOff = document.querySelector(selector)?.disabled;
      if (isOff === (times.length === 0)) times.push(performance.now());
      if (times.length > 1) window.pause ??= times[1] - times[0];
    }).observe(document.body, { subtree: true, childList: true, attributes: true });
  }, screens.byId(id));
  return () => until(`${id} to pause`, () => page.evaluate(() => window.pause), 10_000);
}

describe('with no screen', () => {
  const world = useWorld();

  test('a request that raises the window disarms it, and reject pauses between requests', async () => {
    const first = world.ask('eth_sendTransaction', SEND);
    const window = await screens.approvalWindow(world.session);
    await screens.enabled(window, 'approve');
    const approvePause = await timePause(window, 'approve');
    const second = world.ask('personal_sign', ['hello', ALICE]);
    expect(await approvePause()).toBeGreaterThan(NEARLY_THE_PAUSE);

    const rejectPause = await timePause(window, 'reject');
    await screens.decide(window, 'reject');
    expect(await rejectPause()).toBeGreaterThan(NEARLY_THE_PAUSE);
    await screens.decide(window, 'reject');
    expect([await first, await second]).toMatchObject(Array(2).fill({ error: { code: 4001 } }));
  });

  test("a site's tip that would take the balance is a danger, until the fee is the wallet's", async () => {
    const held = () => world.anvil.rpc('eth_getBalance', ALICE, 'latest');
    await world.anvil.rpc('anvil_setBalance', ALICE, toQuantity(parseEther('10')));
    const tip = toQuantity(parseEther('9.99') / 21_000n);
    const greedy = { ...SEND[0], value: '0x1', maxFeePerGas: tip, maxPriorityFeePerGas: tip };
    await screens.windowClosed(world.session);
    const answer = world.ask('eth_sendTransaction', [greedy]);
    const window = await screens.approvalWindow(world.session);
    await screens.readApproval(window);
    expect(await window.$eval('[data-level="danger"]', ({ textContent }) => textContent)).toMatch(
      /^The fee could be 9\.98999\d+ ETH, \d+ times the network's usual 0\.0000\d+ ETH\./,
    );
    await expectAccessible(window, 'ruinous-fee');
    await screens.enabled(window, 'reject');
    expect(await isDisabled(window, 'approve')).toBe(true);
    await screens.press(window, 'acknowledge');
    await screens.enabled(window, 'approve');

    await openFees(window);
    await screens.press(window, 'fee-normal');
    await until('the danger to go', async () => !(await screens.has(window, 'acknowledge')));
    await screens.decide(window, 'approve');
    await world.mined((await answer).result);
    expect(BigInt(await held())).toBeGreaterThan(parseEther('9.999'));
  });

  test('a review in the wallet is disarmed behind another tab, and pauses when it is back', async () => {
    const { home, page } = world;
    await screens.go(home, '#/send?network=eip155:31337');
    await screens.fill(home, 'recipient', BOB);
    await screens.fill(home, 'amount', '1');
    await screens.press(home, 'submit');
    await screens.enabled(home, 'approve');
    await page.bringToFront();
    await expect.poll(() => isDisabled(home, 'approve'), { timeout: 10_000 }).toBe(true);
    await home.evaluate(() => addEventListener('focus', () => (window.backAt = performance.now())));
    await home.bringToFront();
    await screens.enabled(home, 'approve');
    const waited = await home.evaluate(() => performance.now() - window.backAt);
    expect(waited).toBeGreaterThan(NEARLY_THE_PAUSE);
    await screens.decide(home, 'reject');
  });
});

// It moves the real pointer with xdotool, so give it a display of its own and a window manager:
// REAL_CLICKS=1 xvfb-run sh -c 'openbox & npx vitest run --project browser arming'
describe.runIf(process.env.REAL_CLICKS)('on a screen', () => {
  const world = {};
  beforeAll(async () => {
    [world.anvil, world.site] = await Promise.all([startAnvil(), startSite()]);
    world.session = await launch({ headless: false, chromeFlags: ['--start-maximized'] });
    await screens.importWallet(world.session);
    world.page = await world.session.visit(world.site.url);
    await useNode(world.session, world.page, world.anvil);
    await connect(world.session, world.page);
  });
  afterAll(() => Promise.all([world.session, world.site, world.anvil].map((one) => one?.close())));
  const xdotool = (words) => expect(spawnSync('xdotool', words.split(' ')).status).toBe(0);

  test.each([120, 250, 450])('a double click of %i ms on a page approves nothing', async (gap) => {
    const { page, session, anvil } = world;
    const sent = () => anvil.rpc('eth_getTransactionCount', ALICE, 'pending');
    const before = await sent();
    const first = ask(page, 'eth_sendTransaction', SEND);
    const window = await screens.approvalWindow(session);
    await screens.enabled(window, 'approve');
    const at = await window.$eval(screens.byId('approve'), (button) => {
      const { x, y, width, height } = button.getBoundingClientRect();
      addEventListener('pointerdown', () => (globalThis.wasHit = true), true);
      const top = screenY + outerHeight - innerHeight;
      return `${Math.round(screenX + x + width / 2)} ${Math.round(top + y + height / 2)}`;
    });
    await page.evaluate((from) => {
      const ask = () => ethereum.request({ method: 'personal_sign', params: ['hello', from] });
      addEventListener('pointerdown', () => ask().catch(() => {}), { once: true });
    }, ALICE);
    await page.bringToFront();
    await until('the page to be in front', () => page.evaluate(() => document.hasFocus()));

    xdotool(`mousemove ${at} click 1 sleep ${gap / 1000} click 1`);
    await until('the second click to reach the window', () =>
      window.evaluate(() => globalThis.wasHit),
    );
    await window.close();
    expect([await first, await sent()]).toMatchObject([{ error: { code: 4001 } }, before]);
    await screens.windowClosed(session);
  });
});
