// WalletConnect Pay, against a stand-in gateway and anvil as chain 1.
import { parseEther } from 'ethers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { HOSTILE_NAMES, outOfView } from '../../support/inputs/hostile-names.ts';
import { scanFile } from '../../support/inputs/qr-codes.ts';
import { ALICE, BOB, startAnvil } from '../../support/nodes/anvil.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import * as screens from '../../support/screens/screens.ts';
import * as pay from '../../support/services/pay-gateway.ts';
import { until } from '../../support/system/until.ts';

const { byId, dataOf, fill, press, shown, textOf } = screens;
let anvil, gateway, coin, wallet, session, page;

const expectError = (on, words: string) =>
  expect.poll(() => screens.textsOf(on, 'error')).toEqual([expect.stringContaining(words)]);

beforeAll(async () => {
  anvil = await startAnvil(1);
  [gateway, coin] = await Promise.all([pay.startGateway(anvil), deploy(anvil, 'Coin')]);
  await coin.send('mint', ALICE, parseEther('100'));
  for (const contract of [pay.PERMIT2, pay.SETTLER])
    await anvil.rpc('anvil_setCode', contract, '0x00');
  wallet = await startWallet({ 'eip155:1': anvil.url });
  ({ session, home: page } = wallet);
});

afterAll(async () => {
  await wallet?.close();
  for (const server of [gateway, anvil]) server?.close();
});

