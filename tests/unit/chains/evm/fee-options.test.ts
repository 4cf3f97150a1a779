import { formatUnits } from 'ethers';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { feeOptions } from '../../../../src/chains/evm/fee-options.ts';
import { readFeeChoice } from '../../../../src/model/fees.ts';

test("every preset clears the floor and a rival's 10%, and is taken when typed", async () => {
  const price = fc.bigInt(0n, 10n ** 12n);
  await fc.assert(
    fc.property(
      fc.constantFrom(0, 2),
      price,
      price,
      price,
      price,
      price,
      (type, baseFee, tip, floor, rivalTip, more) => {
        const rival = { tip: rivalTip, feeCap: rivalTip + more };
        const options = feeOptions({
          ...{
            coin: { symbol: 'ETH', decimals: 18 },
            type,
            fees: rival,
            gases: [],
            floor,
            rivals: [rival],
          },
          market: { baseFee, tip, gasPrice: baseFee + tip },
        });
        for (const { values } of options.presets) {
          const cap = values.feeCap ?? values.gasPrice;
          expect(cap).toBeGreaterThanOrEqual(floor);
          expect(cap).toBeGreaterThanOrEqual(baseFee);
          expect(cap * 10n).toBeGreaterThan(rival.feeCap * 11n);
          expect((values.tip ?? cap) * 10n).toBeGreaterThan(rival.tip * 11n);
          const typed = Object.fromEntries(
            Object.entries(values).map(([name, value]) => [name, formatUnits(value, 9)]),
          );
          expect(readFeeChoice({ typed }, options).values).toEqual(values);
        }
      },
    ),
  );
});
