// Gas has two parts: moving the transaction, at the full price, and running it, at a hundredth.

import { min, type Unit } from '../../model/amount.ts';
import type { FeeOptions, Speed } from '../../model/fees.ts';
import { say } from '../../model/words/say.ts';
import { decodePayload } from './payload.ts';
import { type Draft, dataOf, isGuarded, type Transaction } from './transaction.ts';

export interface GasRules {
  leastGas: bigint;
  gasPerByte: bigint;
  leastPrice: bigint;
}

/** Those of the three public networks, for a review that asks no node. */
export const USUAL_RULES: GasRules = {
  leastGas: 50_000n,
  gasPerByte: 1_500n,
  leastPrice: 1_000_000_000n,
};

const GUARDED_GAS = 50_000n;
const RUN_PRICE_DIVISOR = 100n;
/** What the official SDK allows for running each. The chain gives back what is not used. */
const TRANSFER_GAS = { fungible: 300_000n, item: 1_000_000n };
const MOST_PRICE_FACTOR = 1_000n;

export function moveGas(
  transaction: Pick<Transaction, 'data' | 'options' | 'relayer'>,
  { leastGas, gasPerByte }: GasRules,
): bigint {
  return (
    leastGas +
    gasPerByte * BigInt(dataOf(transaction).length) +
    (isGuarded(transaction) ? GUARDED_GAS : 0n) +
    (transaction.relayer ? leastGas : 0n)
  );
}

export function mostFee(transaction: Transaction, rules: GasRules): bigint {
  const { gasLimit, gasPrice } = transaction;
  const moving = min(moveGas(transaction, rules), gasLimit);
  return moving * gasPrice + ((gasLimit - moving) * gasPrice) / RUN_PRICE_DIVISOR;
}

export function gasLimitOf(draft: Draft, rules: GasRules): bigint {
  const [token] = decodePayload(draft).tokens;
  return moveGas(draft, rules) + (token ? TRANSFER_GAS[token.nonce ? 'item' : 'fungible'] : 0n);
}

/** Of transactions with one nonce, the pool takes the one with the highest price. */
export const outbid = ({ gasPrice }: Transaction): bigint => gasPrice + gasPrice / 10n + 1n;

/** `least` is the lowest price that will do, for the network and against any rival. */
export function feeOptions(
  transaction: Transaction,
  least: bigint,
  rules: GasRules,
  coin: Unit,
): FeeOptions {
  const speeds: [Speed, bigint][] = [
    ['normal', least],
    ['fast', least * 2n],
  ];
  const presets = speeds.map(([speed, gasPrice]) => ({
    speed,
    values: { gasPrice },
    cost: { ...coin, value: mostFee({ ...transaction, gasPrice }, rules) },
  }));
  const reason = least > rules.leastPrice ? 'replacement' : 'network';
  return {
    presets,
    fields: [
      {
        name: 'gasPrice',
        label: say('label.gasPrice'),
        unit: { symbol: `nano${coin.symbol}`, decimals: 9 },
        value: transaction.gasPrice,
        floors: [{ value: least, reason }],
        most: least * MOST_PRICE_FACTOR,
      },
    ],
    most: mostFee(transaction, rules),
  };
}
