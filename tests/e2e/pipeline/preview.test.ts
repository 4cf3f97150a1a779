// Previews, warnings and allowances as a person meets them.
import { getAddress, MaxUint256 } from 'ethers';
import { createSiweMessage } from 'viem/siwe';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { ask, chainParams, connect } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { outOfView } from '../../support/inputs/hostile-names.ts';
import { nftItem, orderOf, pay, SEAPORT_ORDER, typedData } from '../../support/inputs/typed.ts';
import { ALICE, BOB, startAnvil } from '../../support/nodes/anvil.ts';
import { ether, openMarket, PREVIEW } from '../../support/nodes/market.ts';
import { NODE_KINDS } from '../../support/nodes/node-kinds.ts';
import * as screens from '../../support/screens/screens.ts';
import { HANG_UP, rpcError } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld({ kind: 'node' });
const HOSTILE = `<img src=x onerror=alert(1)>\u202e${'W\u200b'.repeat(5000)}`;
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
let usd, gold, drop, market, mine, changesBy, everyday, loud;

beforeAll(async () => {
  ({ usd, gold, drop, market, mine, changesBy, everyday } = await openMarket(world.anvil));
  loud = await deploy(world.anvil, 'Token', PREVIEW);
  await loud.send('rename', HOSTILE);
  await loud.send('mint', ALICE, MaxUint256);
  await screens.fill(world.home, 'network', 'eip155:31337');
});

/** Asks, and gives the window once its checks are done. */
async function open(method, params, page = world.page) {
  await screens.windowClosed(world.session);
  const answer = ask(page, method, params);
  const window = await screens.approvalWindow(world.session);
  return { answer, window, review: await screens.readApproval(window) };
}
const sending = (call) => ['eth_sendTransaction', [{ from: ALICE, ...call }]];
const batching = (calls, more) => ['wallet_sendCalls', [{ version: '2.0.0', calls, ...more }]];
const signing = (...parts) => ['eth_signTypedData_v4', [ALICE, typedData(...parts)]];
const openCall = (call) => open(...sending(call));

const permit = (spender, value) =>
  signing(
    'Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)',
    { owner: ALICE, spender, value, nonce: 0, deadline: 4102444800 },
    usd.address,
  );

function signIn(domain = new URL(world.site.url).host) {
  const terms = { chainId: 31337, nonce: 'abcdefgh', uri: world.site.url, version: '1' };
  return ['personal_sign', [createSiweMessage({ address: ALICE, domain, ...terms }), ALICE]];
}

async function receiptsOf(result) {
  if (typeof result === 'string') return [await world.mined(result)];
  const { receipts } = await until('the batch', async () => {
    const batch = await world.request('wallet_getCallsStatus', [result.id]);
    return batch.status === 200 && batch;
  });
  return Promise.all(receipts.map(({ transactionHash }) => world.mined(transactionHash)));
}

test.each(['simulating', 'overriding'])('%s node: what is shown is what is mined', async (kind) => {
  world.front.intercept = NODE_KINDS[kind];
  for (const [name, calls] of Object.entries(everyday)) {
    const { answer, window, review } = await (calls.length > 1
      ? open(...batching(calls))
      : openCall(calls[0]));
    const shown = await window.$$eval(screens.byId('change'), (all) =>
      all.map(({ dataset, textContent }) => (dataset.direction === 'out' ? '-' : '') + textContent),
    );
    expect(await screens.has(window, 'acknowledge'), name).toBe(false);
    expect(review.rows.Preview, name).toMatch(
      kind === 'simulating' ? /^(Covers|No contract)/ : /^(Partial|No contract)/,
    );
    const mined = await changesBy(async () => {
      await screens.decide(window, 'approve');
      return receiptsOf((await answer).result);
    });
    expect(mined, name).not.toEqual([]);
    expect(shown.sort(), name).toEqual(mined.sort());
  }
});

test('each kind of request reads as what it is, in both themes', async () => {
  const order = (payee) =>
    signing(
      SEAPORT_ORDER,
      orderOf([nftItem(drop.address)], [pay(payee, ether('1'))]),
      market.address,
    );
  const cases = {
    transfer: [
      sending(gold.call('transfer', BOB, 2e6)),
      { changes: ['2 GOLD'], rows: { To: BOB } },
    ],
    swap: [
      sending(market.call('swap', usd.address, 1e6)),
      { changes: ['1 USD', '3 GOLD'], warnings: [] },
    ],
    batch: [
      batching(everyday['a batch whose second call needs the first']),
      { headline: 'wants to send 3 transactions' },
    ],
    danger: [sending(gold.call('approve', BOB, 1e6)), { warnings: like('not a contract') }, true],
    permit: [permit(market.address, 5e6), { rows: { 'May take': '5 USD' }, warnings: [] }],
    order: [
      order(ALICE),
      { rows: { 'You give': '1 DROP #7', 'You get at least': '1 ETH' }, warnings: [] },
    ],
    gift: [order(BOB), { warnings: like('for nothing') }, true],
    'sign-in': [signIn(), { headline: 'wants you to sign in', warnings: [] }],
    'foreign-sign-in': [signIn('bank.example'), { warnings: like('not the site that asks') }, true],
    revert: [
      sending(market.call('refuse', 'sold out')),
      { warnings: like('expects this to fail.*sold out') },
    ],
  };
  for (const [name, [request, expected, isDanger = false]] of Object.entries(cases)) {
    const { window, review } = await open(...request);
    expect(review, name).toMatchObject(expected);
    expect(await screens.has(window, 'acknowledge'), name).toBe(isDanger);
    await expectAccessible(window, name);
    await screens.decide(window, 'reject');
  }
});

