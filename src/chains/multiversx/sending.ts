import type { Sending } from '../shared/sending.ts';
import { recipientOf } from './describe.ts';
import { encodeNote } from './note.ts';
import { encodeTransfer } from './payload.ts';
import { nameOf } from './tokens.ts';
import type { Draft } from './transaction.ts';

export const sending: Sending<Draft> = {
  transfer: ({ to, token, amount, note }, sender) =>
    token
      ? encodeTransfer({ ...nameOf(token), amount }, sender, to)
      : {
          sender,
          receiver: to,
          value: amount,
          ...(note && { data: encodeNote(note, sender, to) }),
        },
  withAmount: (draft, value) => ({ ...draft, value }),
  withFees: (draft, { gasPrice }) => ({ ...draft, gasPrice }),
  recipient: (to) => recipientOf(to, true),
};
