// Requests for MetaMask's eth_decrypt and its public key, which the wallets forked from it share.

import { base64, hex } from '@scure/base';
import { invalid } from '../../model/errors.ts';
import type { Report } from '../../model/facts.ts';
import { isHexBytes, isObject, readJson, readObject, readString } from '../../model/fields.ts';
import { rawJson } from '../../model/review.ts';
import type { BoxEnvelope, BoxRequest } from '../../model/signing.ts';
import { say } from '../../model/words/say.ts';

const VERSION = 'x25519-xsalsa20-poly1305';
const NONCE_BYTES = 24;
const PUBLIC_KEY_BYTES = 32;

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
export function readEnvelope(value: unknown, field: string): BoxEnvelope {
  const json = isHexBytes(value)
    ? new TextDecoder().decode(hex.decode(value.slice(2).toLowerCase()))
    : value;
  const fields = isObject(json)
    ? json
    : readObject(readJson(readString(json, field), field), field);
  if (fields.version !== VERSION) throw invalid(`${field}.version`, `expected ${VERSION}`);
  return {
    nonce: readBase64(fields.nonce, `${field}.nonce`, NONCE_BYTES),
    ephemPublicKey: readBase64(fields.ephemPublicKey, `${field}.ephemPublicKey`, PUBLIC_KEY_BYTES),
    ciphertext: readBase64(fields.ciphertext, `${field}.ciphertext`),
  };
}

export function reviewBoxRequest(request: BoxRequest): Report {
  if (request.kind === 'encryption-key') {
    const text = say('review.encryptionKey');
    return {
      headline: say('headline.encryptionKey'),
      action: say('action.shareKey'),
      rows: [{ label: say('label.whatItAllows'), text }],
    };
  }
  const fields = Object.entries(request.envelope).map(([name, bytes]) => [
    name,
    base64.encode(bytes),
  ]);
  return {
    headline: say('headline.decrypt'),
    action: say('action.letItRead'),
    rows: [],
    raw: rawJson({ version: VERSION, ...Object.fromEntries(fields) }),
    canReveal: true,
  };
}
