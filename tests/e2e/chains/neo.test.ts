import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { launch } from '../../support/browser/launch.ts';
import { GOLD, SHOP } from '../../support/nodes/neo/ledger.ts';
import { startNeoNode } from '../../support/nodes/neo/node.ts';
import * as sdk from '../../support/nodes/neo/sdk.ts';
import { openPrepared } from '../../support/screens/prepared.ts';
import * as screens from '../../support/screens/screens.ts';
import * as sending from '../../support/screens/sending.ts';
import { startWalletConnect } from '../../support/services/walletconnect.ts';
import { HANG_UP } from '../../support/system/server.ts';
import vectors from '../../vectors/neo.json' with { type: 'json' };

const { ALICE, BOB, CAROL, GAS, NEO, NeonSigner, ONE_GAS, transferCall } = sdk;
const { dataOf, fill, press, shown, textOf, textsOf } = screens;
const CHAIN = 'neo3:testnet';
const METHODS = [
  ...['invokeFunction', 'testInvoke', 'signTransaction', 'calculateFee', 'traverseIterator'],
  ...['signMessage', 'verifyMessage', 'encrypt', 'decrypt', 'decryptFromArray'],
  ...['getWalletInfo', 'getNetworkVersion', 'wipeRequests', 'withContext'],
];
let session, node, mainnetNode, home, wc, dapp;

const open = (route: string) => screens.go(home, `#${route}?network=${CHAIN}`);
const statusOf = (hash: string) =>
  home.evaluate((found) => document.querySelector(`[data-hash="${found}"]`)?.dataset.status, hash);

beforeAll(async () => {
  [node, mainnetNode, session] = await Promise.all([
    startNeoNode(sdk.TESTNET),
    startNeoNode(sdk.MAINNET),
    launch({ kind: 'node' }),
  ]);
  home = await openPrepared(session);
});

afterAll(async () => {
  await wc?.close();
  await session?.close();
  for (const server of [node, mainnetNode]) server?.close();
});

test("the node's URL can be changed, but not to one with another magic", async () => {
  await open('/settings/networks/edit');
  for (const at of [1, 2]) await fill(home, `network-url-${at}`, '');
  await fill(home, 'network-url-0', mainnetNode.url);
  await press(home, 'submit');
  expect(await textOf(home, 'error')).toContain('it serves chain mainnet, not testnet');
  await fill(home, 'network-url-0', `${node.url}/api-key?token=secret`);
  await press(home, 'submit');
  await home.waitForFunction(() => location.hash === '#/settings/networks');
});

test('home shows the address, GAS, NEO and what is unclaimed, and a token once it is added', async () => {
  node.fund('unclaimed', ALICE, 1_234_500n);
  await open('/');
  await expect.poll(() => dataOf(home, 'address', 'address')).toBe(ALICE.address);
  await expect.poll(() => textsOf(home, 'token')).toEqual(['NEONEP-1750']);
  expect(await textOf(home, 'balance')).toMatch(/^100\s*GAS$/);
  expect(await textOf(home, 'locked')).toContain('0.012345 GAS');
  // The next transfer of NEO would pay it out.
  node.fund('unclaimed', ALICE, 0n);

  await open('/assets/add');
  await fill(home, 'token-address', GOLD);
  await press(home, 'submit');
  expect(await textOf(home, 'found')).toContain('GOLD');
  await press(home, 'submit');
  await expect.poll(() => textsOf(home, 'token')).toEqual(['NEONEP-1750', 'GOLDNEP-179']);
});

