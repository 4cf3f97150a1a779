// Everything that a dApp asks a MultiversX key for. The dApp broadcasts, so none must have a node.

import { keccak_256 } from '@noble/hashes/sha3';
import { bytesToHex, concatBytes, utf8ToBytes } from '@noble/hashes/utils';
import { type Report, withFacts } from '../../model/facts.ts';
import { signatureAt } from '../../model/signing.ts';
import { say } from '../../model/words/say.ts';
import type { Holder, KeyTask, Sender } from '../shared/family.ts';
import { askFacts } from './check.ts';
import { reviewForAsker } from './describe.ts';
import { reviewLogin } from './login.ts';
import { DEFAULT_VERSION, signingBytes, type Transaction } from './transaction.ts';

export type Signable =
  { kind: 'message'; text: string } | { kind: 'transactions'; transactions: Transaction[] };

export function messageHash(text: string): Uint8Array {
  const bytes = utf8ToBytes(text);
  return keccak_256(concatBytes(utf8ToBytes(`\x17Elrond Signed Message:\n${bytes.length}`), bytes));
}

export function reviewSignable(signable: Signable, holder: Holder): Report {
  if (signable.kind === 'transactions')
    return { ...reviewForAsker(signable.transactions, holder), awaitsCheck: true };
  const { text } = signable;
  const { address, source } = holder;
  // Whichever method asked for it, a message that starts with the address is a login.
  if (text.length > address.length && text.slice(0, address.length).toLowerCase() === address)
    return { ...reviewLogin(text.slice(address.length), source), raw: text };
  const rows = [{ label: say('label.message'), message: text }];
  return { headline: say('headline.signMessage'), action: say('action.sign'), rows };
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

export async function checkSignable(signable: Signable, sender: Sender): Promise<Report> {
  const facts =
    signable.kind === 'transactions' ? await askFacts(signable.transactions, sender) : [];
  return withFacts(reviewSignable(signable, sender), facts);
}
