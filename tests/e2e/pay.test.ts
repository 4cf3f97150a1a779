// The scanner, `wallet_scanQRCode` and WalletConnect Pay, on anvil as chain 1.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseEther } from 'ethers';
import { encodeQR } from 'qr';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { ALICE, BOB, startAnvil } from '../support/anvil.ts';
import { deploy } from '../support/contracts.ts';
import { ask, startSite } from '../support/dapp.ts';
import { expectAccessible, go, startWallet } from '../support/own-wallet.ts';
import * as pay from '../support/pay-gateway.ts';
import * as screens from '../support/screens.ts';
import { until } from '../support/until.ts';

const { byId, dataOf, fill, has, press, shown, textOf } = screens;
const FILMED = `ethereum:${BOB}@1?value=1.5e18`;
const folder = mkdtempSync(join(tmpdir(), 'valise-qr-'));
let anvil, gateway, site, coin, wallet, session, page;

/** One frame in Y4M: brightness, then two planes of no colour at a quarter of its size. */
function film(text: string) {
  const [width, height, scale] = [640, 480, 7];
  const modules = encodeQR(text, 'raw', { border: 8 });
  const brightness = Uint8Array.from({ length: width * height }, (_, at) =>
    modules[Math.floor(at / width / scale)]?.[Math.floor((at % width) / scale)] ? 40 : 200,
  );
  const head = Buffer.from(`YUV4MPEG2 W${width} H${height} F10:1 Ip A1:1 C420jpeg\nFRAME\n`);
  return written(
    'camera.y4m',
    Buffer.concat([head, brightness, Buffer.alloc((width * height) / 2, 128)]),
  );
}

