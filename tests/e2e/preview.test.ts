// Previews, warnings and allowances as a person meets them.
import { source as axeSource } from 'axe-core';
import { getAddress, MaxUint256 } from 'ethers';
import { createSiweMessage } from 'viem/siwe';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ALICE, BOB } from '../support/anvil.ts';
import { compile, deploy } from '../support/contracts.ts';
import { ask, chainParams, connect } from '../support/dapp.ts';
import { NODE_KINDS } from '../support/node-kinds.ts';
import { startOutside } from '../support/outside.ts';
import * as screens from '../support/screens.ts';
import { goTo } from '../support/sending.ts';
import { HANG_UP } from '../support/server.ts';
import { inBothThemes } from '../support/tour.ts';
import { useWorld } from '../support/world.ts';

const outside = await startOutside();
const world = useWorld({ outside });
const HOSTILE = `<img src=x onerror=alert(1)>\u202e${'W\u200b'.repeat(5000)}`;
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
let usd, gold, loud, market;

beforeAll(async () => {
  const contracts = compile('Preview.sol');
  const made = [];
  for (const name of ['Token', 'Token', 'Token', 'Market'])
    made.push(await deploy(world.anvil, name, contracts));
  [usd, gold, loud, market] = made;
  await usd.send('rename', 'USD');
  await gold.send('rename', 'GOLD');
  await loud.send('rename', HOSTILE);
  await usd.send('mint', ALICE, 1000e6);
  await gold.send('mint', market.address, 1000e6);
  await loud.send('mint', ALICE, MaxUint256);
  await market.send('offer', gold.address);
  await screens.fill(world.home, 'network', 'eip155:31337');
});
afterAll(outside.close);

/** Asks, and gives the window once its checks are done. */
async function open(method, params, page = world.page) {
  await screens.windowClosed(world.session);
  const answer = ask(page, method, params);
  const window = await screens.approvalWindow(world.session);
  return { answer, window, review: await screens.readApproval(window) };
}
const openCall = (call) => open('eth_sendTransaction', [{ from: ALICE, ...call }]);

async function expectAccessible(page, name) {
  await page.evaluate(axeSource);
  await inBothThemes(page, async (theme) => {
    const { violations } = await page.evaluate(() =>
      axe.run({ rules: { 'target-size': { enabled: true } } }),
    );
    expect(
      violations.map(({ id, nodes }) => `${name}, ${theme}: ${id} at ${nodes[0].html}`),
    ).toEqual([]);
  });
}

test('an unlimited allowance is lowered, and the lower one is signed', async () => {
  const { answer, window, review } = await openCall(
    usd.call('approve', market.address, MaxUint256),
  );
  expect(review).toMatchObject({
    rows: { 'May take': 'Unlimited USD' },
    warnings: like('all of this token'),
  });
  await screens.press(window, 'edit-limit');
  await screens.enabled(window, 'approve');
  await screens.fill(window, 'limit', '9'.repeat(80));
  await window.waitForSelector(`${screens.byId('approve')}:disabled`);
  await screens.press(window, 'limit-apply');
  expect(await screens.textOf(window, 'error')).toContain('no more than the site asked for');
  await expectAccessible(window, 'lowering');
  await screens.fill(window, 'limit', '25,5');
  await screens.press(window, 'limit-apply');
  await screens.enabled(window, 'approve');
  expect(await screens.readApproval(window)).toMatchObject({
    rows: { 'May take': '25.5 USD', 'The site asked for': 'Unlimited USD' },
    warnings: [],
  });
  await screens.decide(window, 'approve');
  await world.mined((await answer).result);
  expect(await usd.read('allowance', ALICE, market.address)).toBe(25_500_000n);
});

test("a preview contacts the network's node and nothing else", async () => {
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
    const { window, review } = await openCall(market.call('swap', usd.address, 10e6));
    expect(review).toMatchObject({ changes: ['10 USD', '30 GOLD'], warnings: [] });
    await screens.decide(window, 'reject');
    expect(world.front.calls.map((call) => call.method)).toContain(method);
    expect(JSON.stringify(world.front.calls)).not.toContain(world.site.url);
  }
  expect(outside.take()).toEqual([]);
});

test('approve waits for a preview, but not for one that never comes', async () => {
  world.front.intercept = (method, params, pass) =>
    method === 'eth_simulateV1' || params.length > 2 ? new Promise(() => {}) : pass();
  await screens.windowClosed(world.session);
  void world.ask('eth_sendTransaction', [{ from: ALICE, ...market.call('pull', usd.address, 1) }]);
  const window = await screens.approvalWindow(world.session, 'checking');
  expect(await window.$eval(screens.byId('approve'), (button) => button.disabled)).toBe(true);
  await screens.enabled(window, 'approve');
  expect((await screens.readApproval(window)).warnings).toEqual(
    like('did not answer in time, so there is no preview'),
  );
  await screens.decide(window, 'reject');
});

