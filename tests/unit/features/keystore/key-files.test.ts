// Old and foreign key files: each is opened or named, and no right password is called wrong.
import { createCipheriv, scryptSync } from 'node:crypto';
import { UserSecretKey } from '@multiversx/sdk-core';
import { decryptCrowdsaleJson, keccak256, Wallet } from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CodedError } from '../../../../src/model/errors.ts';
import { entriesOf, secretOf } from '../../../support/unit/key-files.ts';
import files from '../../../vectors/key-files.json';
import starcoin from '../../../vectors/starcoin.json';

const { password, key, phrase, paper } = files;
const { address, signingKey } = new Wallet(key);

describe('a key that starts with 6P', () => {
  test.each([
    [paper.dogecoin, { key, isTest: false }],
    [`Paper wallet: ${paper.testnet}`, { key, isTest: true }],
    ...paper.multiplied.map(({ text, key }) => [text, { key, isTest: false }]),
  ])("%s is Dogecoin's", async (text, expected) => {
    expect(await secretOf(text, password)).toEqual({ ...expected, family: 'dogecoin' });
  });

  // The first three are BIP-38's own examples.
  test.each([
    ['6PYLtMnXvfG3oJde97zRyLYFZCYizPU5T3LwgdYJz1fRhh16bU7u6PPmY7', 'Satoshi', /right.*Bitcoin/],
    ['6PRNFFkZc2NZ6dJqFfhRoFNMR9Lnyj7dYGrzdgXXVMXcxoKTePPX1dWByq', 'Satoshi', 'uncompressed'],
    ['6PfLGnQs6VZnrNpmVKfjotbnQuaJK4KZoPFrAjx1JMJUa1Ft8gnf5WxfKd', 'Satoshi', 'uncompressed'],
    [paper.litecoin, password, /right.*chain that Valise does not have/],
    [paper.dogecoin, 'such wrong', 'Wrong password'],
  ])('%s is refused with its true cause', async (text, typed, cause) => {
    await expect(secretOf(text, typed)).rejects.toThrow(cause);
  });
});

describe("geth's files", () => {
  // The next two are from go-ethereum's own tests.
  const VERSION_1 = {
    Crypto: {
      cipher: 'aes-128-cbc',
      cipherparams: { iv: '35337770fc2117994ecdcad026bccff4' },
      ciphertext:
        '6143d3192db8b66eabd693d9c4e414dcfaee52abda451af79ccf474dafb35f1bfc7ea013aa9d2ee35969a1a2e8d752d0',
      kdf: 'scrypt',
      kdfparams: {
        ...{ dklen: 32, n: 262144, p: 1, r: 8 },
        salt: '9afcddebca541253a2f4053391c673ff9fe23097cd8555d149d929e4ccf1257f',
      },
      mac: '3f3d5af884b17a100b0b3232c0636c230a54dc2ac8d986227219b0dd89197644',
    },
    version: '1',
  };
  const PRESALE = {
    encseed:
      '26d87f5f2bf9835f9a47eefae571bc09f9107bb13d54ff12a4ec095d01f83897494cf34f7bed2ed34126ecba9db7b62de56c9d7cd136520a0427bfb11b8954ba7ac39b90d4650d3448e31185affcd74226a68f1e94b1108e6e0a4a91cdd83eba',
    ethaddr: 'd4584b5f6229b7be90727b0fc8c6b91bb427821f',
  };

  /** Version 3, around any contents. */
  function sealed(plain: Buffer) {
    const [salt, iv] = [Buffer.alloc(32, 1), Buffer.alloc(16, 2)];
    const derived = scryptSync(password, salt, 32, { N: 16 });
    const ciphertext = createCipheriv('aes-128-ctr', derived.subarray(0, 16), iv).update(plain);
    const crypto = {
      ...{ cipher: 'aes-128-ctr', cipherparams: { iv: iv.toString('hex') }, kdf: 'scrypt' },
      kdfparams: { dklen: 32, n: 16, r: 8, p: 1, salt: salt.toString('hex') },
      ciphertext: ciphertext.toString('hex'),
      mac: keccak256(Buffer.concat([derived.subarray(16), ciphertext])),
    };
    return { version: 3, crypto };
  }

  test('version 1 opens', async () => {
    expect((await secretOf(VERSION_1, 'g')).key).toBe(
      'd1b1178d3529626a1a93e073f65028370d14c7eb0936eb42abef05db6f37ad7d',
    );
  });

  test('a presale wallet opens with its password only', async () => {
    const { privateKey } = decryptCrowdsaleJson(JSON.stringify(PRESALE), 'foo');
    expect(`0x${(await secretOf(PRESALE, 'foo')).key}`).toBe(privateKey);
    await expect(secretOf(PRESALE, 'fob')).rejects.toThrow('Wrong password');
    await expect(secretOf(PRESALE, '')).rejects.toThrow('has a password');
  });

  test.each([
    ['version 1 under its first names', files.firstV1],
    ['version 3 with CBC', files.cbc],
    ["a key with Java's sign byte", sealed(Buffer.from(`00${key}`, 'hex'))],
    ['a keystore as a JSON string', JSON.stringify(JSON.stringify(files.cbc))],
    ['a keystore under a heading', `Keystore:\n${JSON.stringify(files.cbc)}`],
    ['a key with no password', { address: address.slice(2), privatekey: key, version: 3 }],
  ])('%s opens', async (_name, file) => {
    expect((await secretOf(file, ` ${password}`)).key).toBe(key);
  });

  test('one that holds a phrase gives it, and other contents do not blame the password', async () => {
    expect(await secretOf(sealed(Buffer.from(phrase)), password)).toEqual({ phrase });
    await expect(secretOf(sealed(Buffer.alloc(96, 7)), password)).rejects.toThrow('is right');
  });

  test("web3.js's list offers each", async () => {
    const entries = await entriesOf([files.cbc, PRESALE]);
    expect(entries.map((entry) => entry.address)).toEqual([
      address.toLowerCase(),
      `0x${PRESALE.ethaddr}`,
    ]);
  });
});

