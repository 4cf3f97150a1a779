// The rates on offer. They are fixed: indexers' estimates run to many times what miners ask.

import { max } from '../../model/amount.ts';
import type { FeeOptions, Speed } from '../../model/fees.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { RECOMMENDED_RATE } from './policy.ts';

const FAST_RATE = 5n * RECOMMENDED_RATE;
const MAX_RATE = 100n * RECOMMENDED_RATE;

/** There is no slow rate, as miners pass over less. `least` is more where it must outbid. */
export function feeOptions(
  { rate, least, fee }: Record<'rate' | 'least' | 'fee', bigint>,
  feeAt: (rate: bigint) => bigint | undefined,
  { coin }: Network,
): FeeOptions {
  const presets: [Speed, bigint][] = [
    ['normal', least],
    ['fast', max(FAST_RATE, 2n * least)],
  ];
  return {
    most: fee,
    presets: presets.flatMap(([speed, rate]) => {
      const value = feeAt(rate);
      return value === undefined ? [] : [{ speed, values: { rate }, cost: { ...coin, value } }];
    }),
    fields: [
      {
        name: 'rate',
        label: say('label.feeRate'),
        // Koinu a byte, written as coin a kilobyte.
        unit: { symbol: `${coin.symbol}/kB`, decimals: coin.decimals - 3 },
        value: rate,
        floors: [{ value: least, reason: least > RECOMMENDED_RATE ? 'replacement' : 'miners' }],
        most: max(MAX_RATE, 2n * least),
      },
    ],
  };
}
