// Everything that a Neo key is asked for with no node.
import { notice, type Review, rawJson } from '../../model/review.ts';
import type { EciesPayload } from '../../model/signing.ts';
import type { Holder, KeyTask } from '../shared/family.ts';
import { describe, noteRows } from './describe.ts';
import { type Message, messageTask, signedBytes } from './message.ts';
import { assemble, toPrepared, toSign } from './raw-transaction.ts';
import { buildScript } from './script.ts';
import type { Transaction } from './transaction.ts';

export type Signable =
  | { kind: 'message'; message: Message; note?: string }
  | { kind: 'decrypt'; payloads: EciesPayload[]; note?: string }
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

export function taskOf(signable: Signable, { address }: Holder): KeyTask {
  if (signable.kind === 'message') return messageTask(signable.message);
  if (signable.kind === 'decrypt')
    return { decryption: { kind: 'ecies', payloads: signable.payloads } };
  const { built, signers, calls, magic } = signable;
  const unsigned = toPrepared({ ...built, signers, script: buildScript(calls) }, magic, address);
  return { messages: toSign(unsigned), answer: (signed) => assemble(unsigned, signed).raw };
}
