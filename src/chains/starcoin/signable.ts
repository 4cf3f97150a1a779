// Everything that a Starcoin key is asked for, other than a transaction.

import { concatBytes, utf8ToBytes } from '@noble/hashes/utils';
import { finding, type Report } from '../../model/facts.ts';
import { type Hex, readString } from '../../model/fields.ts';
import { messageRow } from '../../model/review.ts';
import type { BoxRequest } from '../../model/signing.ts';
import { say } from '../../model/words/say.ts';
import type { Holder, KeyTask } from '../shared/family.ts';
import { reviewBoxRequest } from '../shared/nacl-box.ts';
import { encodeBytes, encodeUint, fromHex, toHex } from './bcs.ts';
import { encodeAuthenticator, withTypePrefix } from './keys.ts';
import { chainIdOf } from './node.ts';

export type Signable = { kind: 'message'; bytes: Hex; chainId: number } | BoxRequest;

/** Whole bytes of hex are bytes even with no `0x`, as in StarMask. Anything else is text. */
export function readMessage(value: unknown, field: string): Hex {
  const text = readString(value, field);
  const digits = /^(?:0x)?([0-9a-fA-F]*)$/.exec(text)?.[1];
  return digits !== undefined && digits.length % 2 === 0
    ? `0x${digits.toLowerCase()}`
    : toHex(utf8ToBytes(text));
}

export function reviewSignable(signable: Signable, { network }: Holder): Report {
  if (signable.kind !== 'message') return reviewBoxRequest(signable);
  const { bytes, chainId } = signable;
  const elsewhere = finding('finding.messageForOtherChain', { chainId, network: network.name });
  return {
    headline: say('headline.signMessage'),
    action: say('action.sign'),
    rows: [messageRow(fromHex(bytes), bytes)],
    facts: chainId === chainIdOf(network) ? [] : [elsewhere],
    raw: bytes,
  };
}

/** A message gives a whole `SignedMessage`. Its signature does not cover the chain id. */
export function taskOf(signable: Signable, { address }: Holder): KeyTask {
  if (signable.kind !== 'message') return { decryption: signable };
  const message = encodeBytes(fromHex(signable.bytes));
  const chainId = encodeUint(BigInt(signable.chainId), 8);
  return {
    messages: [withTypePrefix('SigningMessage', message)],
    answer: (signed) =>
      toHex(concatBytes(fromHex(address), message, encodeAuthenticator(signed), chainId)),
  };
}