test('an authorizationList is refused wherever it stands', async () => {
  const authorizationList = [{ chainId: '0x7a69', address: market.address, nonce: '0x0' }];
  for (const request of [
    sending({ to: BOB, authorizationList }),
    batching([{ to: BOB, authorizationList }]),
    batching([{ to: BOB }], { authorizationList }),
  ]) {
    const { error } = await world.ask(...request);
    expect(error).toMatchObject({
      code: -32602,
      message: expect.stringContaining('authorizationList'),
    });
  }
});

test('an unlimited allowance is lowered, and the lower one is signed', async () => {
  const { answer, window, review } = await openCall(
    usd.call('approve', market.address, MaxUint256),
  );
  expect(review).toMatchObject({
    rows: { 'May take': 'Unlimited USD' },
    warnings: like('all of this token'),
  });
  await expectAccessible(window, 'unlimited');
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
  await expectAccessible(window, 'lowered');
  await screens.decide(window, 'approve');
  await world.mined((await answer).result);
  expect(await usd.read('allowance', ALICE, market.address)).toBe(25_500_000n);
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
  await expectAccessible(window, 'no-preview');
  await screens.decide(window, 'reject');
});

test.each([
  ['stands if the check adds no danger', () => market.address, 1, true],
  ['goes if the check adds a danger', () => BOB, 2, false],
])('a tick made during the check %s', async (_name, spender, count, isKept) => {
  const held = Promise.withResolvers();
  world.front.intercept = (_method, _params, pass) => held.promise.then(pass);
  await screens.windowClosed(world.session);
  void world.ask(
    ...batching([gold.call('transfer', gold.address, 1), gold.call('approve', spender(), 1)]),
  );
  const window = await screens.approvalWindow(world.session, 'checking');
  const isTicked = () => window.$eval(screens.byId('acknowledge'), (box) => box.checked);
  await screens.press(window, 'acknowledge');
  expect([await isTicked(), await screens.has(window, 'checking')]).toEqual([true, true]);
  held.resolve();
  await screens.readApproval(window);
  expect(await window.$$('[data-level="danger"]')).toHaveLength(count);
  expect(await isTicked()).toBe(isKept);
  if (!isKept) await screens.press(window, 'acknowledge');
  await screens.enabled(window, 'approve');
  await screens.decide(window, 'reject');
});

test('a sign-in asks no node, and a dead node does not block a permit', async () => {
  world.front.intercept = () => Promise.reject(HANG_UP);
  await screens.windowClosed(world.session);
  world.front.calls.length = 0;
  expect((await world.approved(...signIn())).result).toMatch(/^0x\w{130}$/);
  expect(world.front.calls.filter(({ method }) => /call|Code/.test(method))).toEqual([]);

  const { result, review } = await world.approved(...permit(BOB, 1));
  expect([result, ...review.warnings]).toEqual(like(/^0x\w{130}$/, 'The node did not say'));
});

test('a site that imitates a connected one is a danger, and plain http: a notice', async () => {
  const visit = (name) => world.session.visit(`http://${name}.test:${world.site.port}`);
  await connect(world.session, await visit('teahouse'));
  const { window, review } = await open('eth_requestAccounts', [], await visit('teah0use'));
  expect(review.warnings).toEqual(like('imitates teahouse.test', 'plain http:'));
  await screens.shown(window, 'acknowledge');
  await expectAccessible(window, 'imitation');
  await screens.decide(window, 'reject');
});

/** Whole, inside the window, and with nothing drawn over it. */
async function expectInView(window, selectors) {
  expect.soft(await outOfView(window, selectors)).toEqual([]);
  const text = await window.$eval('main', (main) => main.textContent);
  expect(text).toContain('<img src=x');
  expect(text).toContain('⟨U+');
  expect(text).not.toContain('\u202e');
  expect(await window.$('main img')).toBeNull();
}

