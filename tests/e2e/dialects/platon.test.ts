// window.platon and web3a: the calls of Samurai's documentation.
import { encryptKeystoreJsonSync } from 'ethers';
import { describe, expect, test } from 'vitest';
import {
  ask,
  askAndApprove,
  chainParams,
  recordEvents,
  request,
} from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import { asPlatonNode, PLATON_FLAGS, toBech32 } from '../../support/nodes/platon-front.ts';
import { chooseFile } from '../../support/screens/account-screens.ts';
import * as screens from '../../support/screens/screens.ts';
import vectors from '../../vectors/platon.json';

const node = asPlatonNode();
const world = useWorld({
  kind: 'node',
  name: 'platon',
  chainId: 210425,
  anvilFlags: PLATON_FLAGS,
  intercept: node,
});
const [alice, bob] = vectors.paths[0].accounts;
const send = (fields) =>
  world.approved('platon_sendTransaction', [{ from: alice.lat, to: bob.lat, ...fields }]);

describe('known answers', () => {
  test('a transaction, whose stale nonce and chain id 100 are not signed', async () => {
    const [{ params, raw, hash }] = vectors.transactions;
    const { result, review } = await send({ ...params, nonce: '0x9', chainId: '0x64' });
    expect(review).toMatchObject({
      changes: ['1 LAT'],
      rows: { To: bob.lat, Network: 'PlatON' },
      warnings: [expect.stringContaining('not paid this address')],
    });
    expect(result).toBe(hash);
    expect(world.front.calls).toContainEqual({ method: 'eth_sendRawTransaction', params: [raw] });
  });

  test.each([
    ['personal_sign', 0, (hex) => [hex, alice.lat]],
    ['platon_personalSign', 1, (hex) => [hex, alice.lat]],
    ['platon_sign', 0, (hex) => [alice.lat, hex]],
  ])('%s', async (method, index, toParams) => {
    const { hex, signature, ecRecover } = vectors.personalSign[index];
    expect((await world.approved(method, toParams(hex))).result).toBe(signature);
    expect(await world.request('personal_ecRecover', [hex, signature])).toBe(ecRecover);
  });

  test.each(['platon_signTypedData_v4', 'platon_signTypedData_v3', 'platon_signTypedData'])(
    '%s, with bech32 in address fields',
    async (method) => {
      const { bech32Form, signature } = vectors.typedDataV4;
      expect((await world.approved(method, [alice.lat, JSON.stringify(bech32Form)])).result).toBe(
        signature,
      );
    },
  );
});

test('chain 100 and bare digests are never signed', async () => {
  const { hexForm } = vectors.typedDataV4;
  const refusals = await Promise.all([
    world.ask('platon_signTypedData_v4', [
      alice.lat,
      { ...hexForm, domain: { ...hexForm.domain, chainId: 100 } },
    ]),
    world.ask('wallet_switchEthereumChain', [{ chainId: '0x64' }]),
    world.ask('wallet_addEthereumChain', [chainParams({ chainId: 100, url: world.front.url })]),
    world.ask('platon_sign', [alice.lat, vectors.typedDataV4.hash]),
  ]);
  expect(refusals.map(({ error }) => error.code)).toEqual([-32602, -32602, -32602, 4200]);
});

test('platon_* speaks bech32, and eth_* hex', async () => {
  const [{ hash }] = vectors.transactions;
  expect(await world.request('platon_accounts')).toEqual([alice.lat]);
  expect(await world.request('platon_coinbase')).toBe(alice.lat);
  expect(await world.request('eth_accounts')).toEqual([ALICE.toLowerCase()]);
  expect(await world.request('platon_getTransactionReceipt', [hash])).toMatchObject({
    from: alice.lat,
    to: bob.lat,
    transactionHash: hash,
  });
  expect(await world.request('eth_getTransactionReceipt', [hash])).toMatchObject({
    to: BOB.toLowerCase(),
  });
  expect(await world.request('platon_getBalance', [bob.lat, 'latest'])).toBe(
    await world.anvil.rpc('eth_getBalance', BOB, 'latest'),
  );
  expect(
    (await world.request('platon_getBlockByNumber', ['0x1', true])).transactions,
  ).toMatchObject([{ from: alice.lat }]);
  expect([
    await world.request('net_version'),
    await world.request('platon_chainId'),
    await world.request('platon_getAddressHrp'),
  ]).toEqual(['210425', '0x335f9', 'lat']);
});

