import { danger, type Warning } from '../../model/review.ts';
import type { Token } from '../../model/token.ts';
import { type Sending, type Transfer, zeroAddressWarnings } from '../shared/sending.ts';
import { readAddress } from './address.ts';
import { withAllowance } from './decode/lower.ts';
import { ens } from './ens.ts';
import { encodeTokenTransfer } from './token-transfer.ts';
import type { Transaction } from './transaction.ts';

const OWN_CONTRACT =
  "This is the token's own contract, not a person's address. Tokens sent to it are almost always lost for good.";

export function transfer(
  { to: recipient, token, amount }: Transfer,
  from: string,
): Pick<Transaction, 'to' | 'value' | 'data'> {
  const to = readAddress(recipient, 'recipient');
  if (!token) return { to, value: amount, data: '0x' };
  const data = encodeTokenTransfer({ token, to, amount }, from);
  return { to: readAddress(token.address, 'token'), value: 0n, data };
}

export function recipientWarnings(to: string, token?: Pick<Token, 'address'>): Warning[] {
  const isOwnContract = token?.address.toLowerCase() === to.toLowerCase();
  return isOwnContract ? [danger(OWN_CONTRACT)] : zeroAddressWarnings(to);
}

export const sending: Sending<Transaction> = {
  transfer: (wanted, from) => ({ ...transfer(wanted, from), isSweep: wanted.isSweep }),
  recipientWarnings,
  names: ens,
  withAmount: (transaction, value) => ({ ...transaction, value, isSweep: true }),
  withAllowance,
  withFees(transaction, { gasPrice, feeCap, tip, gas = transaction.gas }) {
    if (gasPrice === undefined) return { ...transaction, gas, type: 2, feeCap, tip };
    const type = transaction.type === 1 ? 1 : 0;
    return { ...transaction, gas, type, feeCap: gasPrice, tip: undefined };
  },
};
