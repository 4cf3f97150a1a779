// Signed messages, in the three versions of Neon's dappkit.

import { bytesToHex, randomBytes } from '@noble/hashes/utils';
import { invalid } from '../../model/errors.ts';
import { optional, readObject, readString } from '../../model/fields.ts';
import { signatureAt } from '../../model/signing.ts';
import type { KeyTask } from '../shared/family.ts';
import { encodeBytes, encodeInt, fromText, readHex, sizeOf } from './bytes.ts';
import { digestToSign, verifyBytes } from './keys.ts';
import { MAGICS } from './networks.ts';

export interface Message {
  version: 1 | 2 | 3;
  text: string;
  /** Signed in version 1, only returned in version 2. It never reaches the signer as a nonce. */
  salt?: string;
}

/** A magic and a hash. */
const TRANSACTION_DIGEST_BYTES = 36;

const framed = (bytes: string): string => `010001f0${encodeBytes(bytes)}0000`;

export function signedBytes({ version, text, salt = '' }: Message): string {
  return version === 2 ? fromText(text) : framed(fromText(salt + text));
}

/** Version 2 has no frame, so its bytes are signed exactly as a transaction's are. */
function assertNoTransaction(message: Message, networkId: string): void {
  if (/[^\P{Cc}\t\n\r]/u.test(message.text))
    throw invalid('message', 'version 2 signs only printable text. Use version 1 or 3');
  const bytes = signedBytes(message);
  // A private network's magic could be anything.
  const mayHaveMagic =
    !(networkId in MAGICS) ||
    Object.values(MAGICS).some((magic) => bytes.startsWith(encodeInt(magic, 4)));
  if (mayHaveMagic && sizeOf(bytes) === TRANSACTION_DIGEST_BYTES)
    throw invalid('message', 'its signature could be used as that of a transaction');
}

export function readMessage(params: unknown, networkId: string): Message {
  const fields = readObject(params, 'params');
  const text = readString(fields.message, 'message');
  if (!text.isWellFormed()) throw invalid('message', 'it is not valid Unicode');
  const version = fields.version ?? 2;
  if (version !== 1 && version !== 2 && version !== 3)
    throw invalid('version', 'expected 1, 2 or 3');
  const salt = version === 3 ? undefined : bytesToHex(randomBytes(16));
  const message = { version, text, salt } as const;
  if (version === 2) assertNoTransaction(message, networkId);
  return message;
}

export function messageTask(message: Message): KeyTask {
  const { salt, text } = message;
  const messageHex = signedBytes(message);
  return {
    messages: [digestToSign(messageHex)],
    answer: (signed) => ({
      publicKey: bytesToHex(signed.publicKey),
      data: bytesToHex(signatureAt(signed)),
      ...(salt && { salt }),
      message: text,
      messageHex,
    }),
  };
}

/** dappkit signs only the low byte of each UTF-16 unit. */
function lowBytes(text: string): string {
  return bytesToHex(Uint8Array.from(text.split(''), (unit) => unit.charCodeAt(0)));
}

/** Unlike dappkit's, it does not pass a `message` that `messageHex` is no form of. */
export function verifyMessage(params: unknown): boolean {
  const fields = readObject(params, 'params');
  const signature = readHex(fields.data, 'data', 64);
  const publicKey = readHex(fields.publicKey, 'publicKey');
  // Any other "salt" could be the first words of what was signed.
  const salt = fromText(
    /^[0-9a-f]{32}$/i.exec(`${optional(fields.salt, 'salt', readString)}`)?.[0] ?? '',
  );
  const text = optional(fields.message, 'message', readString);
  const given = optional(fields.messageHex, 'messageHex', readHex);
  const formsOf = (bytes: string): string[] => [bytes, framed(bytes), framed(salt + bytes)];
  const isSigned = (bytes: string): boolean => verifyBytes(bytes, signature, publicKey);

  if (given === undefined) return formsOf(fromText(readString(text, 'message'))).some(isSigned);
  const isOfText =
    text === undefined || [fromText(text), lowBytes(text)].flatMap(formsOf).includes(given);
  return isOfText && [given, framed(salt + given)].some(isSigned);
}
