// window.starcoin in the browser, from a site's call to the stand-in node.
import { encrypt } from '@metamask/eth-sig-util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import {
  ask,
  askAndApprove,
  chainParams,
  recordEvents,
  request,
  startSite,
  useNode,
} from '../../support/browser/dapp.ts';
import { launch } from '../../support/browser/launch.ts';
import { bundleSdk } from '../../support/nodes/starcoin/bundle.ts';
import { GOLD, newAccount, SHOP, STC } from '../../support/nodes/starcoin/ledger.ts';
import { startStarcoinNode } from '../../support/nodes/starcoin/node.ts';
import {
  ALICE,
  BOB,
  byteString,
  CAROL,
  callData,
  sdk,
  toBytes,
  toHex,
  transferData,
  u128,
} from '../../support/nodes/starcoin/sdk.ts';
import { openPrepared } from '../../support/screens/prepared.ts';
import * as screens from '../../support/screens/screens.ts';
import vectors from '../../vectors/starcoin.json';

const NAME = 'starcoin';
const from = ALICE.address;
let session, node, site, home, page;

const call = (method: string, params?: unknown) => request(page, method, params, NAME);
const errorOf = async (method: string, params?: unknown) =>
  (await ask(page, method, params, NAME)).error;
const approved = (method: string, params?: unknown) =>
  askAndApprove(session, page, method, params, NAME);
const statusOf = (hash: string) =>
  home.evaluate(
    (selector) => document.querySelector(selector)?.dataset.status,
    `[data-hash="${hash}"]`,
  );

beforeAll(async () => {
  node = await startStarcoinNode();
  site = await startSite({ '/sdk.js': await bundleSdk() });
  session = await launch({ kind: 'node' });
  home = await openPrepared(session);
  page = await session.visit(site.url);
  await page.addScriptTag({ url: '/sdk.js' });
});

afterAll(async () => {
  await session?.close();
  site?.close();
  node?.close();
});

test('a stranger sees the main network and no account', async () => {
  expect(
    await page.evaluate(async () => [
      starcoin.isStarMask,
      starcoin.networkVersion,
      await starcoin._starmask.isUnlocked(),
    ]),
  ).toEqual([true, '1', true]);
  expect(await call('chain.id')).toEqual({ name: 'main', id: 1 });
  expect(await call('stc_accounts')).toEqual([]);
  expect(await call('wallet_getPermissions')).toEqual([]);
  expect(await call('wallet_registerOnboarding')).toBe(true);
  expect((await errorOf('personal_sign', ['0x00', from])).code).toBe(4100);
  const refused = errorOf('stc_requestAccounts');
  await screens.reject(session);
  expect((await refused).code).toBe(4001);
});

test("the SDK's Web3Provider connects, signs, sends and waits for the result", async () => {
  await useNode(session, page, node, NAME, 'wallet_addStarcoinChain');
  const connecting = page.evaluate(() => {
    window.provider = new window.sdk.providers.Web3Provider(starcoin, 'any');
    provider.pollingInterval = 100;
    return provider.send('stc_requestAccounts', []);
  });
  await screens.approve(session);
  expect(await connecting).toEqual([from]);
  expect(await page.evaluate(() => provider.getNowSeconds())).toBe(node.now);

  const signing = page.evaluate(async () => {
    const signed = await provider.send('personal_sign', [
      'Hello',
      await provider.getSigner().getAddress(),
    ]);
    return window.sdk.utils.signedMessage.recoverSignedMessageAddress(signed);
  });
  expect((await screens.approve(session)).rows.Message).toBe('Hello');
  expect(await signing).toBe(from);

  node.minesAtOnce = false;
  const sending = page.evaluate(async (to) => {
    const transaction = {
      to,
      value: '0x59682f00',
      gasPrice: 1,
      expiredSecs: 600,
      addGasBufferMultiplier: 2,
    };
    const hash = await provider.getSigner().sendUncheckedTransaction(transaction);
    return provider.waitForTransaction(hash);
  }, BOB.address);
  expect(await screens.approve(session)).toMatchObject({
    headline: 'wants to send 1.5 STC',
    changes: ['1.5 STC'],
    warnings: [expect.stringContaining('not paid this address')],
    rows: { To: BOB.displayAddress, 'Network fee': '0.0009 STC', 'Fee at most': '0.0018 STC' },
  });
  await expect.poll(() => node.pool.length).toBe(1);
  node.minesAtOnce = true;
  node.mine();
  const info = await sending;
  expect(info).toMatchObject({ status: 'Executed', gas_used: 900_000 });
  expect(node.accounts[BOB.address].balances[STC]).toBe(1_500_000_000n);
  await expect.poll(() => statusOf(info.transaction_hash)).toBe('confirmed');
});

