import { plainRecipient, type Sending } from '../shared/sending.ts';
import { hashIn } from './address.ts';
import type { Transaction } from './transaction.ts';

export const sending: Sending<Transaction> = {
  transfer: ({ to, amount, isSweep }) => ({ kind: 'transfer', to, amount, isSweep }),
  recipient: (to) => plainRecipient(to, `0x${hashIn(to)}`),
  // A PSBT's fee is the dApp's to set.
  withFees: (transaction, { rate }) =>
    transaction.kind === 'transfer' ? { ...transaction, rate } : transaction,
};
