// Keys from the wallets of MultiversX, Dogecoin and Neo, each made by that chain's SDK.
import { wallet as neon } from '@cityofzion/neon-core';
import * as sdk from '@multiversx/sdk-core';
import { HDNodeWallet } from 'ethers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { dogecoinKeys } from '../../support/nodes/dogecoin/keys.ts';
import {
  chooseFile,
  expectAddress,
  expectError,
  submit,
} from '../../support/screens/account-screens.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import { byId, go, PASSWORD, shown, textOf, textsOf } from '../../support/screens/screens.ts';
import { fieldError } from '../../support/screens/sending.ts';
import files from '../../vectors/key-files.json';

const password = 'pässword';
const keyOf = (byte: string) => byte.repeat(32);
const addressOf = (secretKey) => secretKey.generatePublicKey().toAddress().toBech32();
let wallet, home;

async function importing(fields, file?: Buffer, query = '') {
  await go(home, `#/import${query}`);
  if (file) await chooseFile(home, 'key', file);
  await submit(home, fields);
}

async function expectHome(address: string, network: string) {
  await expectAddress(home, address);
  expect(await home.evaluate(() => location.hash)).toBe(`#/?network=${network}`);
}

async function revealed() {
  await go(home, '#/accounts/key');
  await submit(home, { 'current-password': PASSWORD });
  return textOf(home, 'revealed');
}

beforeAll(async () => {
  wallet = await startWallet({});
  home = wallet.home;
});
afterAll(() => wallet?.close());

test('MultiversX: a PEM goes in and comes out the same, and both kinds of keystore open', async () => {
  const [first, second] = ['11', '12'].map((byte) => sdk.UserSecretKey.fromString(keyOf(byte)));
  const pem = new sdk.UserPem(addressOf(first), first).toText();
  await importing({ secret: pem });
  await expectHome(addressOf(first), 'mvx:1');
  expect(await revealed()).toBe(pem);
  await expectAccessible(home, 'reveal-pem');

  const fileOf = (keystore) => Buffer.from(JSON.stringify(keystore.toJSON()));
  const file = fileOf(sdk.UserWallet.fromSecretKey({ secretKey: second, password }));
  await importing({ 'file-password': 'password' }, file, '?network=mvx:D');
  expect(await fieldError(home)).toEqual({
    field: 'file-password',
    text: expect.stringContaining('Wrong password'),
  });
  await expectAccessible(home, 'import-wrong-password');
  await submit(home, { 'file-password': password });
  await expectHome(addressOf(second), 'mvx:D');

  const mnemonic = sdk.Mnemonic.fromEntropy(Buffer.alloc(32, 9));
  await importing(
    { 'file-password': password },
    fileOf(sdk.UserWallet.fromMnemonic({ mnemonic: `${mnemonic}`, password })),
  );
  await expectHome(addressOf(mnemonic.deriveKey(0)), 'mvx:D');
});

test('Dogecoin: a WIF opens on the network that it was written for, unless it is uncompressed', async () => {
  const [first, second] = dogecoinKeys([keyOf('21'), keyOf('22')]);
  await importing({ secret: first.uncompressed });
  expect(await fieldError(home)).toEqual({
    field: 'secret',
    text: expect.stringContaining('uncompressed'),
  });
  await submit(home, { secret: first.main });
  await expectHome(first.address, 'bip122:1a91e3dace36e2be3bf030a65679fe82');
  await importing({ secret: second.testnet });
  await expectHome(second.testAddress, 'bip122:bb0a78264637406b6360aad926284d54');
  expect(await revealed()).toBe(second.testnet);
});

test('Neo: a NEP-2 key opens with its password, and its WIF is then known', async () => {
  const account = new neon.Account(keyOf('31'));
  await importing({
    secret: await neon.encrypt(account.WIF, password),
    'file-password': password.normalize('NFD'),
  });
  await expectHome(account.address, 'neo3:mainnet');
  await importing({}, Buffer.from(`${account.WIF}\r\n`));
  expect(await fieldError(home)).toEqual({
    field: 'file',
    text: expect.stringContaining('already in Valise'),
  });
});

test("a Neo file's keys are picked, and those that went in stay when another fails", async () => {
  const scrypt = { n: 16, r: 1, p: 1 };
  const accounts = ['32', '33', '34'].map((byte) => new neon.Account(keyOf(byte)));
  for (const [at, account] of accounts.entries())
    await account.encrypt(at < 2 ? password : 'other', scrypt);
  const file = { scrypt, accounts: [...accounts, accounts[0]].map((account) => account.export()) };
  await importing({ 'file-password': password }, Buffer.from(JSON.stringify(file)));
  await expect
    .poll(() => textsOf(home, 'offered'))
    .toEqual(accounts.map(({ address }) => expect.stringContaining(address)));
  await submit(home);
  await expectError(home, 'Tick at least one');
  for (const { address } of accounts.slice(1))
    await home.click(`[data-address="${address}"] input`);
  await submit(home);
  await expectError(home, 'Wrong password');
  expect((await textsOf(home, 'offered')).map((text) => text.includes('Imported'))).toEqual([
    false,
    true,
    false,
  ]);
  await expectAccessible(home, 'import-pick');
  await submit(home, { 'file-password': 'other' });
  await expectHome(accounts[2].address, 'neo3:mainnet');
});

test("a paper wallet is Dogecoin's, a wallet.dat is named, and a phrase comes from a text file", async () => {
  await importing({ secret: files.paper.dogecoin, 'file-password': files.password });
  await expectHome(dogecoinKeys([files.key])[0].address, 'bip122:1a91e3dace36e2be3bf030a65679fe82');
  await importing({}, Buffer.from('0000000001000000000000006231050009000000', 'hex'));
  await expectError(home, 'wallet.dat');
  await go(home, '#/?network=eip155:1');
  await go(home, '#/import?network=eip155:1');
  await chooseFile(home, 'seed.txt', Buffer.from(`Seed phrase:\r\n${files.phrase}\r\n`));
  await shown(home, 'coin-type');
  await home.select(byId('coin-type'), '550');
  await submit(home);
  await expectAddress(home, HDNodeWallet.fromPhrase(files.phrase, '', "m/44'/550'/0'/0/0").address);
});

test('a scan that no node answers claims nothing, and a removal names its phrase', async () => {
  await go(home, '#/scan');
  await submit(home);
  await expect
    .poll(() => home.$eval('main', ({ textContent }) => textContent), { timeout: 30_000 })
    .toContain('no node answered');
  await expectAccessible(home, 'scan-silent');
  await go(home, '#/accounts/remove');
  expect(await textOf(home, 'warning')).toContain('last copy of Recovery phrase 3');
  await expectAccessible(home, 'remove-phrase');
});
