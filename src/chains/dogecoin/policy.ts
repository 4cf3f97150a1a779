// Dogecoin Core's rules for fees and dust, as of 1.14.6. Amounts are koinu, and rates koinu a byte.
import { type Amount, formatAmount } from '../../model/amount.ts';
import { invalid } from '../../model/errors.ts';
import type { Network } from '../../model/network.ts';
import type { Output } from './wire.ts';

export const ONE_DOGE = 100_000_000n;
/** The most that one output may hold. */
export const MAX_AMOUNT = 10_000_000_000n * ONE_DOGE;
/** Also the least that miners take by default. */
export const RECOMMENDED_RATE = 1000n;
export const RELAY_RATE = 100n;
/** A smaller output is not relayed. */
export const HARD_DUST = 100_000n;
/** A smaller output adds this much to the fee. */
export const SOFT_DUST = 1_000_000n;
/** A standard transaction is smaller. */
export const MAX_BYTES = 100_000;
export const MAX_MEMO_BYTES = 80;
/** At most, with a compressed key and a low S. */
export const INPUT_BYTES = 148;

export const inCoin = (value: bigint, { coin }: Network): Amount => ({ ...coin, value });

/** It starts with OP_RETURN. */
export const isMemo = ({ script }: Output): boolean => script.startsWith('6a');
export const isSoftDust = (output: Output): boolean => !isMemo(output) && output.amount < SOFT_DUST;
export const dustFee = (outputs: Output[]): bigint =>
  BigInt(outputs.filter(isSoftDust).length) * SOFT_DUST;

export function assertNoDust(output: Output, field: string, network: Network): void {
  if (!isMemo(output) && output.amount < HARD_DUST)
    throw invalid(
      field,
      `it is dust. The network takes no less than ${formatAmount(inCoin(HARD_DUST, network))}`,
    );
}

const countBytes = (count: number): number => (count < 253 ? 1 : 3);

/** The most that it can be once it is signed. */
export function sizeOf(inputs: number, outputs: Output[]): number {
  return outputs.reduce(
    (size, { script }) => size + 8 + countBytes(script.length / 2) + script.length / 2,
    8 + countBytes(inputs) + inputs * INPUT_BYTES + countBytes(outputs.length),
  );
}

export const feeFor = (bytes: number, outputs: Output[], rate: bigint): bigint =>
  BigInt(bytes) * rate + dustFee(outputs);
