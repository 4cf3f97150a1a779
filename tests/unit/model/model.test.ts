import { formatUnits, parseUnits } from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toDecimal, toGlance } from '../../../src/model/amount.ts';
import { CodedError, toErrorData } from '../../../src/model/errors.ts';
import { readBytes, readJson, readQuantity } from '../../../src/model/fields.ts';
import { readUrl } from '../../../src/model/url.ts';
import { visible } from '../../../src/model/visible.ts';
import { decode, encode } from '../../../src/platform/codec.ts';
import { exclusive } from '../../../src/platform/exclusive.ts';
import { passwordStrength } from '../../../src/ui/password/strength.ts';

describe('the codec', () => {
  const posing = fc
    .tuple(fc.constantFrom('~', '~n', '~b', '~s'), fc.string())
    .map((parts) => parts.join(''));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(
        fc.bigInt(),
        fc.uint8Array(),
        posing,
        fc.string(),
        fc.integer(),
        fc.boolean(),
        fc.constant(null),
      ),
      fc.array(tie('value')),
      fc.dictionary(fc.string(), tie('value')),
    ),
  }));

  test('gives back what it was given, also strings that pose as its marks', async () => {
    await fc.assert(
      fc.property(value, (given) => {
        expect(decode(encode(given))).toEqual(given);
      }),
      { numRuns: 500 },
    );
  });

  test('keeps the form that stored vaults are written in', () => {
    expect(encode([-5n, Uint8Array.of(1, 255), '~x'])).toBe('["~n-5","~b01ff","~s~x"]');
  });
});

describe('amounts', () => {
  const amounts = [fc.bigInt(-(2n ** 200n), 2n ** 200n), fc.integer({ min: 0, max: 36 })];

  test('are written as ethers writes them', async () => {
    await fc.assert(
      fc.property(
        ...amounts,
        (value, decimals) =>
          toDecimal(value, decimals) === formatUnits(value, decimals).replace(/\.0$/, ''),
      ),
    );
  });

  test('are never overstated at a glance', async () => {
    await fc.assert(
      fc.property(fc.bigInt(10n ** 12n, 10n ** 30n), (value) => {
        const shown = parseUnits(toGlance(value, 18).replaceAll(',', ''), 18);
        return shown <= value && value - shown < 10n ** 12n;
      }),
    );
    expect([toGlance(1n, 18), toGlance(0n, 18), toGlance(12345678n, 1)]).toEqual([
      '< 0.000001',
      '0',
      '1,234,567.8',
    ]);
  });
});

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

test("a library's error message does not get out", () => {
  expect(toErrorData(new TypeError('bad key ac0974be')).message).not.toContain('ac0974be');
  expect(toErrorData(new CodedError(3, 'reverted', '0x01'))).toEqual({
    code: 3,
    message: 'reverted',
    data: '0x01',
  });
});

test('exclusive tasks take turns, and one that fails holds up nothing', async () => {
  const log = [];
  const gate = Promise.withResolvers();
  const first = exclusive('a', () => gate.promise.then(() => Promise.reject(log.push('first'))));
  const second = exclusive('a', async () => log.push('second'));
  await exclusive('b', async () => log.push('other'));
  gate.resolve();
  await Promise.allSettled([first, second]);
  expect(log).toEqual(['other', 'first', 'second']);
});

describe('visible text', () => {
  test('holds no control or direction character', async () => {
    await fc.assert(
      fc.property(
        fc.string({ unit: 'binary' }),
        (text) => !/[\p{Cc}\p{Cf}\p{Bidi_Control}]/u.test(visible(text)),
      ),
    );
    expect(visible('a\u202eb\u{e0041}\n')).toBe('a⟨U+202E⟩b⟨U+E0041⟩⟨U+000A⟩');
  });

  test('leaves ordinary writing alone', () => {
    const text = 'Hello\r\n\t签名 שלום é ❤️';
    expect(visible(text, { multiline: true })).toBe(text);
  });
});

test.each([
  ['1234567', 0],
  ['12345678', 1],
  ['Password123', 1],
  ['abababababababababababababababab', 1],
  ['tulip harbor', 2],
  ['tulip harbor wick omelet', 3],
])('the password %j has strength %i', (password, strength) =>
  expect(passwordStrength(password)).toBe(strength),
);