describe('Pay', () => {
  async function toOptions({ id }) {
    await screens.go(page, `#/pay?id=${id}`);
    await press(page, 'submit');
    await shown(page, 'pay-option');
  }
  const ending = () => dataOf(page, 'pay-status', 'status');

  test('a scanned link asks for an app id, then goes by way of the form to the end', async () => {
    const payment = gateway.create({
      merchant: 'The Very Long Name Coffee Roasters and Bookshop of Upper Example Street',
      options: [
        { isBuilt: true, collectData: { fields: [], url: `${gateway.url}/form` } },
        { amount: pay.inToken(123456789012345678901234567n, coin.address, 'COIN', 18) },
        { account: `eip155:1:${BOB}` },
      ],
    });
    await screens.go(page, '#/qr');
    await scanFile(page, `wc:${'ab'.repeat(32)}@2?pay=${encodeURIComponent(payment.link)}`);
    await shown(page, 'needs-app-id');
    await fill(page, 'pay-app-id', pay.APP_ID);
    await fill(page, 'pay-gateway-url', 'ftp://127.0.0.1');
    await press(page, 'submit');
    await expectError(page, 'must be https:');
    await expectAccessible(page, 'pay-settings');
    await fill(page, 'pay-gateway-url', gateway.url);
    await press(page, 'submit');
    await shown(page, 'pick-account');
    await expectAccessible(page, 'pay-accounts');
    expect(payment.calls()).toEqual([]);
    await press(page, 'submit');
    await shown(page, 'pay-option');
    await expectAccessible(page, 'pay-options');
    await press(page, 'submit');

    async function openForm() {
      await press(page, 'open-form');
      const form = await until('the form', async () =>
        (await session.browser.pages()).find((open) => open.url().endsWith('/form')),
      );
      await shown(form, 'complete');
      return form;
    }
    /** The wallet closes the window as soon as it has the answer. */
    const answerForm = (form, id: string) =>
      form.$eval(byId(id), (button) => void setTimeout(() => button.click()));
    const first = await openForm();
    // The form cannot take the wallet's tab, and a page of another origin cannot answer for it.
    const mayLeave = await first.evaluate(() => {
      try {
        opener.top.location = location.origin;
        return true;
      } catch {
        return false;
      }
    });
    expect(mayLeave).toBe(false);
    for (const [origin, button] of [
      [`http://localhost:${gateway.port}`, 'complete'],
      [gateway.url, 'fail'],
    ]) {
      await Promise.all([
        first.waitForNavigation(),
        first.evaluate((url) => location.assign(url), `${origin}/form`),
      ]);
      await (button === 'fail' ? answerForm(first, button) : press(first, button));
    }
    await expectError(page, 'Too young');
    await until('the form to close', () => first.isClosed());
    expect(payment.calls('fetch')).toEqual([]);
    await expectAccessible(page, 'pay-form');
    await answerForm(await openForm(), 'complete');

    await screens.enabled(page, 'approve');
    const { rows } = await screens.readApproval(page);
    expect(rows).toMatchObject({ 'The merchant asks': '12.50 USD', 'You sign for': '12.5 USDC' });
    await expectAccessible(page, 'pay-review');
    await press(page, 'approve');
    expect(await ending()).toBe('succeeded');
    expect(payment.accepted).toHaveLength(1);
    await expectAccessible(page, 'pay-paid');
  });

  test('more than the price is a danger, and a rejected review can be opened again', async () => {
    const collectData = { fields: [], url: `${gateway.url}/form` };
    const payment = gateway.create({
      ending: 'failed',
      option: { collectData, actions: [pay.authorization(125_000_000n)] },
    });
    await toOptions(payment);
    await press(page, 'submit');
    await press(page, 'open-form');
    await press(page, 'form-done');
    await shown(page, 'acknowledge');
    expect(await textOf(page, 'warning')).toContain('sign for 125 USDC');
    await expectAccessible(page, 'pay-danger');
    await press(page, 'reject');
    await press(page, 'resume');
    await press(page, 'acknowledge');
    await press(page, 'approve');
    expect(await ending()).toBe('failed');
    await expectAccessible(page, 'pay-failed');
  });

  test('a review closes when its payment runs out', async () => {
    const payment = gateway.create({ expiresAt: Math.floor(Date.now() / 1000) + 600 });
    await toOptions(payment);
    await press(page, 'submit');
    await shown(page, 'approve');
    payment.status = 'expired';
    await page.evaluate(() => {
      const { now } = Date;
      Date.now = () => now() + 600_000;
    });
    await press(page, 'resume');
    expect(await ending()).toBe('expired');
    expect(await textOf(page, 'pay-status')).toContain('Nothing was paid');
    await expectAccessible(page, 'pay-expired');
    await page.reload();
  });

  test.each(Object.entries(HOSTILE_NAMES))(
    'a %s name leaves the price, the review and a cancellation in view',
    async (kind, merchant) => {
      await toOptions(gateway.create({ merchant, ending: 'cancelled' }));
      await expectAccessible(page, `merchant-${kind}`);
      expect(await outOfView(page, ['price', 'pay-option', 'submit'].map(byId))).toEqual([]);
      await press(page, 'submit');
      await screens.enabled(page, 'approve');
      const amounts = ['The merchant asks', 'You sign for'].map(
        (label) => `[data-label="${label}"]`,
      );
      expect(await outOfView(page, amounts)).toEqual([]);
      await press(page, 'approve');
      expect(await ending()).toBe('cancelled');
      expect(await outOfView(page, [byId('pay-status')])).toEqual([]);
      if (kind === 'long') await expectAccessible(page, 'pay-cancelled');
    },
  );

  test('a payment outlives the worker and the browser, and is paid once', async () => {
    // Another that waits, to the same merchant.
    await toOptions(gateway.create({}));
    await press(page, 'submit');
    await press(page, 'reject');
    await shown(page, 'resume');

    const price = parseEther('3');
    const payment = gateway.create({
      intercept: { confirm: () => new Promise(() => {}) },
      option: {
        amount: pay.inToken(price, coin.address, 'COIN', 18),
        actions: [pay.approval(coin.address), pay.permit2Transfer(coin.address, price)],
      },
    });
    await toOptions(payment);
    await press(page, 'submit');
    await screens.enabled(page, 'approve');
    await expectAccessible(page, 'pay-permit2');
    await session.killWorker();
    await press(page, 'approve');
    await press(page, 'resume');
    await press(page, 'approve');
    await until('the confirmation', () => payment.calls('confirm').length === 1);
    await session.killWorker();
    await until('its repeat', () => payment.calls('confirm').length === 2);
    await expectAccessible(page, 'pay-waiting');

    await session.restart();
    page = await session.open('wallet.html');
    payment.intercept = { confirm: () => Promise.reject(503) };
    await screens.unlock(page);
    await shown(page, 'resume-payment');
    await expectAccessible(page, 'home-unfinished');
    expect(payment.accepted).toEqual([]);
    expect(await screens.textsOf(page, 'resume-payment')).toHaveLength(2);
    payment.intercept = {};
    await until('the worker to hand it over', () => payment.status === 'succeeded');
    await expect.poll(() => dataOf(page, 'activity', 'status')).toBe('confirmed');
    await expectAccessible(page, 'home-signed');
    await press(page, 'open-payment');
    expect(await ending()).toBe('succeeded');
    expect(new Set(payment.calls('confirm').map(({ body }) => JSON.stringify(body))).size).toBe(1);
    expect(await anvil.rpc('eth_getTransactionCount', ALICE, 'pending')).toBe('0x1');

    // The same link, at each entry, opens the same record and calls nobody.
    const calls = payment.calls().length;
    for (const [route, field] of [
      ['#/send', 'recipient'],
      ['#/connect', 'uri'],
    ]) {
      await screens.go(page, route);
      await fill(page, field, payment.link);
      if (field === 'uri') await press(page, 'submit');
      expect(await ending()).toBe('succeeded');
    }
    expect(payment.calls()).toHaveLength(calls);
  });
});
