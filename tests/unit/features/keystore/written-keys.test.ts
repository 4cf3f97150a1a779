// Keys as the wallets of MultiversX, Dogecoin and Neo write them. Each is made by that chain's SDK.
import { wallet as neon } from '@cityofzion/neon-core';
import * as sdk from '@multiversx/sdk-core';
import { p256 } from '@noble/curves/nist';
import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { evm } from '../../../../src/chains/evm/family.ts';
import { multiversx } from '../../../../src/chains/multiversx/family.ts';
import { KEY_WRITERS } from '../../../../src/features/keystore/written.ts';
import { takeKey } from '../../../../src/keys/vault/handles.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { entriesOfKey } from '../../../../src/state/accounts/entries.ts';
import { dogecoinKeys } from '../../../support/nodes/dogecoin/keys.ts';
import { ALICE, BOB } from '../../../support/nodes/multiversx/node.ts';
import { entriesOf, secretOf } from '../../../support/unit/key-files.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));

const PASSWORD = 'pässword';
const CHEAP = { n: 16, r: 1, p: 1 };
const KEY = '42'.repeat(32);
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const anyKey = fc.uint8Array({ minLength: 31, maxLength: 31 }).map((rest) => hex([1, ...rest]));

/** Gives a key in hex, a phrase, or nothing for a wrong password. */
async function open(text: string | Buffer, password = PASSWORD) {
  const secret = await secretOf(text, password).catch((error) => {
    if (error.data?.field !== 'file-password') throw error;
  });
  return secret && (secret.phrase ?? secret.key);
}
const write = (family, key, network = {}) => KEY_WRITERS.get(family)(key, network).text;

const pemOf = (secretKey, label = secretKey.generatePublicKey().toAddress().toBech32()) =>
  new sdk.UserPem(label, secretKey).toText();
const PEM = pemOf(ALICE.secretKey);
const KEYSTORE = sdk.UserWallet.fromSecretKey({
  secretKey: ALICE.secretKey,
  password: PASSWORD,
}).toJSON();
const keystore = (change = {}, crypto = {}) =>
  JSON.stringify({ ...KEYSTORE, ...change, crypto: { ...KEYSTORE.crypto, ...crypto } });
const [DOGE] = dogecoinKeys([KEY]);
const NEP2 = await neon.encrypt(KEY, PASSWORD, CHEAP);
const nep6 = (keys, scrypt = CHEAP) =>
  JSON.stringify({ scrypt, accounts: keys.map((key) => ({ key })) });