describe('a vault of MetaMask and its forks', () => {
  test.each([
    ['alone', files.oldVault],
    ['in its stored state', { data: { KeyringController: { vault: files.oldVault } } }],
    ['with its quotes escaped', files.oldVault.replaceAll('"', '\\"')],
  ])('%s offers its phrase and its imported key', async (_name, file) => {
    const entries = await entriesOf(file, password);
    expect(await Promise.all(entries.map(({ open }) => open()))).toEqual([
      { phrase, coinType: 60 },
      { key },
    ]);
  });

  test("today's opens, StarMask's is Starcoin's, and a wrong password is told", async () => {
    expect(await secretOf(files.newVault, password)).toEqual({ phrase, coinType: 60 });
    expect(await secretOf(files.starMaskVault, password)).toEqual({ phrase, family: 'starcoin' });
    await expect(secretOf(files.oldVault, 'x')).rejects.toThrow('Wrong password');
  });
});

describe('a key in a text', () => {
  const hash = 'ab'.repeat(32);
  const pair = key + UserSecretKey.fromString(key).generatePublicKey().hex();
  test.each([
    `Private key: 0x${key}`,
    `Private key:\r\n${key.slice(0, 40)}\r\n${key.slice(40)}\r\n`,
    `Savings, 2021-03-04\n\n${key}\n\nKeep this safe!`,
    `Address: ${address}\nPrivateKey: ${key}\nPublicKey: ${signingKey.publicKey.slice(4)}`,
    `Public key\n${hash}\nPrivate key\n${key}`,
    `Funded by transaction 0x${hash}\n${key}`,
    `PRIVATE_KEY="0x${key}"`,
    `私钥：${key}`,
    `Private key: \x1b[32m${key}\x1b[0m`,
    pair,
  ])('%j', async (text) => expect((await secretOf(text)).key).toBe(key));

  test("Starcoin's console exports one as JSON or as a table", async () => {
    const [{ privateKey, address: account }] = starcoin.accounts;
    const table = `| account | ${account} |\n| private_key | ${privateKey} |`;
    for (const file of [{ ok: { account, private_key: privateKey } }, table])
      expect(await secretOf(file)).toMatchObject({ key: privateKey.slice(2), family: 'starcoin' });
  });

  test('two keys are offered by their addresses, and so is a phrase beside a key', async () => {
    expect((await entriesOf(`${key}\n${hash}`)).map((entry) => entry.address)).toEqual(
      [key, hash].map((one) => new Wallet(one).address.toLowerCase()),
    );
    const both = await entriesOf(`Seed phrase: ${phrase}\nPrivate key: ${key}`);
    expect(await Promise.all(both.map(({ open }) => open()))).toEqual([{ phrase }, { key }]);
    expect(await secretOf(`Address: ${address}\nMnemonic: ${phrase}`)).toEqual({ phrase });
  });
});

test.each([
  [Buffer.from('0000000001000000000000006231050009000000', 'hex'), 'wallet.dat'],
  ['SQLite format 3\0', '.db3'],
  ['\n\x17org.dogecoin.production\x12', 'MultiDoge'],
  [`U2FsdGVkX1${'a'.repeat(66)}\n`, 'MultiDoge'],
  ['%PDF-1.4', 'document'],
  [Buffer.from('89504e470d0a1a0a', 'hex'), 'picture'],
  [{ address, encrypted: true, locked: true, private: 'U2FsdGVkX19' }, 'EtherWallet'],
  [{ salt: 'a', initializationVector: 'b', cipherText: 'c' }, 'Pelagus'],
  [{ version: 4, crypto: { checksum: { function: 'sha256' } } }, 'validator'],
  [{ preferences: {}, addressBook: {} }, 'settings or logs'],
  [`crc!\0\x01{"KeyringController":{"vault":${JSON.stringify(files.oldVault)}\0`, 'storage file'],
  [{ account: `0x${'1'.repeat(32)}`, private_key: `0x030201${key}${key}` }, 'multi-signature'],
  [`dgpv${'5'.repeat(107)}`, 'extended key'],
  [`Public key: ${key}`, 'public key'],
  [{ ...files.cbc, version: 5 }, 'version 5'],
  [{ hash: key }, 'no key in this file'],
  [`Private key: ${key.slice(1)}`, 'This has 63'],
])('what cannot be opened is named (%#)', async (file, cause) => {
  await expect(secretOf(file, password)).rejects.toThrow(cause);
});

test('any damage gives the same key or a coded error, and quotes nothing', async () => {
  const samples = [files.firstV1, files.cbc].map((file) => JSON.stringify(file));
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...samples, files.starMaskVault),
      fc.nat(),
      fc.nat(3),
      fc.string({ maxLength: 3 }),
      async (text, place, cut, put) => {
        const at = place % text.length;
        const outcome = await secretOf(
          text.slice(0, at) + put + text.slice(at + cut),
          password,
        ).catch((error) => error);
        if (outcome instanceof CodedError) expect(outcome.message).not.toMatch(/[0-9a-f]{12}/);
        // No MAC covers a keystore's IV. The worker holds the key to the address that is passed on.
        else if (outcome.key !== key && outcome.phrase !== phrase)
          expect(outcome.address).toBe(address.toLowerCase());
      },
    ),
    { numRuns: 200 },
  );
});
