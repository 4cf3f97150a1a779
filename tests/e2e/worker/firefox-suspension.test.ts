// Firefox cannot be told to stop the background page, but it can be made quick to suspend it.
import { verifyMessage } from 'ethers';
import { expect, test } from 'vitest';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import { approvalWindow, decide, enabled, windowClosed } from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld({
  kind: 'firefox',
  firefoxPrefs: { 'extensions.background.idle.timeout': 2000 },
});

const backgroundId = () =>
  world.home.evaluate(
    async () => (await browser.runtime.getContexts({ contextTypes: ['BACKGROUND'] }))[0]?.contextId,
  );

async function suspension() {
  const running = await backgroundId();
  await until(
    'a suspension',
    async () => running === undefined || (await backgroundId()) !== running,
  );
}

test('after a suspension it wakes, unlocked and with its grants', async () => {
  await suspension();
  expect(await world.request('wallet_getPermissions')).toHaveLength(1);
  expect(await world.page.evaluate(() => ethereum._metamask.isUnlocked())).toBe(true);
});

test('an approval that is open across a suspension gives its one answer', async () => {
  const answers = [
    world.ask('personal_sign', ['hello', ALICE]),
    world.ask('eth_sendTransaction', [{ from: ALICE, to: BOB }]),
  ];
  for (const _answer of answers) {
    const window = await approvalWindow(world.session);
    await enabled(window, 'approve');
    await suspension();
    await decide(window, 'approve');
  }
  const [signed, sent] = await Promise.all(answers);
  expect(verifyMessage('hello', signed.result)).toBe(ALICE);
  expect((await world.mined(sent.result)).status).toBe('0x1');
  expect(await world.anvil.rpc('eth_getTransactionCount', ALICE, 'pending')).toBe('0x1');
  await windowClosed(world.session);
});

test('a connected site gets its account and chain without asking', async () => {
  const page = await world.session.visit(`${world.site.url}/`);
  const registered = await world.home.evaluate(() =>
    browser.scripting.getRegisteredContentScripts(),
  );
  expect(registered).toContainEqual(
    expect.objectContaining({ id: 'connected', matches: ['http://127.0.0.1/*'] }),
  );
  // A first reading never shows the first network, which an unconnected site would see.
  expect([null, '0x7a69']).toContain(await page.evaluate(() => ethereum.chainId));
  await expect.poll(() => page.evaluate(() => ethereum.selectedAddress)).toBe(ALICE.toLowerCase());
});
