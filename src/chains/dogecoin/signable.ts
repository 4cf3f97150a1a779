// What a Dogecoin key is asked for with no node: a message, or a PSBT that the dApp sends itself.
import { secp256k1 } from '@noble/curves/secp256k1';
import { utf8ToBytes } from '@noble/hashes/utils';
import { hex } from '@scure/base';
import { VarBytes } from '@scure/btc-signer/script';
import { sha256x2 } from '@scure/btc-signer/utils';
import { messageRow, notice, type Review } from '../../model/review.ts';
import type { Holder } from '../shared/family.ts';
import { spell } from './address.ts';
import { describePsbt } from './describe.ts';
import { encodePsbt, type PsbtRequest, signPsbt } from './psbt.ts';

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

export function sign(signable: Signable, key: Uint8Array, { address, network }: Holder): object {
  if (signable.kind === 'psbt') return { psbt: encodePsbt(signPsbt(signable, key).maps) };
  const parts = [MESSAGE_PREFIX, signable.text].map((text) => VarBytes.encode(utf8ToBytes(text)));
  const digest = sha256x2(...parts);
  const signed = secp256k1.sign(digest, key, { lowS: true });
  const header = COMPRESSED_HEADER + signed.recovery;
  return {
    address: spell(address, network),
    signature: hex.encode(Uint8Array.of(header, ...signed.toCompactRawBytes())),
    messageHash: hex.encode(digest),
  };
}
