// What a Dogecoin key is asked for with no node: a message, or a PSBT that the dApp sends itself.

import { utf8ToBytes } from '@noble/hashes/utils';
import { hex } from '@scure/base';
import { VarBytes } from '@scure/btc-signer/script';
import { sha256x2 } from '@scure/btc-signer/utils';
import { finding, type Report, withFacts } from '../../model/facts.ts';
import { messageRow } from '../../model/review.ts';
import { signatureAt } from '../../model/signing.ts';
import { say } from '../../model/words/say.ts';
import { rivalFacts } from '../shared/facts.ts';
import type { Holder, KeyTask, Sender } from '../shared/family.ts';
import { spell } from './address.ts';
import { rivalsFor } from './coins.ts';
import { describePsbt } from './describe.ts';
import { encodePsbt, endorsePsbt, openPsbt, type PsbtRequest, psbtDigests } from './psbt.ts';

export type Signable = { kind: 'message'; text: string } | PsbtRequest;

const MESSAGE_PREFIX = 'Dogecoin Signed Message:\n';
/** A signature's first byte is this plus its recovery id, for a compressed key. */
const COMPRESSED_HEADER = 31;

export function reviewSignable(signable: Signable, holder: Holder): Report {
  if (signable.kind === 'message') {
    const bytes = utf8ToBytes(signable.text);
    const raw = hex.encode(bytes);
    const rows = [messageRow(bytes, raw)];
    return { headline: say('headline.signMessage'), action: say('action.sign'), rows, raw };
  }
  const { report } = describePsbt(signable, holder);
  return {
    ...withFacts(report, [finding('finding.handedOver')]),
    headline: say('headline.signTransaction'),
    action: say('action.sign'),
    // For the checks of a recipient, and the account's pending transactions. No node is asked.
    awaitsCheck: true,
  };
}

export function taskOf(signable: Signable, { address, network }: Holder): KeyTask {
  if (signable.kind === 'psbt') {
    return {
      messages: psbtDigests(signable, address),
      answer: (signed) => ({ psbt: encodePsbt(endorsePsbt(signable, signed).maps) }),
    };
  }
  const parts = [MESSAGE_PREFIX, signable.text].map((text) => VarBytes.encode(utf8ToBytes(text)));
  const digest = sha256x2(...parts);
  return {
    messages: [digest],
    answer(signed) {
      const signature = signatureAt(signed);
      const header = COMPRESSED_HEADER + (signature[64] ?? 0);
      return {
        address: spell(address, network),
        signature: hex.encode(Uint8Array.of(header, ...signature.subarray(0, 64))),
        messageHash: hex.encode(digest),
      };
    },
  };
}

export async function checkSignable(signable: Signable, sender: Sender): Promise<Report> {
  const inputs = signable.kind === 'psbt' ? openPsbt(signable.psbt).inputs : [];
  return withFacts(reviewSignable(signable, sender), rivalFacts(rivalsFor(inputs, sender.pending)));
}
