// The injected objects, on awkward pages and through the calls from before EIP-1193.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ask, askAndApprove, chainParams, request } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE } from '../../support/nodes/anvil.ts';
import {
  approvalWindow,
  approve,
  decide,
  textOf,
  windowClosed,
} from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';

const alice = ALICE.toLowerCase();
const world = useWorld({
  paths: {
    '/strict': {
      body: '<!doctype html><p>Strict</p>',
      headers: { 'content-security-policy': "default-src 'none'; script-src 'self'" },
    },
    '/feed.xml': '<?xml version="1.0"?><feed><entry>One</entry></feed>',
    '/early': '<script>window.early = { chainId: ethereum.chainId }</script>',
    '/speculating':
      '<script type="speculationrules">{"prerender":[{"urls":["/eager"]}]}</script><a href="/eager">Go</a>',
    '/eager': `<script>
      window.wasPrerendered = document.prerendering;
      window.accounts = ethereum.request({ method: 'eth_requestAccounts' });
      fetch('/asked-while-hidden');
    </script>`,
  },
});

async function openWatchingErrors(url, beforeLoad) {
  const page = await world.session.browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  if (beforeLoad) await page.evaluateOnNewDocument(beforeLoad);
  await page.goto(url);
  return { page, errors };
}

function discover(page) {
  return page.evaluate(() => {
    let found;
    addEventListener('eip6963:announceProvider', ({ detail }) => {
      found = detail;
    });
    dispatchEvent(new Event('eip6963:requestProvider'));
    return {
      ...found.info,
      isFrozen: Object.isFrozen(found),
      isGlobal: found.provider === window.ethereum,
    };
  });
}

describe('injection', () => {
  test('each name has its flags and its first network', async () => {
    const page = await world.stranger();
    const seen = await page.evaluate(() =>
      Promise.all(
        [ethereum, xdc, platon].map(async (provider) => [
          provider.chainId,
          await provider.request({ method: 'eth_chainId' }),
          Object.keys(provider)
            .filter((key) => key.startsWith('is') && provider[key] === true)
            .sort(),
        ]),
      ),
    );
    expect(seen).toEqual([
      ['0x1', '0x1', ['isMetaMask', 'isValise']],
      ['0x32', '0x32', ['isMetaMask', 'isValise', 'isXDCPay']],
      ['0x335f9', '0x335f9', ['isMetaMask', 'isValise']],
    ]);
    expect(await page.evaluate(() => alaya === platon && web3a.currentProvider === platon)).toBe(
      true,
    );
  });

  test('EIP-6963 announces Valise under its own name', async () => {
    expect(await discover(world.page)).toEqual({
      name: 'Valise',
      rdns: 'app.valise',
      uuid: expect.stringMatching(
        /^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$/,
      ),
      icon: expect.stringMatching(/^data:image\/svg\+xml,/),
      isFrozen: true,
      isGlobal: true,
    });
  });

  test.each([
    [
      'a getter',
      () => Object.defineProperty(window, 'ethereum', { get: () => 'theirs', configurable: true }),
    ],
    ['not configurable', () => Object.defineProperty(window, 'ethereum', { value: 'theirs' })],
  ])('window.ethereum is left alone when it is %s', async (_kind, otherWallet) => {
    const { page, errors } = await openWatchingErrors(world.site.freshOrigin(), otherWallet);
    expect(await page.evaluate(() => [window.ethereum, xdc.isValise])).toEqual(['theirs', true]);
    expect(await discover(page)).toMatchObject({ name: 'Valise', isGlobal: false });
    expect(errors).toEqual([]);
  });

  test.each(['/strict', '/feed.xml'])('it works on %s', async (path) => {
    const { page, errors } = await openWatchingErrors(world.site.url + path);
    expect(await request(page, 'eth_accounts')).toEqual([alice]);
    expect(errors).toEqual([]);
  });

  test('it is absent from a file: page', async () => {
    const file = join(world.session.profile, 'page.html');
    writeFileSync(file, '<p>A file</p>');
    const { page, errors } = await openWatchingErrors(`file://${file}`);
    expect(await page.evaluate(() => typeof ethereum)).toBe('undefined');
    expect(errors).toEqual([]);
  });

  test('it works detached, and through a Proxy', async () => {
    const answers = await world.page.evaluate(() => {
      const { request: detached } = ethereum;
      const proxy = new Proxy(ethereum, {});
      proxy.on('message', () => {});
      return Promise.all([
        detached({ method: 'eth_blockNumber' }),
        proxy.request({ method: 'eth_chainId' }),
        proxy.selectedAddress,
      ]);
    });
    expect(answers).toEqual(['0x0', '0x7a69', alice]);
  });
});

describe('the old calls', () => {
  test('properties, enable and isUnlocked', async () => {
    const seen = await world.page.evaluate(async () => {
      const { chainId, networkVersion, selectedAddress, isConnected, enable, _metamask } = ethereum;
      return [
        chainId,
        networkVersion,
        selectedAddress,
        isConnected(),
        await enable(),
        await _metamask.isUnlocked(),
      ];
    });
    expect(seen).toEqual(['0x7a69', '31337', alice, true, [alice], true]);
  });

  test('send in its three forms', async () => {
    const seen = await world.page.evaluate(async () => [
      await ethereum.send('eth_blockNumber', []),
      await new Promise((done) =>
        ethereum.send({ id: 7, method: 'net_version' }, (...args) => done(args)),
      ),
      ethereum.send({ id: 8, method: 'eth_accounts' }),
    ]);
    expect(seen).toEqual([
      { jsonrpc: '2.0', result: '0x0' },
      [null, { id: 7, jsonrpc: '2.0', result: '31337' }],
      { id: 8, jsonrpc: '2.0', result: [alice] },
    ]);
  });

  test('sendAsync answers a batch in order, each with its own outcome', async () => {
    const responses = await world.page.evaluate(
      () =>
        new Promise((done) => {
          const batch = [
            { id: 1, method: 'eth_blockNumber' },
            { id: 2, method: 'no_such' },
            { id: 3, method: 'eth_chainId' },
          ];
          ethereum.sendAsync(batch, (_error, all) =>
            done(all.map(({ id, result, error }) => [id, result ?? error.code])),
          );
        }),
    );
    expect(responses).toEqual([
      [1, '0x0'],
      [2, 4200],
      [3, '0x7a69'],
    ]);
  });

  test('a request with no method, or with params that are no list, is refused', async () => {
    expect(await world.page.evaluate(() => ethereum.request().catch(({ code }) => code))).toBe(
      -32600,
    );
    expect((await world.ask('eth_getBalance', 'text')).error.code).toBe(-32602);
  });
});

