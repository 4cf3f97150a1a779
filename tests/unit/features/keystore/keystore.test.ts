import { createCipheriv, pbkdf2Sync } from 'node:crypto';
import { encryptKeystoreJson, keccak256, Wallet } from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readEntries } from '../../../../src/features/keystore/read.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { readTemplate } from '../../../../src/model/path.ts';
import { entriesOf, secretOf } from '../../../support/unit/key-files.ts';
import xdc from '../../../vectors/xdc.json';

const { json: SAMPLE, password: PASSWORD, privateKey: KEY } = xdc.keystore;
const toHex = (bytes) => `0x${Buffer.from(bytes).toString('hex')}`;
const anyKey = fc.uint8Array({ minLength: 31, maxLength: 31 }).map((rest) => toHex([1, ...rest]));
const withParams = (change) =>
  JSON.stringify({
    ...SAMPLE,
    crypto: { ...SAMPLE.crypto, kdfparams: { ...SAMPLE.crypto.kdfparams, ...change } },
  });

const open = async (file, password = PASSWORD) => `0x${(await secretOf(file, password)).key}`;

/** Made with OpenSSL, from the password's bytes as they are, as geth does. */
function pbkdf2Keystore(key: Buffer, password: string, c = 1000) {
  const [salt, iv] = ['11'.repeat(32), 'ff'.repeat(16)];
  const derived = pbkdf2Sync(password, Buffer.from(salt, 'hex'), 1000, 32, 'sha256');
  const sealed = createCipheriv(
    'aes-128-ctr',
    derived.subarray(0, 16),
    Buffer.from(iv, 'hex'),
  ).update(key);
  const crypto = {
    cipher: 'aes-128-ctr',
    cipherparams: { iv },
    ciphertext: sealed.toString('hex'),
    kdf: 'pbkdf2',
    kdfparams: { c, dklen: 32, prf: 'hmac-sha256', salt },
    mac: keccak256(Buffer.concat([derived.subarray(16), sealed])).slice(2),
  };
  return JSON.stringify({ version: 3, crypto });
}

describe('a keystore', () => {
  const text = JSON.stringify(SAMPLE, null, 2);
  test.each([
    ["as XDC's SDK wrote it", Buffer.from(text)],
    ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
    ['in UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['in big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['with Crypto', Buffer.from(text.replace('"crypto"', '"Crypto"'))],
    ['in a list of one', Buffer.from(`[${text}]`)],
  ])('opens %s', async (_name, bytes) => expect(await open(bytes)).toBe(KEY));

  test('opens with pbkdf2, a password that is not normalised, and a key one byte short', async () => {
    const json = pbkdf2Keystore(Buffer.alloc(31, 7), 'ﬁne');
    expect(await open(Buffer.from(json), 'ﬁne')).toBe(`0x00${'07'.repeat(31)}`);
  });

  test('from ethers opens, for any key and password', async () => {
    await fc.assert(
      fc.asyncProperty(anyKey, fc.string({ unit: 'grapheme' }), async (key, password) => {
        const json = await encryptKeystoreJson(new Wallet(key), password, { scrypt: { N: 4 } });
        expect(await open(Buffer.from(json), password)).toBe(key);
      }),
      { numRuns: 20 },
    );
  });

  test.each([
    [withParams({ n: 2 ** 21 }), 'costs too much'],
    [withParams({ p: 1000 }), 'costs too much'],
    [pbkdf2Keystore(Buffer.alloc(32, 7), '', 10_000_001), 'costs too much'],
    [withParams({ n: 1000 }), '“n”'],
    [text.slice(0, -30), 'cut short'],
    ['{"format":"valise-backup"}', 'Valise backup'],
  ])('is refused before any work (%#)', async (json, cause) => {
    await expect(entriesOf(json)).rejects.toThrow(cause);
  });

  test('with any value as a cost is within bounds or refused in words', async () => {
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom('n', 'r', 'p'),
        fc.oneof(fc.jsonValue(), fc.nat()),
        async (name, value) => {
          let kdf;
          try {
            const [entry] = await readEntries(withParams({ [name]: value }));
            kdf = await entry.open((asked) => asked);
          } catch (error) {
            return error instanceof CodedError;
          }
          return kdf.n * kdf.r * kdf.p <= 2 ** 24;
        },
      ),
    );
  });
});

describe('typed input', () => {
  test('a key is read with or without 0x, in either case, with space around it', async () => {
    const space = fc.constantFrom('', ' ', '\r\n', '\t', '\ufeff', '"');
    await fc.assert(
      fc.asyncProperty(
        anyKey,
        space,
        fc.constantFrom(0, 2),
        fc.boolean(),
        async (key, pad, from, isUpper) => {
          const text = (isUpper ? key.toUpperCase() : key).slice(from);
          expect(await open(pad + text + pad)).toBe(key);
        },
      ),
    );
  });

  test.each([
    [KEY.slice(0, -1), 'This has 63'],
    [`${KEY.slice(0, -1)}O`, 'Character 64'],
    [KEY.slice(0, 42), 'This is an address'],
  ])('a wrong key is explained (%#)', async (text, cause) => {
    await expect(open(text)).rejects.toThrow(cause);
  });

  test('a path is read with any mark for a hardened step', async () => {
    await fc.assert(
      fc.property(fc.nat(2 ** 31 - 1), fc.constantFrom("'", 'h', 'H', '’'), (coin, mark) => {
        expect(readTemplate(` M/44${mark}/${coin}${mark}/0/ `)).toBe(`m/44'/${coin}'/0/i`);
      }),
    );
    expect(() => readTemplate('m/i/i')).toThrow('once');
    expect(() => readTemplate('m/2147483648')).toThrow('not a step');
  });
});
