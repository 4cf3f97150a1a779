// Sending all of the coin: the amount is what the fee leaves.

import type { Checked, Family, Sender } from '../../chains/shared/family.ts';
import { min } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { currentValues, type FeeValues } from '../../model/fees.ts';
import { say } from '../../model/words/say.ts';
import type { OwnSend } from './approval.ts';

const MAX_ROUNDS = 3;

/**
 * A trial with the least amount finds the fee. The real amount is then checked at that same fee,
 * and that check alone is shown and signed.
 */
export async function checkSweep(
  family: Family,
  sender: Sender,
  { to, note, atMost }: OwnSend,
  chosen: FeeValues | undefined,
  replacement?: unknown,
): Promise<Checked<unknown>> {
  const { sending } = family;
  function check(
    amount: bigint,
    fees: FeeValues | undefined,
    from = sender,
  ): Promise<Checked<unknown>> {
    const transaction =
      atMost !== undefined && sending.withAmount
        ? sending.withAmount(replacement, min(amount, atMost))
        : sending.transfer({ to, amount, note, isSweep: true }, sender.address);
    return family.checkTransactions(
      [fees ? sending.withFees(transaction, fees) : transaction],
      from,
    );
  }
  const [balance, trial] = await Promise.all([
    family.balance(sender),
    // Nobody reads the trial's review, and a preview of it would double the wait.
    check(1n, chosen, { ...sender, wantsPreview: false }),
  ]);
  let checked = trial;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if ('refusal' in checked) return checked;
    const kept = checked.fees.most + (checked.fees.headroom ?? 0n);
    if (balance <= kept) {
      const fee = { ...sender.network.coin, value: kept };
      throw new CodedError(Code.unavailable, say('error.feeTakesAll', { fee }));
    }
    checked = await check(balance - kept, currentValues(checked.fees));
    if ('refusal' in checked || checked.fees.most <= kept) return checked;
  }
  throw new CodedError(Code.unavailable, say('error.feeKeptRising'));
}
