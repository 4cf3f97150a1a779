import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBytes, readJson, readQuantity } from '../../../src/model/fields.ts';
import { readUrl } from '../../../src/model/url.ts';

describe('field readers', () => {
  test('read any quantity', async () => {
    await fc.assert(
      fc.property(
        fc.bigInt(0n, 2n ** 256n - 1n),
        (value) => readQuantity(`0x${value.toString(16)}`, 'value') === value,
      ),
    );
  });

  test.each(['10', '-0x1', '0x1g', 1.5, -1, 2 ** 53, `0x1${'0'.repeat(64)}`, true, ''])(
    'refuse the quantity %j',
    (value) => {
      expect(() => readQuantity(value, 'gas')).toThrow(/^Invalid gas: /);
    },
  );

  test('keep the digits of large integers in JSON', async () => {
    await fc.assert(
      fc.property(fc.bigInt(), (value) => BigInt(readJson(`{"n":${value}}`, 'json').n) === value),
    );
  });

  test.each([readQuantity, readBytes, readUrl])('%o throws only -32602', async (read) => {
    await fc.assert(
      fc.property(fc.oneof(fc.jsonValue(), fc.webUrl()), (value) => {
        try {
          read(value, 'field');
          return true;
        } catch (error) {
          return error.code === -32602;
        }
      }),
    );
  });

  test.each([
    'https://node.example/rpc',
    'http://127.0.0.1:8544/',
    'http://localhost:8545/',
    'http://[::1]:8545/',
  ])('allow %s', (url) => {
    expect(readUrl(url, 'url')).toBe(url);
  });

  test.each([
    'http://node.example',
    'http://127.0.0.1.example',
    'http://localhost@node.example',
    'https://a.example@b.example',
    'javascript:1',
    'node',
  ])('refuse %s', (url) => expect(() => readUrl(url, 'url')).toThrow(/^Invalid url: /));
});