test('connecting, permissions, properties and events, across a switch to Alaya', async () => {
  const page = await world.stranger();
  const events = await recordEvents(
    page,
    [
      'connect',
      'accountsChanged',
      'chainChanged',
      'chainIdChanged',
      'networkChanged',
      'hrpChanged',
    ],
    'platon',
  );
  const asking = ask(page, 'wallet_requestPermissions', [{ platon_accounts: {} }], 'platon');
  const window = await screens.approvalWindow(world.session);
  const offered = await window.$$eval('option', (options) => options.map(({ value }) => value));
  expect([offered.includes('eip155:201018'), offered.includes('eip155:100')]).toEqual([
    true,
    false,
  ]);
  await screens.decide(window, 'approve');
  expect((await asking).result[0]).toMatchObject({
    parentCapability: 'platon_accounts',
    caveats: [{ value: [alice.lat] }],
  });
  expect(await request(page, 'platon_requestAccount', [], 'platon')).toEqual([alice.lat]);

  await askAndApprove(
    world.session,
    page,
    'wallet_switchEthereumChain',
    [{ chainId: '0x3113A' }],
    'alaya',
  );
  expect(await events()).toEqual([
    ['connect', { chainId: '0x335f9' }],
    ['accountsChanged', [alice.lat]],
    ['chainChanged', '0x3113a'],
    ['chainIdChanged', '0x3113a'],
    ['networkChanged', '201018'],
    ['hrpChanged', 'atp'],
    ['accountsChanged', [alice.atp]],
  ]);
  const seen = await page.evaluate(async () => [
    platon.selectedAddress,
    platon.hrp,
    platon.networkVersion,
    await platon.enable(),
    platon.send({ method: 'platon_coinbase' }).result,
  ]);
  expect(seen).toEqual([alice.atp, 'atp', '201018', [alice.atp], alice.atp]);
  await screens.fill(world.home, 'network', 'eip155:210425');
});

test("the documentation's example gets dangers for Alaya's prefix and its price, and a notice for its gas", async () => {
  const example = { to: bob.atp, nonce: '0x0', gas: '0x2710', gasPrice: '0x09184e72a000' };
  const answer = world.ask('platon_sendTransaction', [
    { from: alice.lat, ...example, value: '0x00' },
  ]);
  const window = await screens.approvalWindow(world.session);
  expect((await screens.readApproval(window)).warnings).toEqual(
    ['written as atp', "0.21 LAT, 10000 times the network's", 'estimated afresh'].map((text) =>
      expect.stringContaining(text),
    ),
  );
  await screens.press(window, 'acknowledge');
  await screens.decide(window, 'approve');
  expect((await world.mined((await answer).result)).status).toBe('0x1');
});

test('a delegation shows what it moves, though its value is 0', async () => {
  const [{ to, data, args }] = vectors.systemCalls;
  const { review } = await send({ to, data });
  expect(review).toMatchObject({
    headline: 'wants to delegate to a validator',
    changes: ['10 LAT'],
    rows: { Validator: args.nodeId },
  });
});

test('a system call that cannot be read is a danger, to be acknowledged', async () => {
  const answer = world.ask('platon_sendTransaction', [
    { from: alice.lat, to: vectors.systemContracts[1].lat, data: '0x1234' },
  ]);
  const window = await screens.approvalWindow(world.session);
  await screens.readApproval(window);
  expect(await screens.dataOf(window, 'warning', 'level')).toBe('danger');
  const id = await screens.dataOf(window, 'approval', 'id');
  const unacknowledged = JSON.stringify({
    name: 'approve',
    input: { id, revision: 1, decision: {} },
  });
  expect(
    await window.evaluate((call) => chrome.runtime.sendMessage(call), unacknowledged),
  ).toContain('Acknowledge the danger');
  await screens.press(window, 'acknowledge');
  await screens.press(window, 'approve');
  expect((await answer).error.message).toContain('the tx data is invalid');
  await window.close();
});

test('"already known", of bytes that it has just refused, is that refusal again', async () => {
  const payment = { from: alice.lat, to: bob.lat, value: '0x5', gas: '0x5208' };
  const balance = await world.anvil.rpc('eth_getBalance', ALICE, 'latest');
  for (const _try of [1, 2]) {
    const answer = world.ask('platon_sendTransaction', [payment]);
    const window = await screens.approvalWindow(world.session);
    // The money goes after the review, which would otherwise refuse the payment itself.
    await screens.enabled(window, 'approve');
    await world.anvil.rpc('anvil_setBalance', ALICE, '0x6');
    await screens.press(window, 'approve');
    expect((await answer).error?.message).toContain('insufficient funds');
    await window.close();
    await world.anvil.rpc('anvil_setBalance', ALICE, balance);
  }
  const [first, second] = world.front.calls
    .filter(({ method }) => /sendRaw/.test(method))
    .slice(-2);
  expect(second).toEqual(first);
});

