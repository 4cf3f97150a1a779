// Secrets, files, the password and the reset, in the built extension.
import { Wallet } from 'ethers';
import { expect, onTestFinished, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { recordEvents, request } from '../../support/browser/dapp.ts';
import { countRows, fillHistory } from '../../support/browser/history.ts';
import { launch } from '../../support/browser/launch.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import * as wallet from '../../support/screens/account-screens.ts';
import * as screens from '../../support/screens/screens.ts';

const NEW_PASSWORD = 'another long password';
const { privateKey } = Wallet.fromPhrase(screens.PHRASE);
const IMPORTED = new Wallet(`0x${'42'.repeat(32)}`);
const confirmed = { 'current-password': screens.PASSWORD };
const world = useWorld();
let backup: string;

test('a phrase and a key show only for the password, though the wallet is unlocked', async () => {
  const { home } = world;
  await screens.go(home, '#/settings/security');
  await expectAccessible(home, 'security');
  await screens.go(home, '#/accounts/phrase');
  await wallet.submit(home, { 'current-password': 'not the password' });
  await wallet.expectError(home, 'Wrong password');
  expect(await screens.has(home, 'revealed')).toBe(false);
  await wallet.submit(home, confirmed);
  expect(await screens.textOf(home, 'revealed')).toBe(screens.PHRASE.replaceAll(' ', ''));
  await expectAccessible(home, 'phrase');
  await screens.go(home, '#/accounts/key?family=evm');
  await wallet.submit(home, confirmed);
  expect(await screens.textOf(home, 'revealed')).toBe(privateKey);
  await expectAccessible(home, 'key');
});

test('our keystore opens in ethers', async () => {
  await screens.go(world.home, '#/accounts/keystore?family=evm');
  await expectAccessible(world.home, 'keystore');
  const password = 'ﬁle pässword';
  const json = await wallet.submitForFile(world.home, {
    ...confirmed,
    password,
    'password-again': password,
  });
  expect(Wallet.fromEncryptedJsonSync(json, password).privateKey).toBe(privateKey);
});

test('a backup made in Chrome restores in Firefox', async () => {
  const { home } = world;
  const { result: hash } = await world.approved('eth_sendTransaction', [
    { from: ALICE, to: BOB, value: '0x1' },
  ]);
  await world.mined(hash);
  await screens.go(home, '#/import');
  await wallet.submit(home, { secret: IMPORTED.privateKey });
  await wallet.expectAddress(home, IMPORTED.address);
  // One more than a backup holds with no parts.
  await fillHistory(world.session, { received: 5001 }, 'eip155:50');
  await home.bringToFront();
  await screens.go(home, '#/settings/security/backup');
  await expectAccessible(home, 'backup');
  backup = await wallet.submitForFile(home, confirmed);

  const firefox = await launch({ kind: 'firefox' });
  onTestFinished(() => firefox.close());
  const page = await screens.setUpTab(firefox);
  await screens.press(page, 'start-restore');
  await wallet.chooseFile(page, 'backup', Buffer.from(backup));
  await wallet.submit(page, { 'file-password': screens.PASSWORD });
  await wallet.expectAddress(page, IMPORTED.address);
  await expect.poll(() => wallet.accountNames(page)).toEqual(['Account 1', 'Account 2']);
  await screens.fill(
    page,
    'account',
    await page.$eval('[data-testid="account"] option', ({ value }) => value),
  );
  await expect
    .poll(() => page.$$eval('[data-hash]', (rows) => rows.map((row) => row.dataset.hash)))
    .toEqual([hash]);
  expect(await countRows(page, 'received')).toBe(5001);
  const site = await firefox.visit(world.site.url);
  expect(await request(site, 'eth_accounts')).toEqual([ALICE.toLowerCase()]);
  expect(await request(site, 'eth_chainId')).toBe('0x7a69');
});

test('after a password change only the new one unlocks', async () => {
  const { home } = world;
  await screens.go(home, '#/settings/security/password');
  await expectAccessible(home, 'password');
  await wallet.submit(home, {
    ...confirmed,
    password: NEW_PASSWORD,
    'password-again': NEW_PASSWORD,
  });
  await screens.shown(home, 'done');
  await screens.go(home, '#/');
  await screens.press(home, 'lock');
  await screens.unlock(home);
  await wallet.expectError(home, 'Wrong password');
  await expectAccessible(home, 'unlock');
  await screens.unlock(home, NEW_PASSWORD);
  await screens.press(home, 'lock');
});

test('a reset from the unlock screen erases both areas, and sites hear of it', async () => {
  const { home } = world;
  const events = await recordEvents(world.page, ['accountsChanged']);
  await screens.press(home, 'open-reset');
  expect(await screens.textOf(home, 'losses')).toContain('Imported keys');
  await wallet.submit(home, { confirmation: 'yes' });
  await wallet.expectError(home, 'Nothing was erased');
  await expectAccessible(home, 'reset');
  await wallet.submit(home, { confirmation: 'Erase' });
  await screens.shown(home, 'start-create');
  await expect.poll(events).toEqual([['accountsChanged', []]]);
  expect(await home.evaluate(() => chrome.storage.local.get())).toEqual({});
  expect(await home.evaluate(() => chrome.storage.session.get('vault-key'))).toEqual({});
});

test('set-up warns about hardware wallets and Qi, and restores with the old password', async () => {
  const { home } = world;
  await screens.press(home, 'start-import');
  expect(await screens.textOf(home, 'warning')).toContain('Hardware wallets are not supported');
  expect(await home.$eval('main', ({ textContent }) => textContent)).toContain('Qi funds are not');
  await expectAccessible(home, 'setup-import');
  await home.reload();
  await screens.press(home, 'start-restore');
  await wallet.chooseFile(home, 'backup', Buffer.from(backup));
  await wallet.submit(home, { 'file-password': NEW_PASSWORD });
  await wallet.expectError(home, 'Wrong password');
  await expectAccessible(home, 'restore');
  await wallet.submit(home, { 'file-password': screens.PASSWORD });
  await wallet.expectAddress(home, IMPORTED.address);
});
