// A merchant's link is paid once and to its end, whatever the gateway, the node or the person does.
import { parseEther } from 'ethers';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { storedRows } from '../../support/browser/profile.ts';
import { ALICE, CAROL, startAnvil } from '../../support/nodes/anvil.ts';
import * as faults from '../../support/nodes/faulty-front.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import * as screens from '../../support/screens/screens.ts';
import * as pay from '../../support/services/pay-gateway.ts';
import { HANG_UP } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const { dataOf, fill, go, has, press, shown, textOf, textsOf } = screens;
const ETHER = pay.amount('caip19/eip155:1/slip44:60', parseEther('1'), 'ETH', 18);
const TRANSFER = {
  amount: ETHER,
  actions: [pay.transaction({ to: CAROL, value: '0xde0b6b3a7640000' })],
};
let anvil, front, gateway, wallet, session, page;

async function saveSettings(fields) {
  await go(page, '#/settings/pay');
  for (const [id, text] of Object.entries(fields)) await fill(page, id, text);
  await press(page, 'submit');
}

beforeAll(async () => {
  anvil = await startAnvil(1);
  [gateway, front] = await Promise.all([pay.startGateway(anvil), faults.startFaultyFront(anvil)]);
  wallet = await startWallet({ 'eip155:1': front.url }, 'node');
  ({ session, home: page } = wallet);
  await saveSettings({ 'pay-app-id': pay.APP_ID, 'pay-gateway-url': gateway.url });
  await shown(page, 'to-pay-settings');
});
afterEach(async () => {
  // The clock has been moved on, towards the auto-lock.
  await session.call('touch');
  front.fault = undefined;
  await anvil.rpc('evm_setAutomine', true);
});
afterAll(async () => {
  await wallet?.close();
  for (const server of [gateway, front, anvil]) server?.close();
});

const ending = () => dataOf(page, 'pay-status', 'status');
const paidToCarol = async () => BigInt(await anvil.rpc('eth_getBalance', CAROL, 'latest'));
const nonce = () => anvil.rpc('eth_getTransactionCount', ALICE, 'pending');
const inSeconds = (seconds: number) => Math.floor(Date.now() / 1000) + seconds;
const byTransfer = (option = {}) => ({ price: ETHER, option: { ...TRANSFER, ...option } });
const alarms = () => [...session.alarms.keys()];
const expectError = (words) =>
  expect.poll(async () => `${await textsOf(page, 'error')}`).toMatch(words);

async function toOptions(terms) {
  const payment = gateway.create(terms);
  await go(page, `#/pay?id=${payment.id}`);
  await press(page, 'submit');
  return payment;
}

async function toReview(terms) {
  const payment = await toOptions(terms);
  await shown(page, 'pay-option');
  await press(page, 'submit');
  await screens.enabled(page, 'approve');
  return payment;
}

/** Moves the clock on until it holds. */
const inTime = (what, holds) =>
  until(what, async () => {
    session.skip(1000);
    return holds();
  });

describe('at the press', () => {
  test.each(['cancelled', 'succeeded', 'processing'])(
    'a link that is %s takes nothing',
    async (status) => {
      const before = await nonce();
      const payment = await toReview({ ...byTransfer(), ending: status });
      payment.status = status;
      await press(page, 'approve');
      expect(await ending()).toBe(status);
      expect([await nonce(), payment.calls('confirm')]).toEqual([before, []]);
      payment.ending = 'succeeded';
    },
  );

  test('a gateway that cannot be asked gets nothing until it can', async () => {
    const before = await nonce();
    const payment = await toReview(byTransfer());
    payment.intercept.status = () => Promise.reject(503);
    await press(page, 'approve');
    await expectError('has a fault');
    expect(await nonce()).toBe(before);
    payment.intercept = {};
    await press(page, 'approve');
    expect(await ending()).toBe('succeeded');
  });
});

