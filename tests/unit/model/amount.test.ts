import { formatUnits, parseUnits } from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { splitDigits, toDecimal, toGlance } from '../../../src/model/amount.ts';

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

test.each([
  ['1.984061234567890123', '1.98406'],
  ['0.000021000000147', '0.0000210000'],
  ['12345.678', '12345.6'],
  ['123456789.25', '123456789.'],
  ['1000000000000', '1000000000000'],
  ['12.5', '12.5'],
])('of %s, %s is drawn large, and no digit is lost', (decimal, leading) => {
  expect(splitDigits(decimal)).toEqual([leading, decimal.slice(leading.length)]);
});
