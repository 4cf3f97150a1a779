// The protocol's envelope, key agreement and relay token.
import { chacha20poly1305 } from '@noble/ciphers/chacha';
import { ed25519, x25519 } from '@noble/curves/ed25519';
import { hkdf } from '@noble/hashes/hkdf';
import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, concatBytes, hexToBytes, randomBytes, utf8ToBytes } from '@noble/hashes/utils';
import { base58, base64, base64urlnopad } from '@scure/base';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';

export const KEY_BYTES = 32;
const IV_BYTES = 12;
/** The envelope of two sides that share a key already. */
const TYPE_0 = 0;
/** The multicodec prefix of an ed25519 key in a `did:key`. */
const ED25519_PREFIX = [0xed, 0x01];
const TOKEN_LIFE_SECONDS = 24 * 60 * 60;

export function sealEnvelope(text: string, key: Uint8Array): string {
  const iv = randomBytes(IV_BYTES);
  const sealed = chacha20poly1305(key, iv).encrypt(utf8ToBytes(text));
  return base64.encode(concatBytes(Uint8Array.of(TYPE_0), iv, sealed));
}

/** Gives nothing for a message that was not sealed under this key. */
export function openEnvelope(message: string, key: Uint8Array): string | undefined {
  try {
    const bytes = base64.decode(message);
    if (bytes[0] !== TYPE_0) return undefined;
    const cipher = chacha20poly1305(key, bytes.subarray(1, 1 + IV_BYTES));
    return new TextDecoder().decode(cipher.decrypt(bytes.subarray(1 + IV_BYTES)));
  } catch {
    return undefined;
  }
}

export function agreeOnKey(peerKey: string): { topic: string; key: Uint8Array; publicKey: string } {
  const secret = randomBytes(KEY_BYTES);
  try {
    const shared = x25519.getSharedSecret(secret, hexToBytes(peerKey));
    const key = hkdf(sha256, shared, undefined, undefined, KEY_BYTES);
    shared.fill(0);
    const publicKey = bytesToHex(x25519.getPublicKey(secret));
    return { topic: bytesToHex(sha256(key)), key, publicKey };
  } catch {
    // noble refuses a point of low order, which would give a key that anyone knows.
    throw refusal(say('peer.unusableKey'));
  } finally {
    secret.fill(0);
  }
}

/** A JWT. Its issuer names our mailbox at the relay. */
export function relayToken(key: Uint8Array, relayUrl: string, now: number): string {
  const issuer = concatBytes(Uint8Array.from(ED25519_PREFIX), ed25519.getPublicKey(key));
  const iat = Math.floor(now / 1000);
  const claims = {
    iss: `did:key:z${base58.encode(issuer)}`,
    sub: bytesToHex(randomBytes(32)),
    aud: relayUrl,
    iat,
    exp: iat + TOKEN_LIFE_SECONDS,
  };
  const signed = [{ alg: 'EdDSA', typ: 'JWT' }, claims]
    .map((part) => base64urlnopad.encode(utf8ToBytes(JSON.stringify(part))))
    .join('.');
  return `${signed}.${base64urlnopad.encode(ed25519.sign(utf8ToBytes(signed), key))}`;
}
