// What a Dogecoin key is asked for with no node: a message, or a PSBT that the dApp sends itself.

import { utf8ToBytes } from '@noble/hashes/utils';
import { hex } from '@scure/base';
import { VarBytes } from '@scure/btc-signer/script';
import { sha256x2 } from '@scure/btc-signer/utils';
import { messageRow, notice, type Review } from '../../model/review.ts';
import { signatureAt } from '../../model/signing.ts';
import type { Holder, KeyTask } from '../shared/family.ts';
import { spell } from './address.ts';
import { describePsbt } from './describe.ts';
import { encodePsbt, endorsePsbt, type PsbtRequest, psbtDigests } from './psbt.ts';

export type Signable = { kind: 'message'; text: string } | PsbtRequest;

const MESSAGE_PREFIX = 'Dogecoin Signed Message:\n';
/** A signature's first byte is this plus its recovery id, for a compressed key. */
const COMPRESSED_HEADER = 31;

export function reviewSignable(signable: Signable, holder: Holder): Review {
  if (signable.kind === 'message') {
    const bytes = utf8ToBytes(signable.text);
    const raw = hex.encode(bytes);
    const rows = [messageRow(bytes, raw)];
    return { headline: 'wants you to sign a message', action: 'Sign', rows, raw };
  }
  const { review } = describePsbt(signable, holder);
  const later = notice('The site gets the signed transaction, and can send it whenever it likes.');
  return {
    ...review,
    headline: 'wants you to sign a transaction',
    action: 'Sign',
    warnings: [...(review.warnings ?? []), later],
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
