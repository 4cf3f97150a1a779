// What planned transactions will cost, for the person and for the policy.
import { max, min, sum, type Unit } from '../../model/amount.ts';
import type { FeeFact } from '../../model/facts.ts';
import type { Network } from '../../model/network.ts';
import { asIs, type Row } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { type Fees, likelyPrice, type Market, outbid } from './fees.ts';
import type { Plan } from './plan.ts';

export interface Charge {
  /** The most that it can use. */
  gas: bigint;
  fees: Fees;
  rivals: (Omit<Fees, 'type'> & { gas?: bigint })[];
}

/** A cap above the base fee and the tip is never paid, so it does not count. */
export function feeFact(charges: Charge[], market: Market, floor = 0n): FeeFact {
  const going = [
    market.gasPrice,
    floor,
    market.baseFee === undefined ? 0n : market.baseFee + market.tip,
  ].reduce(max);
  // A pending transaction excuses its price only for as much gas as it had itself.
  const usualOf = ({ gas, fees: { type }, rivals }: Charge): bigint =>
    rivals
      .map((rival) => {
        const least = {
          type,
          feeCap: outbid(rival.feeCap),
          tip: outbid(type === 2 ? rival.tip : rival.feeCap),
        };
        return min(gas, rival.gas ?? gas) * likelyPrice(least, market);
      })
      .reduce(max, gas * going);
  const offered = sum(charges.map(({ gas, fees }) => gas * likelyPrice(fees, market)));
  return { kind: 'fee', offered, usual: sum(charges.map(usualOf)) };
}

/** What a node wants the account to hold. A token's issuer may pay for calls of it (TRC21). */
export function upFrontCost({ value, data, gas, feeCap }: Plan, { traits }: Network): bigint {
  return data !== '0x' && traits?.includes('issuer-may-pay') ? value : value + gas * feeCap;
}

/** With no `likely`, only the ceiling is known. */
export function feeRows(
  coin: Unit,
  likely: bigint | undefined,
  most: bigint,
  nonce?: bigint,
): Row[] {
  const rows: Row[] = [];
  if (likely !== undefined)
    rows.push({ label: say('label.networkFee'), amount: { ...coin, value: likely } });
  if (likely === undefined || most > likely)
    rows.push({ label: say('label.feeAtMost'), amount: { ...coin, value: most } });
  if (nonce !== undefined) rows.push({ label: say('label.nonce'), text: asIs(nonce) });
  return rows;
}
