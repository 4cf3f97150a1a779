import { formatUnits, parseUnits } from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readTypedAmount } from '../../../src/model/typed.ts';

const uint256 = fc.bigInt(0n, 2n ** 256n - 1n);

describe('typed amounts', () => {
  const read = (text: string, decimals = 6) =>
    readTypedAmount(text, { symbol: 'TEA', decimals }, 'amount');

  test.each([
    ['0,5', '0.5'],
    [' .5\n', '0.5'],
    ['5.', '5'],
    ['0,500', '0.5'],
    ['1234,567', '1234.567'],
    ['1.000', '1'],
    ['1,000.5', '1000.5'],
    ['1.000,5', '1000.5'],
    ['1,000,000', '1000000'],
    ['1 000', '1000'],
    ['1.50000000', '1.5'],
  ])('%j is %s', (typed, plain) => expect(read(typed)).toBe(parseUnits(plain, 6)));

  test.each([
    ['1,000', 'mean 1000 or 1?'],
    ['10,000', 'mean 10000 or 10?'],
    ['12,340', 'mean 12340 or 12.34?'],
    ['0.0000001', 'at most 6 decimals'],
    ...['', '.', '-1', '1e3', '0x10', '1,00,0', '1.2.3', '1,000,5', '1 5', '５'].map((text) => [
      text,
      'Enter a number',
    ]),
  ])('%j is refused', (typed, cause) => expect(() => read(typed)).toThrow(cause));

  test('any text gives an amount or a coded error', async () => {
    const text = fc.string({
      unit: fc.constantFrom(...'0019.,, e-+x\u00a0\u0661'),
      size: 'medium',
    });
    await fc.assert(
      fc.property(fc.oneof(text, fc.string({ unit: 'binary' })), (typed) => {
        try {
          return read(typed) >= 0n;
        } catch (error) {
          return error.code === -32602;
        }
      }),
    );
  });

  test('what ethers writes is read back, with or without groups', async () => {
    await fc.assert(
      fc.property(uint256, fc.integer({ min: 1, max: 36 }), (value, decimals) => {
        const [whole, fraction] = formatUnits(value, decimals).split('.');
        expect(read(`${whole}.${fraction}`, decimals)).toBe(value);
        expect(read(`${BigInt(whole).toLocaleString('en-US')}.${fraction}`, decimals)).toBe(value);
      }),
    );
  });
});
