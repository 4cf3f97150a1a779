// dappkit's ECIES: ECDH on P-256, AES-256-CBC, then HMAC-SHA256 over all that is sent.
import { equalBytes } from '@noble/ciphers/utils';
import { p256 } from '@noble/curves/nist';
import { hmac } from '@noble/hashes/hmac';
import { sha256, sha512 } from '@noble/hashes/sha2';
import { bytesToHex, hexToBytes, randomBytes, utf8ToBytes } from '@noble/hashes/utils';
import type { EciesPayload } from '../model/signing.ts';

const IV_BYTES = 16;

/** dappkit hashes the shared x as hex text, with no leading zeros. */
async function withSharedKeys<T>(
  key: Uint8Array,
  publicKey: string,
  use: (cipherKey: Uint8Array, macKey: Uint8Array) => Promise<T>,
): Promise<T> {
  const point = p256.getSharedSecret(key, publicKey);
  const digits = utf8ToBytes(bytesToHex(point.subarray(1)).replace(/^0+/, ''));
  const keys = sha512(digits);
  try {
    return await use(keys.subarray(0, 32), keys.subarray(32));
  } finally {
    for (const secret of [point, digits, keys]) secret.fill(0);
  }
}

async function cbc(
  way: 'encrypt' | 'decrypt',
  key: Uint8Array,
  iv: Uint8Array,
  data: Uint8Array,
): Promise<Uint8Array> {
  const { subtle } = crypto;
  const cipher = { name: 'AES-CBC', iv: iv as BufferSource };
  const imported = await subtle.importKey('raw', key as BufferSource, cipher.name, false, [way]);
  return new Uint8Array(await subtle[way](cipher, imported, data as BufferSource));
}

function tagOf(macKey: Uint8Array, sent: Omit<EciesPayload, 'dataTag'>): Uint8Array {
  return hmac(
    sha256,
    macKey,
    hexToBytes(sent.randomVector + sent.ephemPublicKey + sent.cipherText),
  );
}

/** Uses a key of its own, once, and none of the vault's. */
export function encryptEcies(plain: Uint8Array, publicKey: string): Promise<EciesPayload> {
  const [oneTimeKey, iv] = [p256.utils.randomPrivateKey(), randomBytes(IV_BYTES)];
  return withSharedKeys(oneTimeKey, publicKey, async (cipherKey, macKey) => {
    const sent = {
      randomVector: bytesToHex(iv),
      cipherText: bytesToHex(await cbc('encrypt', cipherKey, iv, plain)),
      ephemPublicKey: bytesToHex(p256.getPublicKey(oneTimeKey)),
    };
    return { ...sent, dataTag: bytesToHex(tagOf(macKey, sent)) };
  }).finally(() => oneTimeKey.fill(0));
}

export function openEcies(payload: EciesPayload, key: Uint8Array): Promise<string | undefined> {
  return withSharedKeys(key, payload.ephemPublicKey, async (cipherKey, macKey) => {
    // The tag comes first, so that nothing that was altered reaches the padding check.
    if (!equalBytes(tagOf(macKey, payload), hexToBytes(payload.dataTag))) return undefined;
    let plain: Uint8Array | undefined;
    try {
      const iv = hexToBytes(payload.randomVector);
      plain = await cbc('decrypt', cipherKey, iv, hexToBytes(payload.cipherText));
      return new TextDecoder('utf-8', { ignoreBOM: true }).decode(plain);
    } catch {
      return undefined;
    } finally {
      plain?.fill(0);
    }
  });
}
