// Accounts of every kind, and moving in, in the built extension.
import { wallet as neon } from '@cityofzion/neon-core';
import { UserSecretKey } from '@multiversx/sdk-core';
import { encryptKeystoreJson, getBytes, HDNodeWallet, Wallet } from 'ethers';
import { afterAll, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import * as dapp from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB, CAROL } from '../../support/nodes/anvil.ts';
import { personOf } from '../../support/nodes/dogecoin/sdk.ts';
import { startQuaiNode } from '../../support/nodes/quai/node.ts';
import { startStarcoinNode } from '../../support/nodes/starcoin/node.ts';
import * as wallet from '../../support/screens/account-screens.ts';
import * as screens from '../../support/screens/screens.ts';
import { listenRpc } from '../../support/system/server.ts';
import quai from '../../vectors/quai.json';
import starcoin from '../../vectors/starcoin.json';

const OTHER_PHRASE = `${'abandon '.repeat(11)}about`;
const LONG_NAME = 'Savings for the house by the lake, 2031';
const world = useWorld({ kind: 'node' });
const nodes = [];
afterAll(() => {
  for (const node of nodes) node.close();
});

async function importSecret(secret: string) {
  await screens.go(world.home, '#/import');
  await wallet.submit(world.home, { secret });
  await screens.shown(world.home, 'home');
}

async function sendFrom(node, name: string, prefix: string, payment: object, addMethod?: string) {
  const page = await world.stranger();
  await dapp.useNode(world.session, page, node, name, addMethod);
  const [from] = await dapp.connect(world.session, page, name, `${prefix}_requestAccounts`);
  const method = `${prefix}_sendTransaction`;
  const { result } = await dapp.askAndApprove(
    world.session,
    page,
    method,
    [{ from, ...payment }],
    name,
  );
  return { from, hash: result, page };
}

test('a key with no Quai address says so, and is not offered to a Quai site', async () => {
  const { home, session } = world;
  const [{ privateKey, displayAddress }] = starcoin.accounts;
  await importSecret(`  ${privateKey.slice(2).toUpperCase()}\r\n`);
  await wallet.expectAddress(home, new Wallet(privateKey).address);
  await screens.go(home, '#/accounts/details');
  await wallet.submit(home, { name: LONG_NAME });
  await expect.poll(() => home.$eval('h1', ({ textContent }) => textContent)).toBe(LONG_NAME);
  await expect
    .poll(() => screens.textsOf(home, 'family'))
    .toEqual([
      expect.stringContaining(new Wallet(privateKey).address),
      expect.stringContaining('no usable Quai address'),
      expect.stringContaining(displayAddress),
      expect.stringContaining(
        UserSecretKey.fromString(privateKey.slice(2)).generatePublicKey().toAddress().toBech32(),
      ),
      expect.stringContaining(personOf(getBytes(privateKey)).address),
      expect.stringContaining(new neon.Account(privateKey.slice(2)).address),
    ]);
  await expectAccessible(home, 'details');
  await screens.go(home, '#/?network=quai:9');
  await screens.shown(home, 'no-address');

  const answer = dapp.ask(await world.stranger(), 'quai_requestAccounts', [], 'pelagus');
  const window = await screens.approvalWindow(session);
  const ticks = await window.$$eval(screens.byId('pick-account'), (all) =>
    all.map((box) => box.checked),
  );
  expect(ticks).toEqual([false]);
  await screens.decide(window, 'reject');
  await answer;
});

test('an imported key sends on Starcoin', async () => {
  const node = await startStarcoinNode();
  nodes.push(node);
  const payment = { to: starcoin.accounts[2].address, value: '0x1' };
  const { from, hash } = await sendFrom(
    node,
    'starcoin',
    'stc',
    payment,
    'wallet_addStarcoinChain',
  );
  expect(from).toBe(starcoin.accounts[0].address);
  expect(node.mined.has(hash)).toBe(true);
});

