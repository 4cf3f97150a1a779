import type { Recipient } from '../../model/facts.ts';
import type { Token } from '../../model/token.ts';
import { plainRecipient, type Sending, type Transfer } from '../shared/sending.ts';
import { checksumHome, readAddress, readSpeltAddress } from './address.ts';
import { withAllowance } from './decode/lower.ts';
import { ens } from './ens.ts';
import { encodeTokenTransfer } from './token-transfer.ts';
import type { Transaction } from './transaction.ts';

export function transfer(
  { to: recipient, token, amount }: Transfer,
  from: string,
): Pick<Transaction, 'to' | 'value' | 'data'> {
  const to = readAddress(recipient, 'recipient');
  if (!token) return { to, value: amount, data: '0x' };
  const data = encodeTokenTransfer({ token, to, amount }, from);
  return { to: readAddress(token.address, 'token'), value: 0n, data };
}

export function recipientOf(address: string, token?: Pick<Token, 'address'>): Recipient {
  const isOwnContract = token?.address.toLowerCase() === address.toLowerCase();
  return isOwnContract ? { kind: 'recipient', address, is: 'token' } : plainRecipient(address);
}

export const sending: Sending<Transaction> = {
  transfer: (wanted, from) => ({ ...transfer(wanted, from), isSweep: wanted.isSweep }),
  recipient: recipientOf,
  checksumHome: (text, { id }) => checksumHome(readSpeltAddress(text, 'address').chainIds, id),
  names: ens,
  withAmount: (transaction, value) => ({ ...transaction, value, isSweep: true }),
  withAllowance,
  withFees(transaction, { gasPrice, feeCap, tip, gas = transaction.gas }) {
    if (gasPrice === undefined) return { ...transaction, gas, type: 2, feeCap, tip };
    const type = transaction.type === 1 ? 1 : 0;
    return { ...transaction, gas, type, feeCap: gasPrice, tip: undefined };
  },
};