describe('a dApp', () => {
  const ask = (method, params = [], note?) => dapp.ask(CHAIN, method, sdk.asSdkSends(params, note));
  const approved = (method, params) => dapp.approved(CHAIN, method, sdk.asSdkSends(params));
  const payment = { invocations: [transferCall(NEO, ALICE.address, BOB.address, 7n)], signers: [] };

  test('connects', async () => {
    wc = await startWalletConnect({ session, home });
    dapp = await wc.connect({ neo3: { chains: [CHAIN], methods: METHODS, events: [] } }, '&wccv=3');
    const { accounts, methods } = dapp.namespaces().neo3;
    expect(accounts).toEqual([`${CHAIN}:${ALICE.address}`]);
    expect(methods.toSorted()).toEqual(METHODS.toSorted());
  });

  test('reads with no prompt', async () => {
    const dappkit = await sdk.NeonInvoker.init({ rpcAddress: node.url, account: ALICE.sdk });
    const listing = { invocations: [{ scriptHash: SHOP, operation: 'list', args: [] }] };
    const { result: tried } = await ask('testInvoke', listing);
    expect(tried).toEqual(await dappkit.testInvoke(listing));
    const items = await ask('traverseIterator', [tried.session, tried.stack[0].id, 2]);
    expect(items.result).toEqual(['1', '2'].map((value) => ({ type: 'Integer', value })));
    expect(await ask('calculateFee', payment)).toEqual({
      result: await dappkit.calculateFee(payment),
    });
    expect(await ask('getWalletInfo')).toEqual({ result: { isLedger: false } });
    expect((await ask('getNetworkVersion')).result).toMatchObject({
      rpcAddress: node.url,
      protocol: { network: sdk.TESTNET },
    });

    const theirs = await new NeonSigner(BOB.sdk).signMessage({ message: 'Hello', version: 1 });
    expect(await ask('verifyMessage', theirs)).toEqual({ result: true });
    expect(await ask('verifyMessage', { ...theirs, message: 'Hullo' })).toEqual({ result: false });
    const { result: payloads } = await ask('encrypt', ['For Bob é✓', [BOB.publicKey]]);
    expect(await new NeonSigner(BOB.sdk).decrypt(payloads[0])).toBe('For Bob é✓');
  });

  test('is refused with no prompt', async () => {
    const { request, ...vector } = vectors.transactions[0];
    const swapped = { ...request, ...vector, invocations: payment.invocations };
    const unknown = { invocations: [{ scriptHash: SHOP, operation: 'steal', args: [] }] };
    const refusals = [
      ['signMessage', { message: `N3T5${'x'.repeat(32)}` }, -32602, 'that of a transaction'],
      ['signMessage', { message: 'NEO3\u0000' }, -32602, 'only printable text'],
      ['signTransaction', swapped, -32602, 'not the one that its invocations make'],
      ['invokeFunction', swapped, -32602, 'not the one that its invocations make'],
      ['invokeFunction', { ...payment, signers: [{ account: CAROL.address }] }, 5103, 'signers'],
      ['testInvoke', unknown, -32603, 'FAULT'],
      ['traverseIterator', ['gone', 'iterator-1', 1], -107, 'Unknown session'],
    ];
    for (const [method, params, code, message] of refusals) {
      const { error } = await ask(method, params);
      expect(error, method).toMatchObject({ code, message: expect.stringContaining(message) });
    }
    expect(await session.pagesAt('approval.html')).toEqual([]);
  });

  test('invokes a contract under the Global scope once that danger is acknowledged', async () => {
    const args = [
      { type: 'Hash160', value: ALICE.scriptHash },
      { type: 'Integer', value: '300000000' },
    ];
    const params = {
      invocations: [{ scriptHash: SHOP, operation: 'buy', args }, ...payment.invocations],
      signers: [{ scopes: 128 }],
      extraNetworkFee: 100_000,
    };
    const answer = ask('invokeFunction', params, 'Buy 300 GOLD');
    const page = await screens.approvalWindow(session);
    const review = await screens.readApproval(page);
    expect(review.changes).toEqual(['7 NEO', '3 GAS', '300 GOLD']);
    expect(review.rows['The site says (not checked)']).toBe('Buy 300 GOLD');
    expect(await dataOf(page, 'warning', 'level')).toBe('danger');
    await expectAccessible(page, 'invoke');
    await press(page, 'acknowledge');
    await screens.decide(page, 'approve');

    const { result: hash } = await answer;
    expect(node.mined.get(hash).state).toBe('HALT');
    const fee = 97n * ONE_GAS - node.held(GAS, ALICE);
    expect(review.rows['Total fee']).toBe(`${Number(fee) / 1e8} GAS`);
    await open('/');
    await expect.poll(() => statusOf(hash)).toBe('confirmed');
  });

  test('has calls built and signed, and a built one signed though the node is dead', async ({
    onTestFinished,
  }) => {
    const { result: built } = await approved('signTransaction', payment);
    expect(sdk.isWitnessed(sdk.sdkTransaction(built), 0, sdk.TESTNET)).toBe(true);
    expect(built.script).toBe(sdk.sdkScript(payment.invocations));
    expect(node.mined.has(built.hash)).toBe(false);

    const { request, hash, raw, ...vector } = vectors.transactions[1];
    node.overrides = new Proxy({}, { get: () => () => Promise.reject(HANG_UP) });
    onTestFinished(() => Object.assign(node, { overrides: {} }));
    const answer = ask('signTransaction', { ...request, ...vector, witnesses: [] });
    const page = await screens.approvalWindow(session);
    const { changes, warnings } = await screens.readApproval(page);
    expect(changes).toEqual(['7 NEO', '0.00000128 GAS']);
    expect(warnings).toContainEqual(expect.stringContaining('No node has tried it'));
    await expectAccessible(page, 'built');
    await screens.decide(page, 'approve');
    const { result } = await answer;
    expect([result.hash, sdk.sdkTransaction(result).serialize(true)]).toEqual([hash, raw]);
  });

  test('has a message signed', async () => {
    const { result, review } = await approved('signMessage', { message: 'Hello, wallet' });
    expect(review.rows.Message).toBe('Hello, wallet');
    expect(result).toEqual({ ...vectors.messages[1].result, salt: expect.any(String) });
    expect(await new NeonSigner().verifyMessage(result)).toBe(true);
  });

  test('has messages decrypted, which the person may read first', async () => {
    const { payload, message } = vectors.decrypt;
    const [forBob] = await new NeonSigner().encrypt('Not yours', [BOB.publicKey]);
    const answer = ask('decryptFromArray', [[forBob, payload]]);
    const page = await screens.approvalWindow(session);
    await press(page, 'reveal');
    expect(await textOf(page, 'message')).toBe(message);
    await screens.decide(page, 'approve');
    expect(await answer).toEqual({ result: { message, keyIndex: 1 } });

    // This is what the SDK's decrypt() sends.
    expect((await approved('encrypt', [payload])).result).toBe(message);
    expect((await approved('decrypt', [forBob])).error).toEqual({
      code: -32603,
      message: 'The message could not be decrypted.',
    });
  });

  test('wipes its waiting requests', async () => {
    const waiting = ask('signMessage', { message: 'Never mind' });
    await expect
      .poll(async () => textsOf(await screens.approvalWindow(session), 'message').catch(() => []))
      .toEqual(['Never mind']);
    expect(await ask('wipeRequests')).toEqual({ result: ['signMessage'] });
    expect((await waiting).error.code).toBe(5000);
    await screens.windowClosed(session);
  });
});

