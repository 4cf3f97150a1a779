// The gas price and limit. The bounds are those of the main network's genesis.

import { max, min, type Unit } from '../../model/amount.ts';
import {
  distinctPresets,
  type FeeOptions,
  gasLimitField,
  NETWORK_FLOOR,
  REPLACEMENT_FLOOR,
  type Speed,
} from '../../model/fees.ts';
import { notice, type Warning } from '../../model/review.ts';
import type { Queued } from './sequence.ts';
import type { Plan, Transaction } from './transaction.ts';

export const LEAST_GAS = 600n;
const MOST_GAS = 40_000_000n;
const TRIAL_GAS = 10_000_000n;
const MOST_PRICE = 10_000n;
const DEFAULT_GAS_PERCENT = 150n;
/** A site's price this many times the node's is pointed out. */
const STEEP_PRICE_FACTOR = 10n;

/** A pool may want 12.5% more for a replacement. Rounding up adds 1 at least. */
const outbid = ({ gasPrice }: Queued): bigint => gasPrice + (gasPrice + 7n) / 8n;

/** `rivals` hold the sequence number that this transaction will take. */
export function choosePrice(
  asked: bigint | undefined,
  nodePrice: bigint,
  rivals: Queued[],
): { gasPrice: bigint; warnings: Warning[] } {
  const usual = min(max(nodePrice, 1n), MOST_PRICE);
  const steep = notice(`The gas price is ${asked}, where the node asks for ${usual}.`);
  return {
    gasPrice: rivals.reduce(
      (price, rival) => max(price, min(outbid(rival), MOST_PRICE)),
      asked ?? usual,
    ),
    warnings: asked !== undefined && asked > usual * STEEP_PRICE_FACTOR ? [steep] : [],
  };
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
): { gas: bigint; warnings: Warning[] } {
  const asked = askedGas(transaction);
  const withMargin = (used * (transaction.gasPercent ?? DEFAULT_GAS_PERCENT) + 99n) / 100n;
  const gas = min(asked ?? min(max(withMargin, LEAST_GAS), MOST_GAS), affordable);
  if (transaction.gas === undefined || transaction.gas === gas) return { gas, warnings: [] };
  const cause = asked ? 'more than the account can pay for' : 'under the least possible';
  const text = `The gas limit of ${transaction.gas} is ${cause}, so it was set to ${gas}.`;
  return { gas, warnings: [notice(text)] };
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
  const priceFor = (wanted: bigint): bigint => choosePrice(undefined, wanted, rivals).gasPrice;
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
    { value: 1n, reason: NETWORK_FLOOR },
    ...rivals.map((rival) => ({
      value: min(outbid(rival), MOST_PRICE),
      reason: REPLACEMENT_FLOOR,
    })),
  ];
  const unit = { symbol: `nano${coin.symbol}`, decimals: 0 };
  return {
    presets: distinctPresets(presets),
    fields: [
      { name: 'gasPrice', label: 'Gas price', unit, value: gasPrice, floors, most: MOST_PRICE },
      gasLimitField(gas, max(used, LEAST_GAS), MOST_GAS),
    ],
    most: gas * gasPrice,
  };
}
