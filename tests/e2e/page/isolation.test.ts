// A page, and even its content script, reaches nothing but its own name's method table.
import { expect, test } from 'vitest';
import { ask } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld();

/** Runs a function where the bridge runs. */
async function asContentScript(page, script, argument) {
  const cdp = await page.createCDPSession();
  const contexts = [];
  cdp.on('Runtime.executionContextCreated', ({ context }) => contexts.push(context));
  await cdp.send('Runtime.enable');
  const { id } = await until('the bridge', () =>
    contexts.find(({ origin }) => origin === world.session.origin),
  );
  const expression = `(${script})(${JSON.stringify(argument)})`;
  const { result, exceptionDetails } = await cdp.send('Runtime.evaluate', {
    expression,
    contextId: id,
    awaitPromise: true,
    returnByValue: true,
  });
  expect(exceptionDetails).toBeUndefined();
  return result.value;
}

test.each([
  '__proto__',
  'constructor',
  'toString',
  'unlock',
  'approve',
  'platon_accounts',
  'anvil_setBalance',
  'debug_traceCall',
  'personal_unlockAccount',
])('%s is no method of window.ethereum, and does not reach the node', async (method) => {
  expect((await world.ask(method, [])).error.code).toBe(4200);
  expect(world.front.calls.map((call) => call.method)).not.toContain(method);
});

test('an origin claimed in a message counts for nothing', async () => {
  const outcome = await asContentScript(
    await world.stranger(),
    (origin) =>
      new Promise((done) => {
        const port = chrome.runtime.connect({ name: 'page:1' });
        port.onMessage.addListener((message) => message.type === 'reply' && done(message.outcome));
        port.postMessage({
          type: 'call',
          id: 1,
          name: 'ethereum',
          method: 'eth_accounts',
          origin,
          sender: { origin },
        });
      }),
    world.site.url,
  );
  expect(outcome).toEqual({ result: [] });
});

test('a screen call is answered for a screen, and not for a content script', async () => {
  const callStatus = () =>
    chrome.runtime.sendMessage(JSON.stringify({ name: 'status' })).catch(() => undefined);
  expect(await world.home.evaluate(callStatus)).toContain(ALICE);
  expect((await asContentScript(world.page, callStatus)) ?? undefined).toBeUndefined();
});

test('a content script can read neither the unlocked key nor the spare vault', async () => {
  const read = () =>
    Promise.all(
      ['session', 'local'].map(async (area) =>
        Object.keys((await chrome.storage?.[area]?.get(null).catch(() => {})) ?? {}),
      ),
    );
  expect(await world.home.evaluate(read)).toEqual([
    expect.arrayContaining(['vault-key']),
    ['vault'],
  ]);
  expect(await asContentScript(world.page, read)).toEqual([[], []]);
});

test('no file of the extension is open to pages', async () => {
  const load = (url) =>
    fetch(url).then(
      ({ ok }) => ok,
      () => false,
    );
  for (const file of ['approval.html', 'wallet.html', 'popup.html', 'inpage.js', 'icon-16.png']) {
    const url = `${world.session.origin}/${file}`;
    expect([await world.home.evaluate(load, url), await world.page.evaluate(load, url)]).toEqual([
      true,
      false,
    ]);
  }
});

test('a request that is too large or too deep is refused', async () => {
  const codes = await world.page.evaluate((account) => {
    const deep = JSON.parse('['.repeat(70) + ']'.repeat(70));
    const requests = [
      { method: 'personal_sign', params: ['x'.repeat(4 * 1024 * 1024), account] },
      { method: 'eth_call', params: [{ deep }] },
    ];
    return Promise.all(
      requests.map((request) => ethereum.request(request).catch(({ code }) => code)),
    );
  }, ALICE);
  expect(codes).toEqual([-32005, -32602]);
});

test("a site's 1,001st request in flight is refused at once, and other sites go on", async () => {
  const other = await world.newSite();
  const held = Promise.withResolvers();
  world.front.intercept = (method, _params, pass) =>
    method === 'eth_getCode' ? held.promise : pass();
  const flood = await world.page.evaluateHandle((account) => {
    const request = { method: 'eth_getCode', params: [account, 'latest'] };
    return Array.from({ length: 1001 }, () => ethereum.request(request).catch(({ code }) => code));
  }, ALICE);
  expect(await flood.evaluate((answers) => answers.at(-1))).toBe(-32005);
  expect((await ask(other, 'wallet_getPermissions')).result).toHaveLength(1);
  held.resolve('0x');
  const answers = await flood.evaluate((all) => Promise.all(all));
  expect(answers.filter((answer) => answer === -32005)).toHaveLength(1);
  expect(await world.request('eth_getCode', [ALICE, 'latest'])).toBe('0x');
});

test('markup and direction overrides in a message stay text, and the buttons stay in view', async () => {
  const answer = ask(world.page, 'personal_sign', [
    `<img src=x>pay \u202e01\u200b\n${'long '.repeat(4000)}`,
    ALICE,
  ]);
  const window = await screens.approvalWindow(world.session);
  expect(await screens.textOf(window, 'message')).toMatch(
    /^<img src=x>pay ⟨U\+202E⟩01⟨U\+200B⟩\nlong /,
  );
  expect(await window.$('img')).toBeNull();
  expect(
    await (await window.$(screens.byId('approve'))).isIntersectingViewport({ threshold: 1 }),
  ).toBe(true);
  await screens.decide(window, 'reject');
  await answer;
});
