// Everything that a dApp asks a MultiversX key for. The dApp broadcasts, so none needs a node.
import { keccak_256 } from '@noble/hashes/sha3';
import { concatBytes, utf8ToBytes } from '@noble/hashes/utils';
import type { Review } from '../../model/review.ts';
import type { Holder } from '../shared/family.ts';
import { reviewForAsker } from './describe.ts';
import { signBytes } from './keys.ts';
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
function answerFor(transaction: Transaction, key: Uint8Array): object {
  const { guardian, version } = transaction;
  return {
    signature: signBytes(signingBytes(transaction), key),
    ...(guardian && { guardian }),
    ...(version === undefined && { version: DEFAULT_VERSION }),
  };
}

export function sign(signable: Signable, key: Uint8Array): object {
  return signable.kind === 'message'
    ? { signature: signBytes(messageHash(signable.text), key) }
    : { signatures: signable.transactions.map((transaction) => answerFor(transaction, key)) };
}
