// The approval window and the popup, also while the worker is being stopped.
import { verifyMessage } from 'ethers';
import { describe, expect, test } from 'vitest';
import { ask, recordEvents, request } from '../../support/browser/dapp.ts';
import { storedRows } from '../../support/browser/profile.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld();
const sign = (text, page = world.page) => ask(page, 'personal_sign', [text, ALICE]);
const openWindow = () => screens.approvalWindow(world.session);
const readSession = (key) =>
  world.home.evaluate(async (name) => (await chrome.storage.session.get(name))[name], key);

async function queueOf(count) {
  const window = await openWindow();
  await expect
    .poll(() => screens.textsOf(window, 'queue'))
    .toEqual(count > 1 ? [`1 of ${count}`] : []);
  return window;
}

describe('a stopped worker', () => {
  test('wakes unlocked, with the same deadline and grants', async () => {
    const unlock = await readSession('unlock');
    expect(JSON.parse(unlock).lockAt - Date.now()).toBeGreaterThan(28 * 60_000);
    await world.session.killWorker();
    expect(await world.page.evaluate(() => ethereum._metamask.isUnlocked())).toBe(true);
    expect(await world.request('wallet_getPermissions')).toHaveLength(1);
    expect(await readSession('unlock')).toBe(unlock);
  });

  test('with an approval open, gives the page its one answer', async () => {
    const answer = sign('across a restart');
    const window = await openWindow();
    const id = await screens.dataOf(window, 'approval', 'id');
    await world.session.killWorker();
    expect(await world.request('eth_blockNumber')).toBe('0x0');
    await world.session.killWorker();
    expect(await screens.dataOf(window, 'approval', 'id')).toBe(id);
    await screens.decide(window, 'approve');
    expect(verifyMessage('across a restart', (await answer).result)).toBe(ALICE);
    await screens.windowClosed(world.session);
  });

  test('after the node has taken a transaction, reports that one and signs no other', async () => {
    const broadcasts = [];
    world.front.intercept = async (method, params, pass) => {
      if (method !== 'eth_sendRawTransaction') return pass();
      broadcasts.push(params[0]);
      const hash = await pass();
      await world.session.killWorker();
      return hash;
    };
    const { result: hash } = await world.approved('eth_sendTransaction', [
      { from: ALICE, to: BOB, value: '0x1' },
    ]);
    expect((await world.mined(hash)).status).toBe('0x1');
    await expect.poll(() => world.statusOf(hash)).toBe('confirmed');
    expect(broadcasts).toHaveLength(1);
    expect(await world.anvil.rpc('eth_getTransactionCount', ALICE, 'pending')).toBe('0x1');
  });

  test('before the node has seen a transaction, sends the stored bytes again', async () => {
    const broadcasts = [];
    world.front.intercept = async (method, params, pass) => {
      if (method === 'eth_sendRawTransaction' && broadcasts.push(params[0]) === 1)
        return world.session.killWorker();
      return pass();
    };
    const { result: hash } = await world.approved('eth_sendTransaction', [
      { from: ALICE, to: BOB, value: '0x2' },
    ]);
    expect((await world.mined(hash)).status).toBe('0x1');
    expect(broadcasts.length).toBeGreaterThan(1);
    expect(new Set(broadcasts).size).toBe(1);
  });

  test('between storing a change and telling the window, leaves the window not waiting', async () => {
    const held = Promise.withResolvers();
    world.front.intercept = (_method, _params, pass) => held.promise.then(pass);
    const answer = ask(world.page, 'eth_sendTransaction', [{ from: ALICE, to: BOB }]);
    const window = await screens.approvalWindow(world.session, 'checking');
    const debugging = await world.session.inWorker(() => {
      BroadcastChannel.prototype.postMessage = () => {};
    });
    await debugging.detach();
    held.resolve();
    await until('the check', async () => !(await storedRows(window, 'approvals'))[0].needsCheck);
    await world.session.killWorker();
    await screens.enabled(window, 'approve');
    await screens.decide(window, 'reject');
    expect((await answer).error.code).toBe(4001);
  });

  test('keeps no outcome once the page has it', async () => {
    const keys = () =>
      world.home.evaluate(async () => Object.keys(await chrome.storage.session.get(null)));
    await expect
      .poll(async () => (await keys()).filter((key) => key.startsWith('outcome')))
      .toEqual([]);
  });
});