describe('MultiversX', () => {
  test("any key's PEM is written and read as the SDK does", async () => {
    await fc.assert(
      fc.asyncProperty(anyKey, async (key) => {
        const pem = pemOf(sdk.UserSecretKey.fromString(key));
        expect(write('multiversx', Buffer.from(key, 'hex'))).toBe(pem);
        expect(await open(pem)).toBe(key);
      }),
      { numRuns: 20 },
    );
  });

  test.each([
    ['a PEM in UTF-16 with CRLF', Buffer.from(`\ufeff${PEM.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['a PEM on one line', PEM.replaceAll('\n', ' ')],
    ['a PEM with a name for a label', pemOf(ALICE.secretKey, 'alice-2')],
    ['a keystore', keystore()],
    ['a keystore that names no kind', keystore({ kind: undefined })],
  ])('%s opens', async (_name, text) => expect(await open(text)).toBe(ALICE.secretKey.hex()));

  test('a keystore of a phrase gives the phrase, and quotes none of a damaged one', async () => {
    const mnemonic = sdk.Mnemonic.fromEntropy(Buffer.alloc(32, 9)).toString();
    const file = sdk.UserWallet.fromMnemonic({ mnemonic, password: PASSWORD }).toJSON();
    expect(await open(JSON.stringify(file))).toBe(mnemonic);
    expect(await open(JSON.stringify(file), 'wrong')).toBeUndefined();
    file.crypto.cipherparams.iv = '00'.repeat(16);
    await expect(open(JSON.stringify(file))).rejects.toThrow('The key in this file is damaged.');
  });
});

describe('WIF and NEP-2', () => {
  test('any key is written and read as the SDKs do', async () => {
    const keys = await fc.sample(anyKey, 20);
    for (const [at, { main, testnet }] of dogecoinKeys(keys).entries()) {
      const privateKey = new Uint8Array(Buffer.from(keys[at], 'hex'));
      for (const [isTest, text] of [
        [false, main],
        [true, testnet],
      ]) {
        expect(write('dogecoin', privateKey, { isTest })).toBe(text);
        expect(await secretOf(text)).toEqual({ key: keys[at], family: 'dogecoin', isTest });
      }
      const text = neon.getWIFFromPrivateKey(keys[at]);
      expect(write('neo', privateKey)).toBe(text);
      expect(await secretOf(text)).toEqual({ key: keys[at], family: 'neo' });
    }
    expect(await open(` “${DOGE.main.slice(0, 30)}\r\n${DOGE.main.slice(30)}”\u200b`)).toBe(KEY);
  });

  test('any NEP-2 key opens with its password only', async () => {
    await fc.assert(
      fc.asyncProperty(anyKey, fc.string({ unit: 'grapheme' }), async (key, password) => {
        const file = nep6([null, await neon.encrypt(key, password, CHEAP)]);
        expect(await open(file, password.normalize('NFC'))).toBe(key);
        expect(await open(file, `${password}x`)).toBeUndefined();
      }),
      { numRuns: 10 },
    );
  });

  test("the NEP-2 standard's own example opens, which is a key of Neo Legacy", async () => {
    expect(
      await open(
        '6PYVPVe1fQznphjbUxXP9KZJqPMVnVwCx5s5pr5axRJ8uHkMtZg97eT5kL',
        'TestingOneTwoThree',
      ),
    ).toBe('cbf4b9f70470856bb4f40f80b87edb90865997ffee6df315ab166d713af433a5');
  });
});

describe('a file of several keys', () => {
  const listed = async (file) =>
    Promise.all(
      (await entriesOf(file, PASSWORD)).map(async ({ address, open }) => [
        address,
        (await open()).key,
      ]),
    );

  test("Neon's lists each key once, under its own account and not a multi-signature one", async () => {
    const accounts = [KEY, '43'.repeat(32)].map((key) => new neon.Account(key));
    for (const account of accounts) await account.encrypt(PASSWORD, CHEAP);
    const [first, second] = accounts.map((account) => account.export());
    const shared = neon.Account.createMultiSig(
      2,
      accounts.map(({ publicKey }) => publicKey),
    );
    const joint = { address: shared.address, key: first.key, contract: shared.contract };
    expect(await open(JSON.stringify({ scrypt: CHEAP, accounts: [joint, first] }))).toBe(KEY);
    expect(await listed({ scrypt: CHEAP, accounts: [joint, first, second] })).toEqual(
      accounts.map(({ address, privateKey }) => [address, privateKey]),
    );
  });

  test('a PEM lists each', async () => {
    expect(await listed(`${PEM}\n${pemOf(BOB.secretKey)}\n${PEM}`)).toEqual(
      [ALICE, BOB].map(({ address, secretKey }) => [address, secretKey.hex()]),
    );
  });

  test("Dogecoin Core's dump lists each, and not its block's hash", async () => {
    const keys = [KEY, '43'.repeat(32)];
    const written = dogecoinKeys(keys);
    const dump = [
      '# Wallet dump created by Dogecoin v1.14.6',
      `# * Best block at time of backup was 4000000 (${'ab'.repeat(32)}),`,
      ...written.map(
        ({ main, address }) => `${main} 2021-02-03T04:05:06Z label= # addr=${address}`,
      ),
      '# End of dump',
    ];
    expect(await listed(dump.join('\n'))).toEqual(
      written.map(({ address }, at) => [address, keys[at]]),
    );
  });
});

const slip = (text, at = 20) =>
  text.slice(0, at) + (text[at] === 'a' ? 'b' : 'a') + text.slice(at + 1);

test.each([
  ['an uncompressed WIF', DOGE.uncompressed, 'uncompressed'],
  ["an uncompressed WIF with Neo's prefix", DOGE.uncompressedBitcoin, 'uncompressed'],
  ['a mistyped WIF', slip(DOGE.main), 'checksum'],
  ['a WIF that is cut short', DOGE.main.slice(0, -3), 'wrong or missing'],
  ['a WIF with a zero in it', `${DOGE.main.slice(0, -1)}0`, 'wrong or missing'],
  ['a mistyped NEP-2 key', slip(NEP2), 'checksum'],
  ['a Neo file of none', nep6([null]), 'no key'],
  ['a Neo file that costs too much', nep6([NEP2], { n: 2 ** 30, r: 8, p: 1 }), 'costs too much'],
  ['an address', ALICE.address, 'an address'],
  ["a PEM under another's address", pemOf(ALICE.secretKey, BOB.address), 'does not match'],
  ["a validator's PEM", pemOf(ALICE.secretKey, 'ab'.repeat(96)), 'validator'],
  ['a PEM that is cut short', PEM.slice(0, 200), 'cut short'],
  ['a PEM with a line missing', PEM.split('\n').toSpliced(2, 1).join('\n'), 'damaged'],
  [
    'a PEM of another kind',
    '-----BEGIN PUBLIC KEY-----\nMCowBQYD\n-----END PUBLIC KEY-----',
    'not hold a MultiversX key',
  ],
  [
    'a keystore with a damaged IV',
    keystore({}, { cipherparams: { iv: '00'.repeat(16) } }),
    'does not match',
  ],
  ['a keystore of an unknown kind', keystore({ kind: 'ledger' }), '“kind”'],
])('%s is refused with the cause, and is not quoted', async (_name, text, cause) => {
  const { message } = await open(text).catch((error) => error);
  expect(message).toContain(cause);
  expect(message.toLowerCase()).not.toContain(text.slice(8, 16).toLowerCase());
});

test('any damage gives the same key, another form, or a coded error', async () => {
  const samples = [
    [PEM, ALICE.secretKey.hex()],
    [DOGE.main, KEY],
    [nep6([NEP2]), KEY],
  ];
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples),
      fc.nat(),
      fc.nat(3),
      fc.string({ maxLength: 3 }),
      async ([text, key], place, cut, put) => {
        const at = place % text.length;
        const outcome = await open(text.slice(0, at) + put + text.slice(at + cut)).catch(
          (error) => error,
        );
        if (!(outcome instanceof CodedError)) expect([key, undefined]).toContain(outcome);
      },
    ),
    { numRuns: 300 },
  );
});

test("a key that is out of one curve's range has its addresses on the others", async () => {
  const familiesOf = (digits, home) =>
    takeKey(Buffer.from(digits, 'hex'), async (key) => Object.keys(entriesOfKey(key, home)));
  expect(await familiesOf(p256.CURVE.n.toString(16), evm)).toEqual(
    expect.arrayContaining(['evm', 'starcoin', 'multiversx']),
  );
  const pastAll = 'ff'.repeat(32);
  expect(await familiesOf(pastAll, multiversx)).toEqual(['starcoin', 'multiversx']);
  await expect(familiesOf(pastAll, evm)).rejects.toThrow('out of range');
});
