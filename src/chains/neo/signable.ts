// Everything that a Neo key is asked for with no node.
import { notice, type Review, rawJson } from '../../model/review.ts';
import type { Holder } from '../shared/family.ts';
import { describe, noteRows } from './describe.ts';
import { decrypt, type Payload } from './encryption.ts';
import { type Message, signedBytes, signMessage } from './message.ts';
import { signRaw } from './raw-transaction.ts';
import { buildScript } from './script.ts';
import type { Transaction } from './transaction.ts';

export type Signable =
  | { kind: 'message'; message: Message; note?: string }
  | { kind: 'decrypt'; payloads: Payload[]; note?: string }
  | ({ kind: 'built'; magic: number } & Transaction & Required<Pick<Transaction, 'built'>>);

const HANDED_OVER =
  'The site gets the signed transaction, and can send it until it expires. No node has tried it.';

export function reviewSignable(signable: Signable, holder: Holder): Review {
  switch (signable.kind) {
    case 'message':
      return {
        headline: 'wants you to sign a message',
        action: 'Sign',
        rows: [{ label: 'Message', message: signable.message.text }, ...noteRows(signable.note)],
        raw: signedBytes(signable.message),
      };
    case 'decrypt':
      return {
        headline: 'wants to read a message that was encrypted for you',
        action: 'Let it read',
        rows: noteRows(signable.note),
        raw: rawJson(signable.payloads),
        canReveal: true,
      };
    case 'built': {
      const { warnings = [], ...review } = describe(signable, holder).review;
      return {
        ...review,
        action: 'Sign',
        warnings: [...warnings, notice(HANDED_OVER)],
        // For the person's own tokens and the checks of a recipient. No node is asked.
        awaitsCheck: true,
      };
    }
  }
}

export function sign(signable: Signable, key: Uint8Array): unknown {
  if (signable.kind === 'message') return signMessage(signable.message, key);
  if (signable.kind === 'decrypt') return decrypt(signable.payloads, key);
  const { built, signers, calls, magic } = signable;
  return signRaw({ ...built, signers, script: buildScript(calls) }, magic, key).raw;
}
