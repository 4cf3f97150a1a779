// The scanner and `wallet_scanQRCode`, with anvil as chain 1.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bech32 } from '@scure/base';
import { getBytes, parseEther } from 'ethers';
import { renderSVG } from 'uqr';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { ask, startSite } from '../../support/browser/dapp.ts';
import { storedRows } from '../../support/browser/profile.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { filmOf, pasteImage, scanFile } from '../../support/inputs/qr-codes.ts';
import { ALICE, BOB, startAnvil } from '../../support/nodes/anvil.ts';
import { chooseFile } from '../../support/screens/account-screens.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import * as screens from '../../support/screens/screens.ts';

const { byId, dataOf, fill, has, press, shown, textOf } = screens;
const PAIRING = `wc:${'ab'.repeat(32)}@2?relay-protocol=irn&symKey=${'cd'.repeat(32)}`;
const PAYMENT = 'https://pay.walletconnect.com/?pid=pay_1';
const folder = mkdtempSync(join(tmpdir(), 'valise-qr-'));
const film = join(folder, 'camera.y4m');
let anvil, site, coin, wallet, session, page;

/** Chromium reads the film anew each time that the camera starts. */
async function holdToCamera(on, text?: string) {
  writeFileSync(film, filmOf(text));
  await press(on, 'camera');
}

const typedIn = (id: string) => page.$eval(byId(id), (field) => field.value).catch(() => undefined);
const route = () => page.evaluate(() => location.hash);
const expectError = (on, words: string) =>
  expect.poll(() => screens.textsOf(on, 'error')).toEqual([expect.stringContaining(words)]);

beforeAll(async () => {
  anvil = await startAnvil(1);
  [site, coin] = await Promise.all([startSite(), deploy(anvil, 'Coin')]);
  await coin.send('mint', ALICE, parseEther('100'));
  writeFileSync(film, filmOf());
  wallet = await startWallet({ 'eip155:1': anvil.url }, 'chrome', [
    '--use-fake-ui-for-media-stream',
    '--use-fake-device-for-media-stream',
    `--use-file-for-fake-video-capture=${film}`,
  ]);
  ({ session, home: page } = wallet);
});

afterAll(async () => {
  await wallet?.close();
  for (const server of [site, anvil]) server?.close();
  rmSync(folder, { recursive: true });
});

