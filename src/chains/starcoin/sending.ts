import { plainRecipient, type Sending } from '../shared/sending.ts';
import { readAddress } from './address.ts';
import { readStructType, STC } from './move-type.ts';
import { decodePayload, encodeTransfer, transferOf } from './payload.ts';
import { DEFAULT_LIFETIME, type Transaction } from './transaction.ts';

export const sending: Sending<Transaction> = {
  transfer: ({ to, token, amount }) => ({
    payload: encodeTransfer({
      token: token ? readStructType(token.address, 'token') : STC,
      to: readAddress(to, 'recipient'),
      amount,
    }),
    expiry: { after: DEFAULT_LIFETIME },
  }),
  // A token has no contract of its own here: its type names an ordinary account.
  recipient: (to) => plainRecipient(to),
  withAmount(transaction, amount) {
    const sent = transferOf(decodePayload(transaction.payload));
    return sent ? { ...transaction, payload: encodeTransfer({ ...sent, amount }) } : transaction;
  },
  withFees: (transaction, { gasPrice, gas = transaction.gas }) => ({
    ...transaction,
    gasPrice,
    gas,
  }),
};
