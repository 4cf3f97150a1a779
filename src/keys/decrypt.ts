// Messages that were encrypted for an account. Every failure gives the same error, so that a site
// learns nothing from the difference.
import { base64 } from '@scure/base';
import nacl from 'tweetnacl';
import { Code, CodedError } from '../model/errors.ts';
import type { BoxEnvelope, Decryption, EciesPayload } from '../model/signing.ts';
import { say } from '../model/words/say.ts';
import { openEcies } from './ecies.ts';

const undecryptable = (): Error => new CodedError(Code.internal, say('keys.undecryptable'));

/** The account's 32 key bytes are the X25519 secret, unchanged. */
function openBox({ ciphertext, nonce, ephemPublicKey }: BoxEnvelope, key: Uint8Array): string {
  const plain = nacl.box.open(ciphertext, nonce, ephemPublicKey, key);
  if (!plain) throw undecryptable();
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(plain);
  } catch {
    throw undecryptable();
  } finally {
    plain.fill(0);
  }
}

async function openFirst(payloads: EciesPayload[], key: Uint8Array): Promise<object> {
  for (const [keyIndex, payload] of payloads.entries()) {
    const message = await openEcies(payload, key);
    if (message !== undefined) return { message, keyIndex };
  }
  throw undecryptable();
}

/** Gives what the asker gets. */
export function decryptWithKey(request: Decryption, key: Uint8Array): string | Promise<object> {
  switch (request.kind) {
    case 'encryption-key':
      return base64.encode(nacl.scalarMult.base(key));
    case 'decrypt':
      return openBox(request.envelope, key);
    case 'ecies':
      return openFirst(request.payloads, key);
  }
}