async function expectTamed(name, request, warning, selectors, page = world.page) {
  const { answer, window, review } = await open(...request, page);
  expect(review.warnings.join(), name).toContain(warning);
  await expectAccessible(window, `hostile-${name}`);
  await expectInView(window, [...selectors, screens.byId('approve'), screens.byId('reject')]);
  return { answer, window };
}

const CHANGE = screens.byId('change');
const row = (label) => `[data-label="${label}"]`;
const TWIN = getAddress(`${ALICE.slice(0, 6)}${'0'.repeat(32)}${ALICE.slice(-4)}`.toLowerCase());

test('hostile text stays text, and pushes nothing that matters out of view', async () => {
  const cases = {
    token: [
      sending(loud.call('transfer', TWIN, MaxUint256)),
      'looks like your account',
      [CHANGE, row('To')],
    ],
    allowance: [
      sending(loud.call('approve', BOB, 2n ** 127n)),
      'not a contract',
      [row('Spender'), row('May take')],
    ],
    revert: [
      sending({ ...market.call('refuse', HOSTILE), value: ether('1') }),
      'expects this to fail',
      [CHANGE, row('Contract')],
    ],
    message: [['personal_sign', [HOSTILE, ALICE]], 'hide or reorder', [screens.byId('message')]],
    'sign-in': [
      ['personal_sign', [HOSTILE + signIn()[1][0], ALICE]],
      'not the site that asks',
      [row('Sign in to')],
    ],
  };
  for (const [name, parts] of Object.entries(cases))
    await screens.decide((await expectTamed(name, ...parts)).window, 'reject');
});

test("a network's hostile name stays text, on its own approval and on later ones", async () => {
  const other = await startAnvil(0x539539);
  onTestFinished(other.close);
  const page = await world.newSite();
  const nativeCurrency = { name: HOSTILE, symbol: `<b>${'\u202e'.repeat(9)}`, decimals: 18 };
  const adding = (chainName) => [
    'wallet_addEthereumChain',
    [{ ...chainParams(other), chainName, nativeCurrency }],
  ];
  const { error } = await ask(page, ...adding(HOSTILE));
  expect(error).toMatchObject({ code: -32602, message: expect.stringContaining('chainName') });

  const added = await expectTamed(
    'network',
    adding(HOSTILE.slice(0, 100)),
    'Its node',
    [row('Chain id')],
    page,
  );
  await screens.decide(added.window, 'approve');
  await added.answer;
  // The danger about another network's spelling names this one.
  const payment = sending({ to: `xdc${TWIN.slice(2)}`, value: ether('1') });
  const { window } = await expectTamed(
    'payment',
    payment,
    'This goes out on <img',
    [CHANGE, row('To')],
    page,
  );
  await screens.decide(window, 'reject');
});

test("the allowances screen reads logs in the node's pages, and revokes", async () => {
  const { home, anvil, front } = world;
  await mine(gold.call('approve', BOB, MaxUint256));
  await anvil.rpc('anvil_mine', '0x64');
  await mine(loud.call('approve', market.address, 7e6));
  front.intercept = (method, [filter], pass) =>
    method === 'eth_getLogs' && filter.toBlock - filter.fromBlock >= 5
      ? Promise.reject(rpcError(-32005, 'at most 5 blocks'))
      : pass();
  await screens.go(home, '#/allowances?network=eip155:31337');
  const listed = () => screens.textsOf(home, 'allowance-amount');
  const searched = () => screens.textOf(home, 'searched');
  await expect.poll(listed).toContainEqual(expect.stringMatching(/^7 <img/));
  expect(await listed()).not.toContain('Unlimited GOLD');
  expect(await searched()).toContain('Older allowances may be missing');
  await expectAccessible(home, 'allowances');
  await expectInView(home, [
    `[data-token="${getAddress(loud.address)}"] ${screens.byId('revoke')}`,
  ]);

  while (!(await searched()).includes('the whole chain')) {
    const before = await searched();
    await screens.press(home, 'look-older');
    await until(
      'more blocks',
      async () => !/^Searching/.test(await searched()) && (await searched()) !== before,
    );
  }
  expect(await listed()).toContain('Unlimited GOLD');
  await expectAccessible(home, 'all-allowances');

  await home.click(`[data-spender="${BOB}"] ${screens.byId('revoke')}`);
  await screens.enabled(home, 'approve');
  expect(await screens.readApproval(home)).toMatchObject({
    headline: 'Review your transaction',
    rows: { Spender: BOB, Before: 'Unlimited GOLD', After: 'Nothing' },
    warnings: [],
  });
  await expectAccessible(home, 'revoking');
  await screens.decide(home, 'approve');
  await screens.shown(home, 'allowance');
  await expect.poll(listed).not.toContain('Unlimited GOLD');
  expect(await gold.read('allowance', ALICE, BOB)).toBe(0n);
});