describe('a page and the worker', () => {
  test('chain id and accounts of an unconnected page cause no network traffic', async () => {
    const page = await world.stranger();
    await askAndApprove(world.session, page, 'wallet_switchEthereumChain', [{ chainId: '0x7a69' }]);
    await world.home.goto('about:blank');
    await world.session.stopIdleWorker();
    await page.goto(`${new URL(page.url()).origin}/early`);
    // The site has a network of its own, so the first network must not be assumed.
    expect(await page.evaluate(() => early.chainId)).toBeNull();
    world.front.calls.length = 0;
    const answers = ['eth_chainId', 'net_version', 'eth_accounts'].map((method) =>
      request(page, method),
    );
    expect(await Promise.all(answers)).toEqual(['0x7a69', '31337', []]);
    expect(world.front.calls).toEqual([]);
    expect(await request(page, 'eth_blockNumber')).toBe('0x0');
  });

  test('a page that ignores the provider does not wake the worker, and a connected one does', async () => {
    await world.session.stopIdleWorker();
    const page = await world.stranger();
    await page.reload();
    expect(await world.session.workers()).toEqual([]);

    await page.goto(world.site.url);
    await until('the worker to wake', async () => (await world.session.workers()).length > 0);
    await expect
      .poll(() => page.evaluate(() => [ethereum.chainId, ethereum.selectedAddress]))
      .toEqual(['0x7a69', alice]);
  });

  test('chain id and accounts are answered with the worker stopped, and leave it so', async () => {
    await world.session.stopIdleWorker();
    expect([await world.request('eth_accounts'), await world.request('eth_chainId')]).toEqual([
      [alice],
      '0x7a69',
    ]);
    expect(await world.session.workers()).toEqual([]);
  });

  test('a page back from the back-forward cache catches up, and its request has been withdrawn', async () => {
    const page = await world.newSite();
    const origin = new URL(page.url()).origin;
    await page.evaluate((account) => {
      window.heard = [];
      ethereum.on('chainChanged', (chainId) => heard.push(chainId));
      ethereum
        .request({ method: 'personal_sign', params: ['hello', account] })
        .catch(({ code }) => heard.push(code));
    }, ALICE);
    await approvalWindow(world.session);
    await page.goto(world.site.freshOrigin());
    await windowClosed(world.session);

    const other = await world.session.visit(origin);
    await askAndApprove(world.session, other, 'wallet_switchEthereumChain', [{ chainId: '0x32' }]);
    await page.bringToFront();
    await page.goBack();
    await expect.poll(() => page.evaluate(() => heard.toSorted())).toEqual(['0x32', 4001]);
  });

  test('a prerendered page prompts only once it is shown', async () => {
    const page = await world.stranger('/speculating');
    await until('the hidden page to ask', () =>
      world.site.requested.includes('/asked-while-hidden'),
    );
    // A request made later is first in the queue, and alone in it.
    const later = world.ask('personal_sign', ['later', ALICE]);
    expect((await approve(world.session)).asker).toBe(world.site.url);
    await later;
    await windowClosed(world.session);

    await page.bringToFront();
    await Promise.all([page.waitForNavigation(), page.click('a')]);
    await approve(world.session);
    expect(await page.evaluate(async () => [wasPrerendered, await accounts])).toEqual([
      true,
      [alice],
    ]);
  });

  test('a frame of another origin has its own grant, and its approval names the embedding site', async () => {
    const origin = world.site.freshOrigin();
    const host = await world.session.visit(world.site.url);
    await host.evaluate(
      (src) => document.body.append(Object.assign(document.createElement('iframe'), { src })),
      origin,
    );
    const frame = await host.waitForFrame((found) => found.url().startsWith(origin));
    expect(await request(frame, 'eth_accounts')).toEqual([]);

    const answer = ask(frame, 'wallet_addEthereumChain', [chainParams(world.front)]);
    const window = await approvalWindow(world.session);
    expect(await textOf(window, 'asker')).toBe(origin);
    expect(await textOf(window, 'embedder')).toContain(world.site.url);
    await decide(window, 'approve');
    expect(await answer).toEqual({ result: null });
  });
});

test('when the extension goes, a waiting call gets 4900 and the page hears disconnect', async () => {
  const page = await world.session.visit(world.site.url);
  const answer = ask(page, 'personal_sign', ['hello', ALICE]);
  await page.evaluate(() => {
    window.heard = new Promise((done) =>
      ethereum.on('disconnect', (error) => done([error instanceof Error, error.code])),
    );
  });
  const window = await approvalWindow(world.session);
  await window.evaluate(() => setTimeout(() => chrome.runtime.reload()));
  expect((await answer).error.code).toBe(4900);
  expect(await page.evaluate(async () => [await heard, ethereum.isConnected()])).toEqual([
    [true, 4900],
    false,
  ]);
});
