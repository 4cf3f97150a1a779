// What the other tests rely on of the simulated browser, and what no real one can be asked.
import { expect, onTestFinished, test, vi } from 'vitest';
import { POPUP } from '../support/browser/accessible.ts';
import { launch } from '../support/browser/launch.ts';
import { storedRows } from '../support/browser/profile.ts';
import { useWorld } from '../support/browser/world.ts';
import { ALICE, BOB } from '../support/nodes/anvil.ts';
import { byId, go, importWallet, laidOut } from '../support/screens/screens.ts';
import { until } from '../support/system/until.ts';

const world = useWorld({ kind: 'node' });
const inNode = test.skipIf(process.env.REAL);
const STRIDE = process.env.LONG ? 1 : 5;
const PAYMENT = [{ from: ALICE, to: BOB, value: '0x1' }];

/** A worker that stops as it opens or closes the window leaves one behind, so each is pressed. */
async function send() {
  let outcome;
  void world.ask('eth_sendTransaction', PAYMENT).then((given) => {
    outcome = given;
  });
  await until('the answer', async () => {
    for (const window of await world.session.pagesAt('approval.html'))
      await window.click(byId('approve')).catch(() => {});
    return outcome;
  });
  return outcome.result ?? outcome;
}

inNode('a worker that is stopped before a write never makes it', async () => {
  const { session } = world;
  const before = await storedRows(world.home, 'settings');
  session.beforeEffect = (what) => what === 'write settings' && session.killWorker();
  await expect(session.call('selectNetwork', { networkId: 'eip155:50' })).rejects.toThrow('closed');
  session.beforeEffect = undefined;
  expect(await storedRows(world.home, 'settings')).toEqual(before);
});

inNode('the worker may be stopped at any effect of a send', async () => {
  const { session } = world;
  const hashes = new Set();
  // Each send is stopped later than the last, until one ends before its moment has come.
  for (let moment = 1, effects = Infinity; effects >= moment - STRIDE; moment += STRIDE) {
    effects = 0;
    session.beforeEffect = () => ++effects === moment && session.killWorker();
    hashes.add(await send());
    session.beforeEffect = undefined;
  }
  expect(hashes.size).toBeGreaterThan(5);
  const listed = async () =>
    (await storedRows(world.home, 'activity'))
      .map(({ hash, status }) => `${hash} ${status}`)
      .sort();
  await expect.poll(listed).toEqual([...hashes].map((hash) => `${hash} confirmed`).sort());
  const nonce = await world.anvil.rpc('eth_getTransactionCount', ALICE, 'pending');
  expect(Number(nonce)).toBe(hashes.size);
});

/** Runs in Chromium. Options have no box, and only the simulated wallet has the local network's. */
function describeLooks() {
  return [...document.querySelectorAll('main :not(option)')].map((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    const style = getComputedStyle(element);
    const looks = ['color', 'backgroundColor', 'fontSize', 'fontWeight', 'fontVariantNumeric'];
    return [element.localName, x, y, width, height, ...looks.map((name) => style[name])].join(' ');
  });
}

inNode(
  'the copy of a screen has the boxes and colours that the built extension draws',
  async () => {
    const chromium = await launch();
    onTestFinished(() => chromium.close());
    const pages = [world.home, await importWallet(chromium)];
    for (const page of pages) await page.setViewport(POPUP);
    for (const route of ['#/settings', '#/accounts', '#/import', '#/receive?network=eip155:50']) {
      for (const page of pages) await go(page, route);
      await vi.waitFor(async () => {
        const [copied, built] = await Promise.all(
          pages.map(async (page) => (await laidOut(page)).evaluate(describeLooks)),
        );
        expect(built.length).toBeGreaterThan(10);
        expect(copied, route).toEqual(built);
      }, 20_000);
    }
  },
);

inNode('skipping ahead rings the alarms', async () => {
  world.session.skip(31 * 60_000);
  await expect.poll(() => world.session.alarms.has('auto-lock')).toBe(false);
  expect((await world.session.call('status')).state).toBe('locked');
});