describe('with no page', () => {
  test('a transfer is handed over after Stop waiting, a lock and a stopped worker', async () => {
    await anvil.rpc('evm_setAutomine', false);
    const payment = await toReview(byTransfer());
    await press(page, 'approve');
    await until('the wait', async () => (await textsOf(page, 'drop'))[0] === 'Stop waiting');
    await press(page, 'drop');
    await press(page, 'lock');
    await shown(page, 'password');
    await session.killWorker();
    await anvil.rpc('evm_mine');
    await inTime('the end', () => payment.status === 'succeeded');
    expect(payment.accepted).toHaveLength(1);
    await inTime('the alarm to go', () => !alarms().includes('merchant-payments'));
    await screens.unlock(page);
  });

  test('a signature whose page is left at the press is handed over, and listed', async () => {
    const payment = await toReview({ merchant: 'Kiosk' });
    session.beforeEffect = () => {
      if (![...session.session.keys()].some((key) => key.startsWith('outcome '))) return;
      session.beforeEffect = undefined;
      void page.close();
    };
    await press(page, 'approve').catch(() => {});
    await inTime('the end', () => payment.status === 'succeeded');
    page = await session.open('wallet.html#/activity');
    await expect.poll(() => dataOf(page, 'activity', 'hash')).toBe(pay.TX_ID);
    expect(await textOf(page, 'activity')).toMatch(/−12.5 USDC.*Paid.*Kiosk/s);
    await expectAccessible(page, 'activity-signed');

    await session.call('clearHistory', { accountId: (await storedRows(page, 'accounts'))[0].id });
    await expect.poll(() => has(page, 'open-payment')).toBe(false);
    await go(page, `#/pay?id=${payment.id}`);
    expect(await ending()).toBe('succeeded');
  });
});

describe('a gateway that lags', () => {
  test('a 409 for a repeated confirmation is no reason to pay again', async () => {
    const lagging = { status: 'requires_action', isFinal: false };
    const confirm = async (pass) => {
      await pass();
      payment.intercept.status = () => lagging;
      throw HANG_UP;
    };
    const payment = await toReview({ intercept: { confirm } });
    await press(page, 'approve');
    await expectError(/may have this payment already.*Do not pay again/);
    await expectAccessible(page, 'pay-conflict');
    payment.intercept = {};
    expect(await ending()).toBe('succeeded');
    expect(payment.accepted).toHaveLength(1);
  });

  test('a link that is being paid already is followed to its end', async () => {
    const payment = await toOptions({ status: 'processing', ending: 'processing' });
    expect(await ending()).toBe('processing');
    payment.ending = 'succeeded';
    await expect.poll(ending).toBe('succeeded');
  });
});

describe('an offer that runs out', () => {
  const renew = (payment, actions) => {
    payment.options = [{ ...payment.options[0], id: 'renewed', expiresAt: undefined, actions }];
  };
  async function chooseRenewed() {
    await expect.poll(() => textsOf(page, 'warning')).toEqual([expect.stringContaining('ran out')]);
    await expectAccessible(page, 'pay-renewed');
    await press(page, 'submit');
    await shown(page, 'approve');
  }

  test.each([
    [
      'among the options',
      (terms) => toOptions(terms).finally(() => shown(page, 'pay-option')),
      'submit',
    ],
    ['too soon for a block', toReview, 'approve'],
  ])('%s is fetched again, and nothing is sent for it', async (_name, open, button) => {
    const before = await paidToCarol();
    const payment = await open(byTransfer({ expiresAt: inSeconds(100) }));
    renew(payment, TRANSFER.actions);
    session.skip(button === 'submit' ? 110_000 : 90_000);
    await press(page, button);
    await chooseRenewed();
    expect(await paidToCarol()).toBe(before);
    await press(page, 'approve');
    expect(await ending()).toBe('succeeded');
    expect(payment.calls('confirm').map(({ body }) => body.optionId)).toEqual(['renewed']);
  });

  test.each([
    ['is still valid, so the next is a danger', undefined, true],
    ['has ended, so the next is none', 1, false],
  ])('a refused signature %s', async (_name, validBefore, isDanger) => {
    const actions = [pay.authorization(12_500_000n, { validBefore })];
    const payment = await toReview({ option: { actions } });
    renew(payment, [pay.authorization(12_500_000n)]);
    await press(page, 'approve');
    await chooseRenewed();
    const warnings = `${await textsOf(page, 'warning')}`;
    expect(/earlier signature for 12.5 USDC.*valid until/.test(warnings)).toBe(isDanger);
    if (isDanger) {
      await expectAccessible(page, 'pay-second-signature');
      await press(page, 'acknowledge');
    }
    await press(page, 'approve');
    expect(await ending()).toBe('succeeded');
    await go(page, '#/activity');
    await shown(page, 'activity');
    expect((await screens.allDataOf(page, 'activity', 'status')).slice(0, 2)).toEqual([
      'confirmed',
      'refused',
    ]);
    await expectAccessible(page, 'activity-renewed');
  });

  test('after a transfer no other is offered', async () => {
    const payment = await toReview(byTransfer());
    renew(payment, TRANSFER.actions);
    await press(page, 'approve');
    await expectError(/run out.*do not pay again/);
    await expectAccessible(page, 'pay-stranded');
    expect([await has(page, 'resume'), payment.calls('options').length]).toEqual([false, 1]);
  });
});