test('an imported key sends on Quai and EVM, and its removal reaches the site', async () => {
  const { home, anvil } = world;
  const [{ privateKey, address }] = quai.accounts;
  const node = await startQuaiNode(9);
  nodes.push(node);
  await importSecret(privateKey);
  const id = await wallet.selectedId(home);
  const onQuai = await sendFrom(node, 'pelagus', 'quai', {
    to: quai.accounts[1].address,
    value: '0x1',
  });
  expect(await node.rpc('quai_getTransactionReceipt', onQuai.hash)).toMatchObject({
    from: address,
    status: '0x1',
  });
  await anvil.rpc('anvil_setBalance', address, '0xde0b6b3a7640000');
  const { hash, page } = await sendFrom(world.front, 'ethereum', 'eth', { to: BOB, value: '0x1' });
  expect(await world.mined(hash)).toMatchObject({ from: address.toLowerCase(), status: '0x1' });

  await anvil.rpc('evm_setAutomine', false);
  const waiting = [{ from: address, to: BOB, value: '0x2' }];
  await dapp.askAndApprove(world.session, page, 'eth_sendTransaction', waiting);
  const events = await dapp.recordEvents(page, ['accountsChanged']);
  await screens.go(home, `#/accounts/remove?id=${id}`);
  expect(await screens.textOf(home, 'warning')).toContain('last copy of its private key');
  await expect.poll(async () => (await screens.textsOf(home, 'warning'))[1]).toContain('pending');
  await anvil.rpc('evm_setAutomine', true);
  await wallet.submit(home);
  await wallet.expectError(home, 'Tick the box');
  await expectAccessible(home, 'remove');
  await screens.press(home, 'acknowledge');
  await wallet.submit(home);
  await screens.shown(home, 'account-row');
  await expect.poll(events).toEqual([['accountsChanged', []]]);
  expect(await dapp.request(page, 'wallet_getPermissions')).toEqual([]);
});

test('what is already here is named, and the form keeps what was typed', async () => {
  const { home } = world;
  await screens.go(home, '#/import');
  await wallet.submit(home, { secret: screens.PHRASE.toUpperCase() });
  await wallet.expectError(home, 'phrase is already in Valise, as “Account 1”');
  await expectAccessible(home, 'import');
  const secret = Wallet.fromPhrase(screens.PHRASE).privateKey;
  await wallet.submit(home, { secret });
  await wallet.expectError(home, 'key is already in Valise, as “Account 1”');
  expect(await home.$eval(screens.byId('secret'), ({ value }) => value)).toBe(secret);
});

test("ethers' keystore imports as UTF-16 with no extension, but not with a damaged IV", async () => {
  const { home } = world;
  const owner = new Wallet(`0x${'42'.repeat(32)}`);
  const json = await encryptKeystoreJson(owner, 'pässword', { scrypt: { N: 1024 } });
  const damaged = json.replace(/"iv":"\w+"/, `"iv":"${'0'.repeat(32)}"`);
  await wallet.chooseFile(home, 'damaged.json', Buffer.from(damaged));
  await wallet.submit(home, { secret: '', 'file-password': 'pässword' });
  await wallet.expectError(home, 'does not match its address');
  await wallet.chooseFile(home, 'UTC--2020', Buffer.from(`\ufeff${json}`, 'utf16le'));
  await wallet.submit(home, { 'file-password': 'wrong' });
  await wallet.expectError(home, 'Wrong password for this file');
  await wallet.submit(home, { 'file-password': 'pässword' });
  await wallet.expectAddress(home, owner.address);
});

test('a second phrase with a passphrase gives its own accounts, which can be hidden', async () => {
  const { home } = world;
  const at = (index) => HDNodeWallet.fromPhrase(OTHER_PHRASE, ' TREZOR', `m/44'/60'/0'/0/${index}`);
  await screens.go(home, '#/import');
  await screens.fill(home, 'secret', OTHER_PHRASE);
  await screens.press(home, 'use-passphrase');
  await wallet.submit(home, { passphrase: ' TREZOR' });
  await wallet.expectAddress(home, at(0).address);
  await expectAccessible(home, 'home-imported');
  await screens.press(home, 'add-account');
  await wallet.expectAddress(home, at(1).address);
  const before = await wallet.accountNames(home);
  await screens.go(home, '#/accounts/details');
  await screens.press(home, 'hide');
  await screens.go(home, '#/');
  await expect.poll(() => wallet.accountNames(home)).toEqual(before.slice(0, -1));
});

