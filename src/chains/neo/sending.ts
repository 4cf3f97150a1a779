import type { Recipient } from '../../model/facts.ts';
import { plainRecipient, type Sending } from '../shared/sending.ts';
import { hashOf, readHash160 } from './address.ts';
import { GAS_HASH, NEO_HASH } from './known-tokens.ts';
import { entrySigner } from './signers.ts';
import type { Transaction } from './transaction.ts';
import { transferCall } from './transfer.ts';

export function recipientOf(address: string, token?: string): Recipient {
  const isToken = [GAS_HASH, NEO_HASH, token].includes(hashOf(address));
  return isToken
    ? { kind: 'recipient', address, is: 'token' }
    : plainRecipient(address, hashOf(address));
}

export const sending: Sending<Transaction> = {
  transfer({ to, token, amount, isSweep }, sender) {
    const contract = token ? readHash160(token.address, 'token') : GAS_HASH;
    const from = hashOf(sender);
    return {
      calls: [transferCall({ contract, from, to: hashOf(to), amount })],
      signers: [entrySigner(from)],
      systemFee: { extra: 0n },
      networkFee: { extra: 0n },
      isSweep,
    };
  },

  withFees: (transaction, { priority }) =>
    priority === undefined ? transaction : { ...transaction, networkFee: { extra: priority } },

  recipient: (to, token) => recipientOf(to, token?.address),
};
