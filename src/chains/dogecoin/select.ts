// Which coins pay for a transfer.
import { feeFor, MAX_BYTES, RECOMMENDED_RATE, SOFT_DUST, sizeOf } from './policy.ts';
import { type Coin, type Output, total } from './wire.ts';

export interface Candidate extends Coin {
  /** The change of a pending transaction. */
  isPending?: boolean;
  confirmations?: bigint;
  /** Its amount and age need no further proof. */
  isProven?: boolean;
  /** It is spent whether or not it is needed. */
  isRequired?: boolean;
}

export interface Funding {
  coins: Candidate[];
  fee: bigint;
}

const CHANGE_BYTES = 34;

const largestFirst = (a: Coin, b: Coin): number => Number(b.amount - a.amount);

/**
 * The sets to try, with the fewest inputs first: each coin alone from the smallest up, then ever
 * more of the largest. Each input costs a fee, and a request for its proof.
 */
function* setsOf(coins: Candidate[], payments: Output[]): Generator<Coin[]> {
  const required = coins.filter(({ isRequired }) => isRequired);
  const sorted = coins.filter(({ isRequired }) => !isRequired).sort(largestFirst);
  if (required.length > 0) yield required;
  for (const coin of sorted.toReversed()) yield [...required, coin];
  for (let count = 2; count <= sorted.length && fits(required.length + count, payments); count++)
    yield [...required, ...sorted.slice(0, count)];
}

/** With room for the change. */
export function fits(inputs: number, payments: Output[]): boolean {
  return sizeOf(inputs, payments) + CHANGE_BYTES < MAX_BYTES;
}

/** Pending change is used only if the mined coins will not do. */
function choose(
  candidates: Candidate[],
  payments: Output[],
  feeOf: (spare: bigint, bytes: number) => bigint | undefined,
): Funding | undefined {
  const mined = candidates.filter(({ isPending, isRequired }) => !isPending || isRequired);
  for (const pool of [mined, candidates]) {
    for (const coins of setsOf(pool, payments)) {
      const fee = feeOf(total(coins) - total(payments), sizeOf(coins.length, payments));
      if (fee !== undefined) return { coins, fee };
    }
  }
  return undefined;
}

/** Change that would be dust goes to the fee. */
export function fundAtRate(
  candidates: Candidate[],
  payments: Output[],
  rate: bigint,
): Funding | undefined {
  return choose(candidates, payments, (spare, bytes) => {
    const fee = feeFor(bytes + CHANGE_BYTES, payments, rate);
    if (spare - fee >= SOFT_DUST) return fee;
    return spare >= feeFor(bytes, payments, rate) ? spare : undefined;
  });
}

/** The change goes last. */
export function withChange(payments: Output[], { coins, fee }: Funding, script: string): Output[] {
  const amount = total(coins) - total(payments) - fee;
  return amount === 0n ? payments : [...payments, { script, amount }];
}

/** Coins that leave exactly this fee, and for which it is still enough to be mined. */
export function fundAtFee(
  candidates: Candidate[],
  payments: Output[],
  fee: bigint,
): Funding | undefined {
  return choose(candidates, payments, (spare, bytes) => {
    const change = spare - fee;
    const needed = feeFor(bytes + (change ? CHANGE_BYTES : 0), payments, RECOMMENDED_RATE);
    return (change === 0n || change >= SOFT_DUST) && fee >= needed ? fee : undefined;
  });
}
