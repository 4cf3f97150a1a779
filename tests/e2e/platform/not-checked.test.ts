// No screen takes a node's excuse for an answer.
import { MaxUint256 } from 'ethers';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { storedRows } from '../../support/browser/profile.ts';
import { compile, deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB, startAnvil } from '../../support/nodes/anvil.ts';
import * as faults from '../../support/nodes/faulty-front.ts';
import { expectError, submit } from '../../support/screens/account-screens.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import { go, has, press, shown, textOf, textsOf } from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';

const { on, breaksDown, lags, lacks } = faults;
const ON_ETHEREUM = '?network=eip155:1';
const USDC = '0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48';
const isSymbol = ({ method, params }) => method === 'eth_call' && params[0].data === '0x95d89b41';
let anvil, front, token, home, session;

beforeAll(async () => {
  anvil = await startAnvil(1);
  front = await faults.startFaultyFront(anvil);
  token = await deploy(anvil, 'Token', compile('Preview.sol'));
  await anvil.rpc('anvil_setCode', USDC, await anvil.rpc('eth_getCode', token.address, 'latest'));
  await anvil.rpc('anvil_mine', '0x20');
  for (const { to, data } of [
    token.call('approve', BOB, MaxUint256),
    token.call('mint', ALICE, 7e6),
    { ...token.call('mint', ALICE, 5e6), to: USDC },
  ]) {
    const hash = await anvil.rpc('eth_sendTransaction', { from: ALICE, to, data });
    await until('a receipt', () => anvil.rpc('eth_getTransactionReceipt', hash));
  }
  await anvil.rpc('anvil_mine', '0x20');
});
afterAll(() => [front, anvil].map((server) => server?.close()));

function useWallet(kind?: 'node') {
  let wallet;
  beforeAll(async () => {
    wallet = await startWallet({ 'eip155:1': front.url }, kind);
    ({ home, session } = wallet);
  });
  beforeEach(async () => {
    front.fault = undefined;
    await go(home, '#/settings');
  });
  afterAll(() => wallet?.close());
}

/** The node behaves again, and a new worker holds nothing against it. */
function recover() {
  front.fault = undefined;
  return session.killWorker();
}
const screenText = () => home.evaluate(() => document.body.textContent);
const expectText = (text) => expect.poll(screenText).toContain(text);

describe('in Chromium, a node that throttles', () => {
  useWallet();

  test('hides no allowance', async () => {
    front.fault = on('eth_call', faults.throttlesForLong);
    await go(home, `#/allowances${ON_ETHEREUM}`);
    await expect.poll(() => textOf(home, 'not-checked')).toContain('Not checked');
    await expectError(home, 'limiting requests');
    expect(await has(home, 'no-allowances')).toBe(false);
    await recover();
    await press(home, 'look-newer');
    expect(await textOf(home, 'allowance-amount')).toBe('Unlimited TKN');
  });

  test('gets no token saved as "Token"', async () => {
    await go(home, `#/assets/add${ON_ETHEREUM}`);
    await submit(home, { 'token-address': token.address });
    await shown(home, 'found');
    front.fault = on(isSymbol, faults.throttlesForLong);
    await submit(home);
    await expectError(home, 'limiting requests');
    expect(await storedRows(home, 'tokens')).toEqual([]);
    await recover();
    await submit(home);
    await expect.poll(() => storedRows(home, 'tokens')).toMatchObject([{ symbol: 'TKN' }]);
  });
});

describe.each([
  ['throttles', faults.throttlesForLong, 'limiting requests'],
  ['breaks down', breaksDown, 'failed to answer'],
  ['lags', lags, 'lacks the block'],
  ['lacks a method', lacks, 'does not serve'],
])('a node that %s', (_what, fault, cause) => {
  useWallet('node');
  beforeEach(recover);

  test('does not make a token pass for none', async () => {
    await go(home, `#/assets/add${ON_ETHEREUM}`);
    front.fault = on('eth_call', fault);
    await submit(home, { 'token-address': token.address });
    await expectError(home, cause);
    expect(await has(home, 'found')).toBe(false);
  });

  test('leaves token balances not checked, until they are tried again', async () => {
    front.fault = on('eth_call', fault);
    await go(home, `#/assets${ON_ETHEREUM}`);
    await expect.poll(() => textOf(home, 'not-checked')).toContain('balances are not checked');
    expect(await screenText()).not.toContain('No tokens here');
    await recover();
    await press(home, 'try-again');
    await expect.poll(() => textsOf(home, 'token')).toEqual(['USDCERC-205']);
    await expect.poll(() => has(home, 'not-checked')).toBe(false);
  });

  test('leaves allowances not checked', async () => {
    front.fault = on('eth_getLogs', fault);
    await go(home, `#/allowances${ON_ETHEREUM}`);
    await expectError(home, cause);
    expect(await textOf(home, 'not-checked')).toContain('Not checked');
  });

  test('leaves what was received not checked', async () => {
    front.fault = on('eth_getLogs', fault);
    await go(home, `#/activity${ON_ETHEREUM}`);
    await expectError(home, cause);
    await expectText('What was received is not checked');
    expect(await storedRows(home, 'scans')).toEqual([]);
  });

  test('does not make an ENS name pass for unknown', async () => {
    await go(home, `#/send${ON_ETHEREUM}`);
    front.fault = on('eth_call', fault);
    await submit(home, { recipient: 'vitalik.eth', amount: '1' });
    await expectError(home, cause);
  });

  test('does not let a review call a payment sound, or bound to fail', async () => {
    await go(home, `#/send${ON_ETHEREUM}`);
    front.fault = on('eth_estimateGas', fault);
    await submit(home, { recipient: BOB, amount: '1' });
    await expectText(cause);
    expect(await screenText()).not.toMatch(/expects this to fail|expected to fail/i);
    expect(await home.$('[data-testid="approve"]:not([disabled])')).toBe(null);
  });

  test('does not make accounts pass for unused', async () => {
    front.fault = on('eth_getTransactionCount', fault);
    await go(home, '#/scan');
    await shown(home, 'pick-network');
    await home.$$eval('[data-testid="pick-network"]', (boxes) => {
      const isOurs = (box) => box.closest('label').textContent.trim() === 'Ethereum';
      for (const box of boxes) if (box.checked !== isOurs(box)) box.click();
    });
    await submit(home);
    await shown(home, 'scan-again');
    await expectText('No answer from Ethereum');
    await expectText('Nothing could be checked');
    expect(await screenText()).not.toContain('No used account');
  });
});

describe('a node that is behind the one that gave the head', () => {
  useWallet('node');
  const isBehind = (call, pass) => {
    if (call.method === 'eth_getLogs') return { result: [] };
    const isLacking = call.method === 'eth_getBlockByNumber' && Number(call.params[0]) > 20;
    return isLacking ? { result: null } : pass();
  };

  test.each([
    ['allowances', 'allowance'],
    ['activity', 'received'],
  ])('leaves no gap in the search for %s', async (route, row) => {
    front.fault = isBehind;
    await go(home, `#/${route}${ON_ETHEREUM}`);
    await expectError(home, 'lacks the block');
    expect(await screenText()).toMatch(/not checked/i);
    await recover();
    await press(home, 'look-newer');
    await shown(home, row);
  });
});