test('permissions and state have the shapes that StarMask gives', async () => {
  const { result } = await approved('wallet_requestPermissions', [{ stc_accounts: {} }]);
  expect(result).toMatchObject([
    {
      parentCapability: 'stc_accounts',
      date: expect.any(Number),
      caveats: [
        { type: 'limitResponseLength', value: 1 },
        { type: 'filterResponse', value: [from] },
      ],
    },
  ]);
  expect(await call('wallet_getPermissions')).toEqual(result);
  expect(await call('starmask_getProviderState')).toEqual({
    isUnlocked: true,
    chainId: '0xfe',
    networkVersion: '254',
    accounts: [from],
  });
  expect([await call('eth_chainId'), await call('net_version')]).toEqual(['0xfe', '254']);
  expect(await request(page, 'eth_accounts')).toEqual([]);
});

test("personal_sign gives StarMask's bytes, for the site's chain unless it names one", async () => {
  const [named, , unnamed] = vectors.personalSign;
  const { result, review } = await approved('personal_sign', named.params);
  expect([result, review.warnings]).toEqual([named.result, [expect.stringContaining('chain 1,')]]);
  const swapped = unnamed.params.toReversed();
  expect((await approved('personal_sign', swapped)).result).toBe(
    `${unnamed.result.slice(0, -2)}fe`,
  );
});

test('what is encrypted to the shared key is decrypted', async () => {
  const { result: publicKey } = await approved('stc_getEncryptionPublicKey', [from]);
  expect(publicKey).toBe(ALICE.encryptionPublicKey);
  const envelope = await encrypt({
    publicKey,
    data: 'a secret',
    version: 'x25519-xsalsa20-poly1305',
  });
  const message = toHex(Buffer.from(JSON.stringify(envelope)));
  expect((await approved('stc_decrypt', [message, from])).result).toBe('a secret');
});

test('a call shows its function, arguments and balance changes, and is mined', async () => {
  const data = callData(
    `${SHOP}::buy`,
    [],
    [u128(2_500_000n), toBytes(from), byteString(Buffer.from('<b>gift'))],
  );
  const { result: hash, review } = await approved('stc_sendTransaction', [{ from, data }]);
  expect(review).toMatchObject({
    changes: ['0.0025 STC', '2.5 GOLD'],
    rows: { Function: `${SHOP}::buy`, '1 (u128)': '2500000', '3 (vector<u8>)': '"<b>gift"' },
  });
  expect(sdk.encoding.bcsEncode(node.mined.get(hash).raw.payload)).toBe(data);
});

test('a token is not sent to a recipient that has not accepted it', async () => {
  node.accounts[BOB.address] = { ...newAccount(), autoAccept: false };
  const data = transferData(GOLD, BOB.address, 1_000_000n);
  const { error, review } = await approved('stc_sendTransaction', [{ from, data }]);
  expect(review.warnings).toEqual([expect.stringContaining('has not accepted this token')]);
  expect(error).toMatchObject({ code: -32603, message: expect.stringContaining('not accepted') });
  expect(node.accounts[from].sequence).toBe(2n);
});

test('an expired transaction does not block the next', async () => {
  const payment = { from, to: CAROL.receiptIdentifier, value: '0x1' };
  node.minesAtOnce = false;
  const stuck = await approved('stc_sendTransaction', [{ ...payment, expiredSecs: '0xa' }]);
  node.now += 11;
  node.minesAtOnce = true;
  const next = await approved('stc_sendTransaction', [payment]);
  expect(next.review.rows.To).toBe(CAROL.displayAddress);
  await expect.poll(() => statusOf(next.result)).toBe('confirmed');
  await expect.poll(() => statusOf(stuck.result)).toMatch(/expired|replaced/);
});

test('suggested tokens show in the popup, beside the balance', async () => {
  const watch = (options) => approved('wallet_watchAsset', { type: 'ERC20', options });
  expect(await watch({ address: GOLD, symbol: 'GOLD', decimals: 6 })).toMatchObject({
    result: true,
    review: { rows: { Token: GOLD } },
  });
  const address = '0xb60e8dd61c5d32be8058bb8eb970870f07233155';
  expect((await watch({ address, symbol: 'FOO', decimals: 18 })).result).toBe(true);

  node.accounts[from].balances[STC] = 12_345_678_500_000_000n;
  const popup = await session.open('popup.html');
  expect(await screens.dataOf(popup, 'address', 'address')).toBe(ALICE.displayAddress);
  await expect.poll(() => screens.textOf(popup, 'balance')).toBe('12,345,678.5 STC');
  await expect
    .poll(() => screens.textsOf(popup, 'token'))
    .toEqual([
      expect.stringMatching(/^GOLD.*252\.5$/),
      expect.stringMatching(/^FOO.*Unavailable$/),
    ]);
  await popup.close();
});

