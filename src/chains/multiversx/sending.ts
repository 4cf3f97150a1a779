import { danger, notice } from '../../model/review.ts';
import type { Sending } from '../shared/sending.ts';
import { isContract, isZero } from './address.ts';
import { ZERO_ADDRESS } from './describe.ts';
import { encodeTransfer } from './payload.ts';
import { nameOf } from './tokens.ts';
import type { Draft } from './transaction.ts';

const CONTRACT =
  'This address is a contract, not a person. One that does not expect a plain transfer refuses it, or keeps it for good.';

export const sending: Sending<Draft> = {
  transfer: ({ to, token, amount }, sender) =>
    token
      ? encodeTransfer({ ...nameOf(token), amount }, sender, to)
      : { sender, receiver: to, value: amount },
  withAmount: (draft, value) => ({ ...draft, value }),
  withFees: (draft, { gasPrice }) => ({ ...draft, gasPrice }),
  recipientWarnings(to) {
    if (isZero(to)) return [danger(ZERO_ADDRESS)];
    return isContract(to) ? [notice(CONTRACT)] : [];
  },
};
