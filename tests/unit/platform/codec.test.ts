import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decode, encode } from '../../../src/platform/codec.ts';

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