describe('the scanner', () => {
  test.each([
    ['an image file', scanFile],
    ['a pasted image', pasteImage],
    ['the camera', holdToCamera],
  ])('%s leads each kind of code to its screen', async (_source, handIn) => {
    async function scan(text: string) {
      await screens.go(page, '#/qr?network=eip155:1');
      await handIn(page, text);
    }
    await scan(BOB);
    await expect.poll(() => typedIn('recipient')).toBe(BOB);
    expect(await route()).toContain('network=eip155%3A1&');

    await scan(`ethereum:${BOB}@50?value=1.5e18`);
    await expect.poll(() => typedIn('amount')).toBe('1.5');
    expect(await typedIn('recipient')).toBe(BOB);
    expect(await route()).toContain('network=eip155:50&');

    await scan(PAIRING);
    await expect.poll(() => typedIn('uri')).toBe(PAIRING);
    // The link holds a key, which the history must not.
    expect(await route()).toBe('#/connect');

    for (const link of [PAYMENT, `${PAIRING}&pay=${encodeURIComponent(PAYMENT)}`]) {
      await scan(link);
      await expect.poll(route).toBe('#/pay?id=pay_1');
    }
    expect(await storedRows(page, 'approvals')).toEqual([]);
    expect(await storedRows(page, 'pairings')).toEqual([]);
  });

  test('the camera goes off once it has read a code, and when its screen is left', async () => {
    await screens.go(page, '#/?network=eip155:1');
    await page.evaluate(() => {
      const open = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      window.streams = [];
      navigator.mediaDevices.getUserMedia = async (wanted) => {
        const stream = await open(wanted);
        window.streams.push(stream);
        return stream;
      };
    });
    const cameras = () => page.evaluate(() => window.streams.map(({ active }) => active));
    await press(page, 'to-connect');
    await press(page, 'to-qr');
    await shown(page, 'scanner');
    await expectAccessible(page, 'scan');
    expect(await cameras()).toEqual([]);
    await holdToCamera(page, `ethereum:${BOB}@1?value=1.5e18`);
    await expect.poll(() => typedIn('amount')).toBe('1.5');
    expect(await cameras()).toEqual([false]);
    await expectAccessible(page, 'send-filled');

    await press(page, 'to-qr');
    await holdToCamera(page);
    await expect.poll(cameras).toEqual([false, true]);
    await expectAccessible(page, 'scan-camera');
    await screens.go(page, '#/');
    await expect.poll(cameras).toEqual([false, false]);
  });

  test('a file that is no use says why, and the next is read', async () => {
    await screens.go(page, '#/qr');
    await chooseFile(page, 'notes.txt', Buffer.from('no picture'));
    await expectError(page, 'not an image');
    await chooseFile(page, 'icon.png', readFileSync('public/icon-128.png'));
    await expectError(page, 'No QR code');
    await scanFile(page, `ethereum:${BOB}@424242`);
    await expectError(page, 'chain 424242');
    await scanFile(page, 'Table 12');
    expect(await textOf(page, 'warning')).toContain('holds no address');
    await expectAccessible(page, 'scan-unknown');
    // Light on dark, as a dApp in its dark theme draws it.
    const drawing = join(folder, 'code.svg');
    writeFileSync(drawing, renderSVG(ALICE, { border: 4, whiteColor: '#111', blackColor: '#fff' }));
    await (await page.$(byId('file'))).uploadFile(drawing);
    await expect.poll(() => typedIn('recipient')).toBe(ALICE);
  });

  test("a pasted request moves to its network, and an unknown token's amount waits for the token", async () => {
    await screens.go(page, '#/send?network=eip155:50');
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
  const ON_PLATON = bech32.encodeFromBytes('lat', getBytes(BOB));
  const ON_QUAI = `0x00${'12'.repeat(19)}`;
  const ON_STARCOIN = `0x${'12'.repeat(16)}`;
  let dapp;
  beforeAll(async () => {
    dapp = await session.visit(site.url);
  });
  const isApprovable = (window) => window.$eval(byId('approve'), (button) => !button.disabled);

  test.each([
    ['ethereum', `ethereum:${BOB}@1?value=1`, BOB],
    ['xdc', BOB.replace('0x', 'xdc'), BOB],
    ['platon', BOB, ON_PLATON],
    ['alaya', ON_PLATON, ON_PLATON],
    ['pelagus', ON_QUAI, ON_QUAI],
    ['starcoin', ON_STARCOIN, ON_STARCOIN],
  ])('on %s it gives an address, and only after a press', async (name, code, address) => {
    expect((await ask(dapp, 'wallet_scanQRCode', ['('], name)).error.code).toBe(-32602);
    let outcome;
    const answer = ask(dapp, 'wallet_scanQRCode', [], name).then((given) => (outcome = given));
    const window = await screens.approvalWindow(session);
    await scanFile(window, code);
    expect(await textOf(window, 'message')).toBe(address);
    await screens.enabled(window, 'approve');
    expect(outcome).toBeUndefined();
    await screens.decide(window, 'approve');
    expect(await answer).toEqual({ result: address });
    await screens.windowClosed(session);
  });

  test("another family's address cannot be shared, and a scan outlives the worker", async () => {
    const answer = ask(dapp, 'wallet_scanQRCode', [], 'starcoin');
    const window = await screens.approvalWindow(session);
    await holdToCamera(window, BOB);
    await expectError(window, 'asks for an address on Starcoin');
    await expectAccessible(window, 'request');
    expect(await isApprovable(window)).toBe(false);
    await pasteImage(window, ON_STARCOIN);
    await shown(window, 'message');
    await session.killWorker();
    await screens.decide(window, 'approve');
    expect(await answer).toEqual({ result: ON_STARCOIN });
    await screens.windowClosed(session);
  });

  test('a pattern that never ends is stopped, and the wallet goes on', async () => {
    const answer = ask(dapp, 'wallet_scanQRCode', ['^(a+)+$|^TICKET-\\d+']);
    const window = await screens.approvalWindow(session);
    await scanFile(window, `${'a'.repeat(60)}!`);
    await expectError(window, 'could not be checked in time');
    await scanFile(window, 'Table 12');
    await expectError(window, 'not the kind of code');
    await scanFile(window, 'TICKET-7 é✓');
    await screens.decide(window, 'approve');
    expect(await answer).toEqual({ result: 'TICKET-7 é✓' });
    await screens.windowClosed(session);
  });

  test('a phrase is a danger, and is not stored in clear', async () => {
    const answer = ask(dapp, 'wallet_scanQRCode', ['.']);
    const window = await screens.approvalWindow(session);
    await scanFile(window, screens.PHRASE);
    expect(await textOf(window, 'message')).toBe(screens.PHRASE);
    expect(await dataOf(window, 'warning', 'level')).toBe('danger');
    expect(await has(window, 'acknowledge')).toBe(true);
    await expectAccessible(window, 'request-secret');
    const stored = JSON.stringify(await storedRows(window, 'approvals'));
    expect(stored).toContain('scanned');
    expect(stored).not.toContain('test test');
    await screens.decide(window, 'reject');
    expect((await answer).error.code).toBe(4001);
  });
});