function written(name: string, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function chooseFile(on, path: string) {
  await shown(on, 'scanner');
  await (await on.$(byId('file'))).uploadFile(path);
}
const scanFile = (on, text: string) =>
  chooseFile(on, written(`${crypto.randomUUID()}.gif`, encodeQR(text, 'gif')));

async function pasteImage(on, text: string) {
  await shown(on, 'scanner');
  await on.evaluate(
    (svg) => {
      const clipboardData = new DataTransfer();
      clipboardData.items.add(new File([svg], 'code.svg', { type: 'image/svg+xml' }));
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    encodeQR(text, 'svg'),
  );
}

const typedIn = (id: string) => page.$eval(byId(id), (field) => field.value).catch(() => undefined);
const expectError = (on, words: string) =>
  expect.poll(() => screens.textsOf(on, 'error')).toEqual([expect.stringContaining(words)]);

beforeAll(async () => {
  anvil = await startAnvil(1);
  [gateway, site, coin] = await Promise.all([
    pay.startGateway(anvil),
    startSite(),
    deploy(anvil, 'Coin'),
  ]);
  await coin.send('mint', ALICE, parseEther('100'));
  for (const contract of [pay.PERMIT2, pay.SETTLER])
    await anvil.rpc('anvil_setCode', contract, '0x00');
  wallet = await startWallet({ 'eip155:1': anvil.url }, 'chrome', [
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-video-capture=${film(FILMED)}`,
  ]);
  ({ session, home: page } = wallet);
});

afterAll(async () => {
  await wallet?.close();
  for (const server of [gateway, site, anvil]) server?.close();
  rmSync(folder, { recursive: true });
});

describe('the scanner', () => {
  test('the camera fills the send form, sends nothing, and goes off', async () => {
    await page.evaluate(() => {
      const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = async (wanted) => (window.stream = await open(wanted));
    });
    await press(page, 'to-connect');
    await press(page, 'to-qr');
    await shown(page, 'scanner');
    await expectAccessible(page, 'scan');
    await press(page, 'camera');
    await expect.poll(() => typedIn('amount')).toBe('1.5');
    expect(await typedIn('recipient')).toBe(BOB);
    expect(await page.evaluate(() => window.stream.active)).toBe(false);
    expect(await has(page, 'approve')).toBe(false);
    await expectAccessible(page, 'send-filled');
  });

  test('an image file is read, and one that is no use says why', async () => {
    await press(page, 'to-qr');
    await chooseFile(page, written('notes.txt', 'no picture'));
    await expectError(page, 'not an image');
    await chooseFile(page, 'public/icon-128.png');
    await expectError(page, 'No QR code');
    await scanFile(page, `ethereum:${BOB}@424242`);
    await expectError(page, 'chain 424242');
    await scanFile(page, 'Table 12');
    expect(await textOf(page, 'warning')).toContain('holds no address');
    await scanFile(page, ALICE);
    await expect.poll(() => typedIn('recipient')).toBe(ALICE);
  });

  test('a pairing link fills the connect form, and stays out of the route', async () => {
    const uri = `wc:${'ab'.repeat(32)}@2?relay-protocol=irn&symKey=${'cd'.repeat(32)}`;
    await go(page, '#/qr');
    await pasteImage(page, uri);
    await expect.poll(() => typedIn('uri')).toBe(uri);
    expect(new URL(page.url()).hash).toBe('#/connect');
  });

  test("a pasted request moves to its network, and an unknown token's amount waits for the token", async () => {
    await go(page, '#/send?network=eip155:50');
    await fill(page, 'recipient', `ethereum:${BOB}?value=0.5`);
    await expectError(page, 'not a whole number');
    await fill(
      page,
      'recipient',
      `ethereum:${coin.address}@1/transfer?address=${BOB}&uint256=2.5e18`,
    );
    await expect.poll(() => typedIn('recipient')).toBe(BOB);
    expect(await typedIn('amount')).toBe('');
    await expectAccessible(page, 'send-unknown-token');
    await press(page, 'add-requested-token');
    await expect.poll(() => typedIn('amount')).toBe('2.5');
    await press(page, 'submit');
    await shown(page, 'edit-fee');
    expect(await screens.readApproval(page)).toMatchObject({
      changes: ['2.5 COIN'],
      rows: { To: BOB, Network: 'Ethereum' },
    });
    await screens.decide(page, 'reject');
  });
});

describe('wallet_scanQRCode', () => {
  let dapp;
  beforeAll(async () => {
    dapp = await session.visit(site.url);
  });
  const isApprovable = (window) => window.$eval(byId('approve'), (button) => !button.disabled);

  test('a bad pattern is refused with no prompt, on each name', async () => {
    for (const name of ['ethereum', 'xdc', 'platon', 'starcoin', 'pelagus'])
      expect((await ask(dapp, 'wallet_scanQRCode', ['('], name)).error, name).toMatchObject({
        code: -32602,
      });
  });

  test("with no pattern the site gets an address of its network, after the person's press", async () => {
    const address = `0x${'1f'.repeat(16)}`;
    const answer = ask(dapp, 'wallet_scanQRCode', [], 'starcoin');
    const window = await screens.approvalWindow(session);
    await press(window, 'camera');
    await expectError(window, 'asks for an address on Starcoin');
    await expectAccessible(window, 'request');
    expect(await isApprovable(window)).toBe(false);
    await pasteImage(window, address);
    const text = await textOf(window, 'message');
    expect(text.toLowerCase()).toBe(address);
    await session.killWorker();
    await screens.decide(window, 'approve');
    expect(await answer).toEqual({ result: text });
  });

  test('a pattern that never ends is stopped, and a phrase is a danger that is not stored in clear', async () => {
    const answer = ask(dapp, 'wallet_scanQRCode', ['^(a+)+$|junk$']);
    const window = await screens.approvalWindow(session);
    await scanFile(window, `${'a'.repeat(60)}!`);
    await expectError(window, 'could not be checked in time');
    await scanFile(window, 'Table 12');
    await expectError(window, 'not the kind of code');
    await scanFile(window, screens.PHRASE);
    expect(await textOf(window, 'message')).toBe(screens.PHRASE);
    expect(await dataOf(window, 'warning', 'level')).toBe('danger');
    await expectAccessible(window, 'request-secret');
    const stored = await window.evaluate(async () => {
      const done = (request) =>
        new Promise((give) => (request.onsuccess = () => give(request.result)));
      const db = await done(indexedDB.open('valise'));
      return JSON.stringify(
        await done(db.transaction('approvals').objectStore('approvals').getAll()),
      );
    });
    expect(stored).toContain('scanned');
    expect(stored).not.toContain('test test');
    await screens.decide(window, 'reject');
    expect((await answer).error.code).toBe(4001);
  });
});

describe('Pay', () => {
  async function toOptions({ id }) {
    await go(page, `#/pay?id=${id}`);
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
    await go(page, '#/qr');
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
    await page.reload();
  });

  test('a payment outlives the worker and the browser, and is paid once', async () => {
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
    payment.intercept = {};
    page = await session.open('wallet.html');
    await screens.unlock(page);
    await shown(page, 'resume-payment');
    await expectAccessible(page, 'home-unfinished');
    expect(payment.accepted).toEqual([]);
    await press(page, 'resume-payment');
    expect(await ending()).toBe('succeeded');
    expect(new Set(payment.calls('confirm').map(({ body }) => JSON.stringify(body))).size).toBe(1);
    expect(await anvil.rpc('eth_getTransactionCount', ALICE, 'pending')).toBe('0x1');

    // The same link, at each entry, opens the same record and calls nobody.
    const calls = payment.calls().length;
    for (const [route, field] of [
      ['#/send', 'recipient'],
      ['#/connect', 'uri'],
    ]) {
      await go(page, route);
      await fill(page, field, payment.link);
      if (field === 'uri') await press(page, 'submit');
      expect(await ending()).toBe('succeeded');
    }
    expect(payment.calls()).toHaveLength(calls);
  });
});
