// One rule for every family's fee. A steep price alone is common and cheap: sites keep old figures,
// and a rollup's own price is tiny. It is a danger once what it wastes is worth stealing.
import { max } from '../../model/amount.ts';
import type { FeeFact } from '../../model/facts.ts';
import type { Network } from '../../model/network.ts';
import type { Warning } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { danger, notice } from './levels.ts';

const STEEP_FACTOR = 10n;
/** Their sites often pay most of a coin as a matter of course. */
const LOOSE_FAMILIES = ['dogecoin', 'neo'];

/** `held` is the account's balance, if that was read. */
export function feeWarnings(
  { offered, usual }: FeeFact,
  { coin, family }: Network,
  held?: bigint,
): Warning[] {
  const oneCoin = 10n ** BigInt(coin.decimals);
  const waste = offered - usual;
  const isSteep = offered > usual * STEEP_FACTOR;
  const isMuch =
    waste > (LOOSE_FAMILIES.includes(family) ? oneCoin : oneCoin / 100n) ||
    (held !== undefined && held > 0n && waste > held / 10n);
  const isRuinous = (isSteep && isMuch) || waste > max(usual, oneCoin);

  const fee = { ...coin, value: offered };
  // Any price is steep where gas is free.
  if (usual === 0n) return isRuinous ? [danger(say('warning.needlessFee', { fee }))] : [];
  const args = { fee, times: offered / usual, usual: { ...coin, value: usual } };
  if (isRuinous) return [danger(say('warning.ruinousFee', args))];
  return isSteep ? [notice(say('warning.steepFee', args))] : [];
}