test("a read goes to the node, and the node's error comes back", async () => {
  expect(await call('txpool.gas_price')).toBe('1');
  expect(await errorOf('state.list_code', [from])).toEqual({
    code: -32601,
    message: 'Method not found',
  });
  expect(node.calls).toContainEqual({ method: 'state.list_code', params: [from] });
});

const EMPTY = callData('0x1::EmptyScripts::empty_script');
const token = (options) => ({ type: 'ERC20', options: { address: GOLD, ...options } });

test.each([
  ['stc_sendTransaction', [{}], -32602, 'from'],
  ['stc_sendTransaction', [{ from, data: EMPTY.slice(0, -2) }], -32602, 'ends too soon'],
  ['stc_sendTransaction', [{ from, data: `${EMPTY}00` }], -32602, 'trailing bytes'],
  ['stc_sendTransaction', [{ from, data: `${EMPTY.slice(0, -4)}010b00` }], -32602, 'type tag 11'],
  ['stc_sendTransaction', [{ from, data: EMPTY, vmType: 'vm2' }], -32602, 'vmType'],
  ['stc_sendTransaction', [{ from, data: EMPTY, chainId: '0x1' }], -32602, 'on chain 254'],
  ['stc_sendTransaction', [{ from: BOB.address, data: EMPTY }], 4100, 'not connected'],
  ['personal_sign', ['hello', from, { networkId: '256' }], -32602, 'networkId'],
  ['stc_decrypt', ['0x7b7d', from], -32602, 'version'],
  ['wallet_switchStarcoinChain', [{ chainId: '0xf00' }], 4902, '3840'],
  ['wallet_switchStarcoinChain', [{ chainId: '0x1', networkType: 'APTOS' }], 4902, 'Aptos'],
  ['wallet_switchStarcoinChain', [{ chainId: '0x01' }], -32602, 'leading zero'],
  ['wallet_switchStarcoinChain', [{ chainId: '0x1', name: 'main' }], -32602, 'unknown key name'],
  ['wallet_addStarcoinChain', [{ chainId: '0xf00' }], -32602, 'one byte'],
  ['wallet_watchAsset', token({ decimals: 9 }), -32602, 'the chain says 6'],
  ['wallet_watchAsset', token({ symbol: 'USDT' }), -32602, 'the chain says GOLD'],
  ['wallet_watchAsset', token({ address: `${SHOP}::Nothing` }), -32602, 'no such token'],
  ['wallet_scanQRCode', ['('], -32602, 'pattern'],
  ['account.sign', [from, { message: [1] }], 4200, 'account.sign'],
  ['node_manager.stop_service', ['rpc'], 4200, 'node_manager'],
])('%s is refused with no prompt (%#)', async (method, params, code, cause) => {
  expect(await errorOf(method, params)).toEqual({ code, message: expect.stringContaining(cause) });
});

test('a chain is added if its node agrees, with 9 decimals, and the site switches back', async () => {
  const other = await startStarcoinNode(77);
  const events = await recordEvents(page, ['chainChanged', 'networkChanged'], NAME);
  try {
    const wrong = await approved('wallet_addStarcoinChain', [
      chainParams({ ...other, chainId: 78 }),
    ]);
    expect(wrong.error).toMatchObject({ code: -32602, message: expect.stringMatching(/77.*78/) });
    expect((await approved('wallet_addEthereumChain', [chainParams(other)])).result).toBeNull();
    expect(await call('chain.id')).toEqual({ name: '0x4d', id: 77 });
    await expect.poll(() => screens.textOf(home, 'balance')).toBe('1,000 ETH');
  } finally {
    other.close();
  }
  expect((await approved('wallet_switchStarcoinChain', [{ chainId: '0xfe' }])).result).toBeNull();
  expect(
    await call('wallet_switchStarcoinChain', [{ chainId: '0xfe', networkType: 'STARCOIN' }]),
  ).toBeNull();
  expect(await events()).toEqual([
    ['chainChanged', '0x4d'],
    ['networkChanged', '77'],
    ['chainChanged', '0xfe'],
    ['networkChanged', '254'],
  ]);
});

test('of several granted accounts, the site sees the selected one', async () => {
  await screens.press(home, 'add-account');
  await expect.poll(() => screens.dataOf(home, 'address', 'address')).toBe(BOB.displayAddress);
  const answer = call('wallet_requestPermissions', [{ stc_accounts: {} }]);
  const window = await screens.approvalWindow(session);
  await window.click(`${screens.byId('pick-account')}:not(:checked)`);
  await screens.decide(window, 'approve');
  await answer;
  expect(await call('stc_accounts')).toEqual([BOB.address]);

  const first = await home.$eval(`${screens.byId('account')} option`, (option) => option.value);
  await screens.fill(home, 'account', first);
  await expect.poll(() => call('stc_accounts')).toEqual([from]);
});
