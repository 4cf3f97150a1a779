import { recipientOf, transfer } from '../evm/index.ts';
import type { Sending } from '../shared/sending.ts';
import { isUsableAddress } from './address.ts';
import type { Transaction } from './transaction.ts';

export const sending: Sending<Transaction> = {
  transfer,
  recipient: recipientOf,
  looksOwn: isUsableAddress,
  withAmount: (transaction, value) => ({ ...transaction, value }),
  withFees: (transaction, { gasPrice, gas = transaction.gas }) => ({
    ...transaction,
    gasPrice,
    gas,
  }),
};
