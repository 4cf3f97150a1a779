import type { VNode } from 'preact';
import { type Amount, splitDigits, toDecimal } from '../../../model/amount.ts';
import { visible } from '../../../model/visible.ts';

/** Its text has every digit. Those that matter least are drawn small, so that it fits on a line. */
export function ExactAmount({ amount: { value, decimals, symbol } }: { amount: Amount }): VNode {
  const [leading, trailing] = splitDigits(toDecimal(value, decimals));
  return (
    <>
      {leading}
      {trailing && <span class="faint">{trailing}</span>} {visible(symbol)}
    </>
  );
}