test('a transaction whose block is not yet committed stays pending, with no complaint', async () => {
  await world.anvil.rpc('evm_setAutomine', false);
  node.isCommitting = true;
  const { result: hash } = await send({ value: '0x7' });
  const raw = await world.anvil.rpc('eth_getRawTransactionByHash', hash);
  const broadcasts = () => world.front.calls.filter(({ params }) => params?.[0] === raw).length;
  await expect.poll(broadcasts).toBeGreaterThan(2);
  expect(await world.statusOf(hash)).toBe('pending');
  expect(await screens.textOf(world.home, 'activity')).not.toMatch(/already known|not take/);
  await world.anvil.rpc('evm_mine');
  await world.anvil.rpc('evm_setAutomine', true);
  node.isCommitting = false;
  await expect.poll(() => world.statusOf(hash)).toBe('confirmed');
});

test('a PRC20 token is watched by its bech32 address, and its logs come in bech32', async () => {
  const coin = await deploy(world.anvil, 'Coin');
  const address = toBech32(coin.address);
  const watched = await world.approved('wallet_watchAsset', {
    type: 'PRC20',
    options: { address, symbol: 'COIN', decimals: 18 },
  });
  expect(watched).toMatchObject({ result: true, review: { rows: { Token: address } } });

  const events = await recordEvents(world.page, ['message', 'notification'], 'platon');
  const subscription = await world.request('platon_subscribe', ['logs', { address }]);
  await coin.send('mint', ALICE, 1);
  await expect.poll(events).toMatchObject([
    ['message', { type: 'platon_subscription', data: { subscription, result: { address } } }],
    ['notification', { address }],
  ]);
  expect(await world.request('platon_unsubscribe', [subscription])).toBe(true);
});

test('web3a reads, calls, signs and sends with callbacks', async () => {
  const coin = await deploy(world.anvil, 'Coin');
  const flow = world.page.evaluate(
    async (to, call, hex) => {
      const back = (method, ...args) =>
        new Promise((done, fail) =>
          method(...args, (error, result) => (error ? fail(error) : done(result))),
        );
      const api = web3a.platon;
      const before = await back(api.getBalance, to);
      const hash = await back(api.sendTransaction, {
        from: platon.selectedAddress,
        to,
        value: 1e16,
      });
      let receipt = null;
      while (!receipt) receipt = await back(api.getTransactionReceipt, hash);
      return {
        accounts: await back(api.getAccounts),
        paid: `${BigInt(await back(api.getBalance, to, 'latest')) - BigInt(before)}`,
        receipt: [receipt.to, receipt.gasUsed],
        decimals: Number(await back(api.call, call)),
        signature: await back(web3a.personal.sign, hex, api.defaultAccount),
      };
    },
    bob.lat,
    { ...coin.call('decimals'), to: toBech32(coin.address) },
    vectors.personalSign[0].hex,
  );
  expect(await screens.approveUntil(world.session, flow)).toEqual({
    accounts: [alice.lat],
    paid: '10000000000000000',
    receipt: [bob.lat, 21000],
    decimals: 18,
    signature: vectors.personalSign[0].signature,
  });
});

test("the wallet's own form sends to a lat1… address", async () => {
  const { rows, hash } = await screens.sendFromHome(world.home, 'eip155:210425', bob.lat);
  expect(rows.To).toBe(bob.lat);
  expect(await world.mined(hash)).toMatchObject({ status: '0x1', to: BOB.toLowerCase() });
});

test("a keystore with a PlatON node's bech32 address imports", async () => {
  const keystore = JSON.parse(
    encryptKeystoreJsonSync({ address: bob.hex, privateKey: bob.privateKey }, 'secret', {
      scrypt: { N: 1024 },
    }),
  );
  const file = Buffer.from(JSON.stringify({ ...keystore, address: bob.lat }));
  const page = await world.session.open('wallet.html#/import');
  await screens.fill(page, 'file-password', 'secret');
  await chooseFile(page, `UTC--2021--${bob.lat}`, file);
  await screens.press(page, 'submit');
  await expect.poll(() => screens.dataOf(page, 'address', 'address')).toBe(bob.lat);
});
