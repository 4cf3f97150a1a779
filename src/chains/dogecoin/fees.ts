// The rates on offer. They are fixed: indexers' estimates run to many times what miners ask.

import type { FeeOptions, Speed } from '../../model/fees.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { RECOMMENDED_RATE } from './policy.ts';

const PRESETS: [Speed, bigint][] = [
  ['normal', RECOMMENDED_RATE],
  ['fast', 5n * RECOMMENDED_RATE],
];
const MAX_RATE = 100n * RECOMMENDED_RATE;

/** There is no slow rate: a transaction that miners pass over cannot be sped up. */
export function feeOptions(
  rate: bigint,
  fee: bigint,
  feeAt: (rate: bigint) => bigint | undefined,
  { coin }: Network,
): FeeOptions {
  return {
    most: fee,
    presets: PRESETS.flatMap(([speed, rate]) => {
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
        floors: [{ value: RECOMMENDED_RATE, reason: 'miners' }],
        most: MAX_RATE,
      },
    ],
  };
}