describe('the queue', () => {
  test('shows requests in order, in one window, and can reject all', async () => {
    const answers = [];
    for (const text of ['one', 'two', 'three']) {
      answers.push(sign(text));
      await queueOf(answers.length);
    }
    const window = await openWindow();
    expect(await world.session.pagesAt('approval.html')).toHaveLength(1);
    expect(await screens.textOf(window, 'message')).toBe('one');
    await screens.decide(window, 'approve');
    expect(await screens.textOf(await queueOf(2), 'message')).toBe('two');
    await screens.decide(window, 'reject-all');

    const [first, ...rest] = await Promise.all(answers);
    expect(verifyMessage('one', first.result)).toBe(ALICE);
    expect(rest.map(({ error }) => error.code)).toEqual([4001, 4001]);
  });

  test('approve is disabled when a request appears', async () => {
    const answers = [sign('one'), sign('two')];
    const window = await queueOf(2);
    const firstState = window.evaluate(
      (shownId) =>
        new Promise((done) => {
          new MutationObserver(() => {
            const next = document.querySelector(
              `[data-testid="approval"]:not([data-id="${shownId}"])`,
            );
            if (next) done(next.querySelector('[data-testid="approve"]').disabled);
          }).observe(document.body, { childList: true, subtree: true });
        }),
      await screens.dataOf(window, 'approval', 'id'),
    );
    await screens.decide(window, 'approve');
    expect(await firstState).toBe(true);
    await screens.decide(window, 'reject');
    await Promise.all(answers);
  });

  test('closing the window rejects all that it held, and the next request prompts afresh', async () => {
    const answers = [sign('one'), sign('two')];
    await (await queueOf(2)).close();
    expect((await Promise.all(answers)).map(({ error }) => error.code)).toEqual([4001, 4001]);
    expect((await world.approved('personal_sign', ['three', ALICE])).review.rows.Message).toBe(
      'three',
    );
  });

  test.each([
    ['closes', (page) => page.close()],
    ['navigates away', (page) => page.goto(`${world.site.url}/elsewhere`)],
  ])('a tab that %s takes only its own request with it', async (_how, leave) => {
    const page = await world.session.visit(world.site.url);
    sign('leaving', page);
    await openWindow();
    const staying = sign('staying');
    const window = await queueOf(2);
    await leave(page);
    await expect.poll(() => screens.textsOf(window, 'message')).toEqual(['staying']);
    await screens.decide(window, 'reject');
    await staying;
  });

  test('closing the unlock window rejects what it held', async () => {
    await screens.press(world.home, 'lock');
    await screens.shown(world.home, 'password');
    expect(await readSession('vault-key')).toBeUndefined();
    const answer = sign('while locked');
    await (await screens.approvalWindow(world.session, 'password')).close();
    expect((await answer).error.code).toBe(4001);
    await screens.unlock(world.home);
    await screens.shown(world.home, 'home');
  });
});

describe('grants', () => {
  test('the popup disconnects the site in view, which hears of it though its port had closed', async () => {
    const page = await world.newSite();
    const events = await recordEvents(page, ['accountsChanged']);
    await world.session.killWorker();
    await page.bringToFront();
    await world.home.evaluate(() => chrome.action.openPopup());
    const target = await world.session.browser.waitForTarget((found) =>
      found.url().endsWith('/popup.html'),
    );
    const popup = await target.asPage();
    expect(await screens.textOf(popup, 'site')).toContain(
      `${new URL(page.url()).host}Connected on Test chain 31337`,
    );
    expect(await screens.textOf(popup, 'site-account')).toBe('It uses Account 1');
    expect(await screens.has(popup, 'use-account')).toBe(false);
    await popup.$eval(screens.byId('disconnect'), (button) => button.click());
    await until(
      'the popup to say so',
      async () => (await screens.dataOf(popup, 'site', 'connected')) === 'false',
    );
    await expect.poll(events).toEqual([['accountsChanged', []]]);
  });

  test('the popup offers the selected account to the site in view', async () => {
    const page = await world.newSite();
    await world.home.bringToFront();
    await screens.press(world.home, 'add-account');
    await expect.poll(() => screens.dataOf(world.home, 'address', 'address')).not.toBe(ALICE);
    const selected = await screens.dataOf(world.home, 'address', 'address');
    await page.bringToFront();
    const known = world.session.browser.targets();
    const opened = world.session.browser.waitForTarget(
      (found) => found.url().endsWith('/popup.html') && !known.includes(found),
    );
    await world.home.evaluate(() => chrome.action.openPopup());
    const popup = await (await opened).asPage();
    expect(await screens.textOf(popup, 'site-account')).toBe('It uses Account 1');
    await popup.$eval(screens.byId('use-account'), (button) => button.click());
    await expect
      .poll(() => request(page, 'eth_accounts'))
      .toEqual([selected.toLowerCase(), ALICE.toLowerCase()]);
    await expect.poll(() => screens.has(popup, 'use-account')).toBe(false);
  });
});
