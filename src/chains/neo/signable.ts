// Everything that a Neo key is asked for, and can sign with no node.

import { finding, type Report, withFacts } from '../../model/facts.ts';
import { rawJson } from '../../model/review.ts';
import type { EciesPayload } from '../../model/signing.ts';
import { say } from '../../model/words/say.ts';
import { optionalAnswer } from '../shared/facts.ts';
import type { Holder, KeyTask, Sender } from '../shared/family.ts';
import { checkTransactions } from './check.ts';
import { describe, noteRows } from './describe.ts';
import { type Message, messageTask, signedBytes } from './message.ts';
import { assemble, toPrepared, toSign } from './raw-transaction.ts';
import { buildScript } from './script.ts';
import type { Transaction } from './transaction.ts';

export type Signable =
  | { kind: 'message'; message: Message; note?: string }
  | { kind: 'decrypt'; payloads: EciesPayload[]; note?: string }
  | ({ kind: 'built'; magic: number } & Transaction & Required<Pick<Transaction, 'built'>>);

export function reviewSignable(signable: Signable, holder: Holder): Report {
  switch (signable.kind) {
    case 'message':
      return {
        headline: say('headline.signMessage'),
        action: say('action.sign'),
        rows: [
          { label: say('label.message'), message: signable.message.text },
          ...noteRows(signable.note),
        ],
        raw: signedBytes(signable.message),
      };
    case 'decrypt':
      return {
        headline: say('headline.decrypt'),
        action: say('action.letItRead'),
        rows: noteRows(signable.note),
        raw: rawJson(signable.payloads),
        canReveal: true,
      };
    case 'built':
      return {
        ...withFacts(describe(signable, holder).report, [finding('finding.neoHandedOverUntried')]),
        action: say('action.sign'),
        awaitsCheck: true,
      };
  }
}

/** A built transaction gets the check of any other, if the node answers and would take it. */
export async function checkSignable(signable: Signable, sender: Sender): Promise<Report> {
  const checked =
    signable.kind === 'built' && (await optionalAnswer(checkTransactions([signable], sender)));
  if (!checked || 'refusal' in checked) return reviewSignable(signable, sender);
  return withFacts({ ...checked.report, action: say('action.sign') }, [
    finding('finding.neoHandedOver'),
  ]);
}

export function taskOf(signable: Signable, { address }: Holder): KeyTask {
  if (signable.kind === 'message') return messageTask(signable.message);
  if (signable.kind === 'decrypt')
    return { decryption: { kind: 'ecies', payloads: signable.payloads } };
  const { built, signers, calls, magic } = signable;
  const unsigned = toPrepared({ ...built, signers, script: buildScript(calls) }, magic, address);
  return { messages: toSign(unsigned), answer: (signed) => assemble(unsigned, signed).raw };
}