test('a sign-in asks no node, and a dead node does not block a permit', async () => {
  const { host } = new URL(world.site.url);
  const message = createSiweMessage({
    address: ALICE,
    chainId: 31337,
    domain: host,
    nonce: 'abcdefgh',
    uri: world.site.url,
    version: '1',
  });
  world.front.intercept = () => Promise.reject(HANG_UP);
  await screens.windowClosed(world.session);
  world.front.calls.length = 0;
  const signIn = await world.approved('personal_sign', [message, ALICE]);
  expect(signIn.review).toMatchObject({ headline: 'wants you to sign in', warnings: [] });
  expect(world.front.calls.filter(({ method }) => /call|Code/.test(method))).toEqual([]);

  const Permit = [
    { name: 'spender', type: 'address' },
    { name: 'value', type: 'uint256' },
  ];
  const permit = {
    types: { Permit },
    primaryType: 'Permit',
    domain: { verifyingContract: usd.address },
    message: { spender: BOB, value: 1 },
  };
  const { result, review } = await world.approved('eth_signTypedData_v4', [ALICE, permit]);
  expect([result, ...review.warnings]).toEqual(like(/^0x\w{130}$/, 'The node did not say'));
});

test('a site that imitates a connected one is a danger, and plain http: a notice', async () => {
  const visit = (name) => world.session.visit(`http://${name}.test:${world.site.port}`);
  await connect(world.session, await visit('teahouse'));
  const { window, review } = await open('eth_requestAccounts', [], await visit('teah0use'));
  expect(review.warnings).toEqual(like('imitates teahouse.test', 'plain http:'));
  await screens.shown(window, 'acknowledge');
  await screens.decide(window, 'reject');
});

/** Whole, inside the window, and with nothing drawn over it. */
async function expectInView(window, selectors) {
  const hidden = await window.evaluate(
    (all) =>
      all.filter((selector) => {
        const element = document.querySelector(selector);
        const { left, top, right, bottom } = element.getBoundingClientRect();
        const middle = (left + right) / 2;
        const isSeen = (y) => element.contains(document.elementFromPoint(middle, y));
        return left < 0 || right > innerWidth || !isSeen(top + 3) || !isSeen(bottom - 3);
      }),
    [...selectors, screens.byId('approve'), screens.byId('reject')],
  );
  expect(hidden).toEqual([]);
  const text = await window.$eval('main', (main) => main.textContent);
  expect([text.includes('<img src=x'), text.includes('⟨U+'), text.includes('\u202e')]).toEqual([
    true,
    true,
    false,
  ]);
  expect(await window.$('main img')).toBeNull();
}

test('hostile text stays text, and pushes nothing that matters out of view', async () => {
  const change = screens.byId('change');
  const twin = getAddress(`${ALICE.slice(0, 6)}${'0'.repeat(32)}${ALICE.slice(-4)}`.toLowerCase());
  const network = { ...chainParams(world.front), chainId: '0x539539' };
  const cases = [
    [
      'eth_sendTransaction',
      [{ from: ALICE, ...loud.call('transfer', twin, MaxUint256) }],
      [change, '[data-label="To"]'],
      'looks like your account',
    ],
    [
      'eth_sendTransaction',
      [{ from: ALICE, ...market.call('refuse', HOSTILE), value: '0x0' }],
      ['[data-label="Contract"]'],
      'expects this to fail',
    ],
    ['personal_sign', [HOSTILE, ALICE], [screens.byId('message')], 'hide or reorder'],
    ['wallet_addEthereumChain', [{ ...network, chainName: HOSTILE.slice(0, 100) }], [], ''],
  ];
  for (const [method, params, selectors, warning] of cases) {
    const { window, review } = await open(method, params);
    expect(review.warnings.join()).toContain(warning);
    await expectInView(window, selectors);
    await screens.decide(window, 'reject');
  }
  const { error } = await world.ask('wallet_addEthereumChain', [
    { ...network, chainName: HOSTILE },
  ]);
  expect(error).toMatchObject({ code: -32602, message: expect.stringContaining('chainName') });
});

test('the allowances screen lists what is in force, and revokes it', async () => {
  const { home, anvil } = world;
  for (const call of [
    usd.call('approve', market.address, 7e6),
    gold.call('approve', BOB, MaxUint256),
  ])
    await world.mined(await anvil.rpc('eth_sendTransaction', { from: ALICE, ...call }));
  await goTo(home, '#/allowances?network=eip155:31337');
  const listed = async () => (await screens.textsOf(home, 'allowance-amount')).sort();
  await expect.poll(listed).toEqual(['7 USD', 'Unlimited GOLD']);
  expect(await screens.textOf(home, 'searched')).toContain('the whole chain');
  await expectAccessible(home, 'allowances');

  await home.click(`[data-spender="${BOB}"] ${screens.byId('revoke')}`);
  await screens.enabled(home, 'approve');
  expect(await screens.readApproval(home)).toMatchObject({
    headline: 'wants to revoke an allowance',
    rows: { Spender: BOB, Before: 'Unlimited GOLD', After: 'Nothing' },
    warnings: [],
  });
  await screens.decide(home, 'approve');
  await expect.poll(listed).toEqual(['7 USD']);
  expect(await gold.read('allowance', ALICE, BOB)).toBe(0n);
});