test('a watched address is shown, and no site is offered it', async () => {
  const { home, session } = world;
  await screens.go(home, '#/accounts/watch');
  await wallet.submit(home, { 'watch-address': CAROL.replace('C', 'c') });
  await wallet.expectError(home, 'wrong checksum');
  await expectAccessible(home, 'watch');
  await wallet.submit(home, { 'watch-address': ` xdc${CAROL.slice(2)} ` });
  await wallet.expectAddress(home, CAROL);
  await screens.shown(home, 'watch-only');
  await expectAccessible(home, 'home-watch-only');
  const answer = dapp.ask(await world.stranger(), 'eth_requestAccounts');
  const window = await screens.approvalWindow(session);
  expect(await screens.textOf(window, 'approval')).not.toContain(CAROL);
  await screens.press(window, 'pick-account');
  await screens.decide(window, 'approve');
  expect(await answer).toEqual({ result: [ALICE.toLowerCase()] });
});

test('a scan finds used accounts on known and custom paths and on each family', async () => {
  const { home, anvil } = world;
  const at = (path) => HDNodeWallet.fromPhrase(screens.PHRASE, '', `m/44'/${path}`).address;
  const [onXdc, onAton, onCustom] = ["550'/0'/0/4", "486'/0'/0/0", "60'/2'/0/0"].map(at);
  for (let index = 1; index < 10; index++)
    await anvil.rpc('anvil_setBalance', at(`60'/0'/0/${index}`), '0x0');
  await anvil.rpc('anvil_setBalance', onXdc, `0x${'f'.repeat(24)}`);
  await anvil.rpc('anvil_setNonce', onAton, '0x1');
  await anvil.rpc('anvil_setBalance', onCustom, '0x1');

  // Plus made such an account in 0.1.0, after a scan had added a Dogecoin change address.
  const onBranch = at("3'/0'/1/1");
  await anvil.rpc('anvil_setBalance', onBranch, '0x1');

  const dead = await listenRpc(() => '0x309');
  await dapp.useNode(world.session, await world.stranger(), { chainId: 777, url: dead.url });
  dead.close();

  await screens.go(home, '#/scan');
  await wallet.submit(home, { path: 'm/44/sixty' });
  await wallet.expectError(home, '“sixty” is not a step');
  await expectAccessible(home, 'scan');
  const asked = ['eip155:777', 'eip155:31337', 'quai:9', `starcoin:${nodes[0].chainId}`];
  await home.$$eval(
    '[data-network]',
    (rows, ids) => {
      for (const row of rows) {
        const box = row.querySelector('input');
        if (box.checked !== ids.includes(row.dataset.network)) box.click();
      }
    },
    asked,
  );
  await wallet.submit(home, { path: 'm/44’/60’/i’/0/0' });
  await expect.poll(() => screens.textOf(home, 'scan-status')).toBe('The scan is finished.');
  expect(await screens.textOf(home, 'warning')).toContain('No answer from Test chain 777.');
  expect(
    await home.$$eval(screens.byId('found'), (rows) => rows.map((row) => row.dataset.address)),
  ).toEqual([
    ...[
      ALICE,
      onXdc,
      onAton,
      onCustom,
      onBranch,
      quai.accounts[0].address,
      quai.accounts[1].address,
    ],
    ...[starcoin.accounts[0].displayAddress, starcoin.accounts[2].displayAddress],
  ]);
  await expectAccessible(home, 'scan-results');
  await wallet.submit(home);
  for (const address of [onXdc, onAton, onCustom, BOB]) {
    await expect
      .poll(async () => `${await screens.textsOf(home, 'account-row')}`)
      .toContain(address.slice(-6));
  }
  await expectAccessible(home, 'accounts');
});
