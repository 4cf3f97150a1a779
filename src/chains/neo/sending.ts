import { danger } from '../../model/review.ts';
import { type Sending, zeroAddressWarnings } from '../shared/sending.ts';
import { hashOf, readHash160 } from './address.ts';
import { GAS_HASH, NEO_HASH } from './known-tokens.ts';
import { entrySigner } from './signers.ts';
import type { Transaction } from './transaction.ts';
import { transferCall } from './transfer.ts';

const TO_CONTRACT =
  "This is a token's own contract, not a person's account. What it gets is likely lost for good.";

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

  recipientWarnings(to, token) {
    const isContract = [GAS_HASH, NEO_HASH, token?.address].includes(hashOf(to));
    return isContract ? [danger(TO_CONTRACT)] : zeroAddressWarnings(hashOf(to));
  },
};
