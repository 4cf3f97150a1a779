// Everything that a dApp asks a MultiversX key for. The dApp broadcasts, so none needs a node.
import { keccak_256 } from '@noble/hashes/sha3';
import { bytesToHex, concatBytes, utf8ToBytes } from '@noble/hashes/utils';
import type { Review } from '../../model/review.ts';
import { signatureAt } from '../../model/signing.ts';
import type { Holder, KeyTask } from '../shared/family.ts';
import { reviewForAsker } from './describe.ts';
import { reviewLogin } from './login.ts';
import { DEFAULT_VERSION, signingBytes, type Transaction } from './transaction.ts';

export type Signable =
  { kind: 'message'; text: string } | { kind: 'transactions'; transactions: Transaction[] };

export function messageHash(text: string): Uint8Array {
  const bytes = utf8ToBytes(text);
  return keccak_256(concatBytes(utf8ToBytes(`\x17Elrond Signed Message:\n${bytes.length}`), bytes));
}

export function reviewSignable(signable: Signable, holder: Holder): Review {
  // The check asks no node. It brings the person's own tokens, and the checks of a recipient.
  if (signable.kind === 'transactions')
    return { ...reviewForAsker(signable.transactions, holder), awaitsCheck: true };
  const { text } = signable;
  const { address, source } = holder;
  // Whichever method asked for it, a message that starts with the address is a login.
  if (text.length > address.length && text.slice(0, address.length).toLowerCase() === address)
    return { ...reviewLogin(text.slice(address.length), source), raw: text };
  const rows = [{ label: 'Message', message: text }];
  return { headline: 'wants you to sign a message', action: 'Sign', rows };
}

/** The dApp's SDK throws unless its guardian comes back, and applies a version that we chose. */
function answerFor(transaction: Transaction, signature: Uint8Array): object {
  const { guardian, version } = transaction;
  return {
    signature: bytesToHex(signature),
    ...(guardian && { guardian }),
    ...(version === undefined && { version: DEFAULT_VERSION }),
  };
}

export function taskOf(signable: Signable): KeyTask {
  if (signable.kind === 'message') {
    return {
      messages: [messageHash(signable.text)],
      answer: (signed) => ({ signature: bytesToHex(signatureAt(signed)) }),
    };
  }
  const { transactions } = signable;
  return {
    messages: transactions.map(signingBytes),
    answer: (signed) => ({
      signatures: transactions.map((one, at) => answerFor(one, signatureAt(signed, at))),
    }),
  };
}
