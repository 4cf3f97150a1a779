// x25519-xsalsa20-poly1305, as in MetaMask's eth_decrypt and the wallets forked from it.
// The account's 32 key bytes are the X25519 secret, unchanged.
import { base64, hex } from '@scure/base';
import nacl from 'tweetnacl';
import { Code, CodedError, invalid } from '../model/errors.ts';
import { isHexBytes, isObject, readJson, readObject, readString } from '../model/fields.ts';
import { type Review, rawJson } from '../model/review.ts';

const VERSION = 'x25519-xsalsa20-poly1305';

export interface Envelope {
  nonce: Uint8Array;
  ephemPublicKey: Uint8Array;
  ciphertext: Uint8Array;
}

export type BoxRequest = { kind: 'encryption-key' } | { kind: 'decrypt'; envelope: Envelope };

function readBase64(value: unknown, field: string, length?: number): Uint8Array {
  const text = readString(value, field);
  let bytes: Uint8Array;
  try {
    bytes = base64.decode(text);
  } catch {
    throw invalid(field, 'it is not base64');
  }
  if (length !== undefined && bytes.length !== length)
    throw invalid(field, `expected ${length} bytes`);
  return bytes;
}

/** Takes the envelope as hex of its JSON (the documented form), as JSON, or as an object. */
export function readEnvelope(value: unknown, field: string): Envelope {
  const json = isHexBytes(value)
    ? new TextDecoder().decode(hex.decode(value.slice(2).toLowerCase()))
    : value;
  const fields = isObject(json)
    ? json
    : readObject(readJson(readString(json, field), field), field);
  if (fields.version !== VERSION) throw invalid(`${field}.version`, `expected ${VERSION}`);
  return {
    nonce: readBase64(fields.nonce, `${field}.nonce`, nacl.box.nonceLength),
    ephemPublicKey: readBase64(
      fields.ephemPublicKey,
      `${field}.ephemPublicKey`,
      nacl.box.publicKeyLength,
    ),
    ciphertext: readBase64(fields.ciphertext, `${field}.ciphertext`),
  };
}

function open({ ciphertext, nonce, ephemPublicKey }: Envelope, key: Uint8Array): string {
  const plain = nacl.box.open(ciphertext, nonce, ephemPublicKey, key);
  try {
    if (plain) return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(plain);
  } catch {
    // The same error as for a wrong key, so that the site learns nothing from the difference.
  } finally {
    plain?.fill(0);
  }
  throw new CodedError(Code.internal, 'The message could not be decrypted.');
}

export function answerBoxRequest(request: BoxRequest, key: Uint8Array): string {
  return request.kind === 'decrypt'
    ? open(request.envelope, key)
    : base64.encode(nacl.scalarMult.base(key));
}

export function reviewBoxRequest(request: BoxRequest): Review {
  if (request.kind === 'encryption-key') {
    const text =
      'The site can then write messages that only this account can read. It cannot read any, or move funds.';
    return {
      headline: 'asks for your public encryption key',
      action: 'Share key',
      rows: [{ label: 'What it allows', text }],
    };
  }
  const fields = Object.entries(request.envelope).map(([name, bytes]) => [
    name,
    base64.encode(bytes),
  ]);
  return {
    headline: 'wants to read a message that was encrypted for you',
    action: 'Let it read',
    rows: [],
    raw: rawJson({ version: VERSION, ...Object.fromEntries(fields) }),
    canReveal: true,
  };
}
