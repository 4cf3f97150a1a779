// The presets and fields that the fee editor offers for checked plans.

import { max, sum, type Unit } from '../../model/amount.ts';
import {
  distinctPresets,
  type FeeField,
  type FeeOptions,
  gasLimitField,
  type Speed,
} from '../../model/fees.ts';
import { say, type Words } from '../../model/words/say.ts';
import { type Fees, leastFees, likelyPrice, type Market, outbid, underCeiling } from './fees.ts';

const GWEI: Unit = { symbol: 'gwei', decimals: 9 };
const MOST_PRICE = 2n ** 128n - 1n;
const MOST_GAS = 2n ** 63n - 1n;

/** In percent of the node's gas price, of its tip, and of the base fee that the cap allows for. */
type Share = Record<'price' | 'tip' | 'baseFee', bigint>;

const SPEEDS: [Speed, Share][] = [
  ['slow', { price: 90n, tip: 50n, baseFee: 125n }],
  ['normal', { price: 100n, tip: 100n, baseFee: 200n }],
  ['fast', { price: 125n, tip: 200n, baseFee: 300n }],
];

const percent = (value: bigint, share: bigint): bigint => (value * share + 99n) / 100n;

export interface FeeFacts {
  coin: Unit;
  type: Fees['type'];
  /** What the first transaction has now. A choice applies to all of them. */
  fees: Omit<Fees, 'type'>;
  gases: { limit: bigint; likely: bigint }[];
  market: Market;
  floor: bigint;
  rivals: Omit<Fees, 'type'>[];
}

function priceFields({ type, fees, market, floor, rivals }: FeeFacts): [FeeField, FeeField?] {
  const field = (name: string, label: Words, key: 'feeCap' | 'tip', least: bigint): FeeField => ({
    ...{ name, label, unit: GWEI, value: fees[key], most: MOST_PRICE },
    floors: [
      { value: least, reason: 'network' },
      ...rivals.map((rival) => ({ value: outbid(rival[key]), reason: 'replacement' as const })),
    ],
  });
  const floors = leastFees(market, floor);
  const least = max(floors.feeCap, market.gasPrice > 0n ? 1n : 0n);
  if (type !== 2) {
    // One price is both the cap and the tip, and a rival's cap is never under its tip.
    return [field('gasPrice', say('label.gasPrice'), 'feeCap', least)];
  }
  return [
    field('feeCap', say('label.feeCap'), 'feeCap', least),
    {
      ...field('tip', say('label.tip'), 'tip', floors.tip),
      notAbove: { name: 'feeCap', error: say('error.tipAboveCap') },
    },
  ];
}

const raised = (value: bigint, { floors }: FeeField): bigint =>
  floors.reduce((highest, floor) => max(highest, floor.value), value);

/** What a preset asks for, before any floor. */
function wantedAt(share: Share, { type, market, floor }: FeeFacts): bigint {
  const [usual, part] = type === 2 ? [market.tip, share.tip] : [market.gasPrice, share.price];
  // With a base fee of 0, as on BNB Chain, a node suggests the least that its operator takes.
  if (market.baseFee === 0n) return max(usual, percent(usual, part));
  if (type !== 2) return max(percent(usual, part), market.baseFee ?? 0n);
  // XDC's base fee is its floor and never moves, and its nodes suggest no tip to double.
  return max(percent(usual, part), percent(floor, share.price) - (market.baseFee ?? 0n));
}

/** `extra` is what is charged beside gas. */
export function feeOptions(facts: FeeFacts, extra = 0n): Pick<FeeOptions, 'presets' | 'fields'> {
  const { coin, type, gases, market } = facts;
  const [capField, tipField] = priceFields(facts);
  const likelyGas = sum(gases.map(({ likely }) => likely));
  const mostGas = gases.map(({ limit }) => limit).reduce(max, 0n);
  const all = SPEEDS.map(([speed, share]) => {
    const tip = raised(wantedAt(share, facts), tipField ?? capField);
    const wanted = tipField ? percent(market.baseFee ?? 0n, share.baseFee) + tip : tip;
    const feeCap = raised(
      underCeiling({ type, feeCap: wanted, tip }, mostGas, market).feeCap,
      capField,
    );
    return {
      speed,
      values: { [capField.name]: feeCap, ...(tipField && { tip }) },
      cost: { ...coin, value: extra + likelyGas * likelyPrice({ type, feeCap, tip }, market) },
    };
  });
  // With no tip, a preset would cost what the normal one does.
  const presets = all.filter(({ speed, values }) => speed === 'normal' || values.tip !== 0n);
  const limits = gases.length === 1 ? gases : [];
  return {
    presets: distinctPresets(presets),
    fields: [
      capField,
      ...(tipField ? [tipField] : []),
      ...limits.map(({ limit, likely }) => gasLimitField(limit, likely, MOST_GAS)),
    ],
  };
}