test('an API key goes in place of the app id, to its own gateway alone, and is stored encrypted', async () => {
  await saveSettings({ 'pay-api-key': ` ${pay.API_KEY}\n` });
  await shown(page, 'to-pay-settings');
  const payment = await toReview({});
  await press(page, 'approve');
  expect(await ending()).toBe('succeeded');
  expect(payment.calls().map(({ headers }) => headers['api-key'])).not.toContain(undefined);
  expect(JSON.stringify(await storedRows(page, 'settings'))).not.toContain(pay.API_KEY);

  await saveSettings({ 'pay-gateway-url': front.url });
  await expectError('for another gateway');
  await expectAccessible(page, 'pay-key');
  await fill(page, 'pay-gateway-url', gateway.url);
  await press(page, 'remove-key');
  await until('the key to go', async () => !(await has(page, 'remove-key')));
  const next = await toOptions({});
  await shown(page, 'pay-option');
  expect(next.calls()[0].headers).not.toHaveProperty('api-key');
});

// Last, as a transfer that looks like one that went out after all is a danger from then on.
describe('a node that forwards the transfer, denies it and lags', () => {
  const SEND = 'eth_sendRawTransaction';
  function lagBehind(answer, nonceBefore) {
    front.fault = (call, pass) => {
      if (call.method === SEND) return faults.afterForwarding(answer)(call, pass);
      if (call.method === 'eth_getTransactionCount') return { result: nonceBefore };
      return /^eth_getTransaction/.test(call.method) ? { result: null } : pass();
    };
  }
  const lookUps = () =>
    front.calls.filter(({ method }) => method === 'eth_getTransactionReceipt').length;

  test.each([
    ['request timed out', faults.fails(-32002, 'request timed out')],
    ['already known', faults.fails(-32000, 'already known')],
    ['HTTP 500', faults.breaksDown],
  ])('after %s nothing more is offered, and it is paid once', async (_name, answer) => {
    const before = await paidToCarol();
    const payment = await toReview(byTransfer());
    lagBehind(answer, await nonce());
    await press(page, 'approve');
    await inTime('the wait', async () => (await textsOf(page, 'drop'))[0] === 'Stop waiting');
    const asked = lookUps();
    await inTime('more look-ups', () => lookUps() > asked + 2);
    await go(page, `#/pay?id=${payment.id}`);
    await shown(page, 'waiting');
    expect(await has(page, 'resume')).toBe(false);
    front.fault = undefined;
    await inTime('the end', () => payment.status === 'succeeded');
    expect([(await paidToCarol()) - before, payment.accepted.length]).toEqual([parseEther('1'), 1]);
  });

  test('after a refusal, starting over takes the place of the first try', async () => {
    const before = await paidToCarol();
    const payment = await toReview(byTransfer());
    await anvil.rpc('evm_setAutomine', false);
    lagBehind(faults.fails(-32000, 'insufficient funds for gas * price + value'), await nonce());
    await press(page, 'approve');
    await inTime('the refusal', () => has(page, 'resume'));
    await press(page, 'drop');
    await shown(page, 'pick-account');
    await press(page, 'submit');
    await shown(page, 'pay-option');
    await press(page, 'submit');
    await screens.enabled(page, 'approve');
    front.fault = undefined;
    await anvil.rpc('evm_setAutomine', true);
    await anvil.rpc('evm_mine');
    await press(page, 'approve');
    await inTime('the end', () => payment.status === 'succeeded');
    expect([(await paidToCarol()) - before, payment.accepted.length]).toEqual([parseEther('1'), 1]);
  });
});
