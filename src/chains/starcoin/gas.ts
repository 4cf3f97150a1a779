// The gas price and limit. The bounds are those of the main network's genesis.

import { max, min, type Unit } from '../../model/amount.ts';
import { type Fact, finding } from '../../model/facts.ts';
import { distinctPresets, type FeeOptions, gasLimitField, type Speed } from '../../model/fees.ts';
import { say } from '../../model/words/say.ts';
import type { Queued } from './sequence.ts';
import type { Plan, Transaction } from './transaction.ts';

export const LEAST_GAS = 600n;
const MOST_GAS = 40_000_000n;
const TRIAL_GAS = 10_000_000n;
const MOST_PRICE = 10_000n;
const DEFAULT_GAS_PERCENT = 150n;

/** A pool may want 12.5% more for a replacement. Rounding up adds 1 at least. */
const outbid = ({ gasPrice }: Queued): bigint => gasPrice + (gasPrice + 7n) / 8n;

/** `rivals` hold the sequence number that this transaction will take. */
export function choosePrice(
  asked: bigint | undefined,
  nodePrice: bigint,
  rivals: Queued[],
): bigint {
  const usual = min(max(nodePrice, 1n), MOST_PRICE);
  return rivals.reduce(
    (price, rival) => max(price, min(outbid(rival), MOST_PRICE)),
    asked ?? usual,
  );
}

/** The asker's limit, unless no transaction could run within it. */
export function askedGas({ gas }: Transaction): bigint | undefined {
  return gas !== undefined && gas >= LEAST_GAS ? gas : undefined;
}

/** A node runs nothing whose whole limit the account could not pay for, so each limit is capped. */
export function trialGas(transaction: Transaction, affordable: bigint): bigint {
  return min(askedGas(transaction) ?? TRIAL_GAS, affordable);
}

export function chooseGas(
  transaction: Transaction,
  affordable: bigint,
  used: bigint,
): { gas: bigint; facts: Fact[] } {
  const asked = askedGas(transaction);
  const withMargin = (used * (transaction.gasPercent ?? DEFAULT_GAS_PERCENT) + 99n) / 100n;
  const gas = min(asked ?? min(max(withMargin, LEAST_GAS), MOST_GAS), affordable);
  if (transaction.gas === undefined || transaction.gas === gas) return { gas, facts: [] };
  const limits = { asked: transaction.gas, gas };
  return {
    gas,
    facts: [finding(asked ? 'finding.gasUnaffordable' : 'finding.gasUnderLeast', limits)],
  };
}

export interface Prices {
  nodePrice: bigint;
  rivals: Queued[];
}

export function feeOptions(
  { gas, gasPrice }: Plan,
  used: bigint,
  { nodePrice, rivals }: Prices,
  coin: Unit,
): FeeOptions {
  const priceFor = (wanted: bigint): bigint => choosePrice(undefined, wanted, rivals);
  const speeds: [Speed, bigint][] = [
    ['slow', priceFor(nodePrice / 2n)],
    ['normal', priceFor(nodePrice)],
    ['fast', priceFor(max(nodePrice, 1n) * 2n)],
  ];
  const presets = speeds.map(([speed, price]) => ({
    speed,
    values: { gasPrice: price },
    cost: { ...coin, value: used * price },
  }));
  const floors = [
    { value: 1n, reason: 'network' as const },
    ...rivals.map((rival) => ({
      value: min(outbid(rival), MOST_PRICE),
      reason: 'replacement' as const,
    })),
  ];
  const unit = { symbol: `nano${coin.symbol}`, decimals: 0 };
  return {
    presets: distinctPresets(presets),
    fields: [
      {
        name: 'gasPrice',
        label: say('label.gasPrice'),
        unit,
        value: gasPrice,
        floors,
        most: MOST_PRICE,
      },
      gasLimitField(gas, max(used, LEAST_GAS), MOST_GAS),
    ],
    most: gas * gasPrice,
  };
}