describe("the wallet's own sends", () => {
  const send = { network: CHAIN, to: CAROL.address };

  test('NEO goes in whole units, and of two that wait, one fails and one expires', async () => {
    const neo = { ...send, token: `${CHAIN} ${NEO} ` };
    await expect(sending.reviewSend(home, { ...neo, amount: '1.5' })).rejects.toThrow('whole');
    node.isMining = false;
    const sent = [];
    for (const amount of ['2', '3']) {
      expect((await sending.reviewSend(home, { ...neo, amount })).changes).toEqual([
        `${amount} NEO`,
      ]);
      sent.push((await sending.confirmSend(home, 'pending')).hash);
    }
    node.pool.delete(sent[1]);
    node.fund(NEO, ALICE, 1n);
    node.mine();
    node.count += 600;
    node.isMining = true;
    await expect.poll(() => Promise.all(sent.map(statusOf))).toEqual(['failed', 'expired']);
  });

  test('all the GAS goes, at a higher fee, and is confirmed', async () => {
    await sending.reviewSend(home, send);
    const review = await sending.chooseSpeed(home, 'fast');
    await expectAccessible(home, 'send');
    await sending.confirmSend(home);
    expect(node.held(GAS, ALICE)).toBe(0n);
    expect(review.changes).toEqual([`${Number(node.held(GAS, CAROL)) / 1e8} GAS`]);
  });

  test('a watched address shows what it received', async () => {
    await open('/accounts/watch');
    await fill(home, 'watch-address', BOB.address);
    await press(home, 'submit');
    await shown(home, 'watch-only');
    await open('/activity');
    expect(await textOf(home, 'received')).toContain('+7 NEO');
  });
});
