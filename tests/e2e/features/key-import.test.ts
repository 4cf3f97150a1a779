// Keys from the wallets of MultiversX, Dogecoin and Neo, each made by that chain's SDK.
import { wallet as neon } from '@cityofzion/neon-core';
import * as sdk from '@multiversx/sdk-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { dogecoinKeys } from '../../support/nodes/dogecoin/keys.ts';
import { chooseFile, expectAddress, submit } from '../../support/screens/account-screens.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import { go, PASSWORD, textOf } from '../../support/screens/screens.ts';
import { fieldError } from '../../support/screens/sending.ts';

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
