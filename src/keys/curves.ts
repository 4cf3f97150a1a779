// What a private key does on each curve. The key stays bytes throughout, so that it can be wiped.
import { ed25519 } from '@noble/curves/ed25519';
import { p256 } from '@noble/curves/nist';
import { secp256k1 } from '@noble/curves/secp256k1';
import { HDKey } from '@scure/bip32';
import type { Curve, PublicKeyAt, Signatures } from '../model/signing.ts';
import { deriveEd25519Key, deriveP256Key } from './slip10.ts';

interface Operations {
  derive(seed: Uint8Array, path: string): Uint8Array;
  publicKey(key: Uint8Array): Uint8Array;
  sign(message: Uint8Array, key: Uint8Array): Uint8Array;
}

function bip32Node(seed: Uint8Array, path: string): HDKey {
  const root = HDKey.fromMasterSeed(seed);
  const node = root.derive(path);
  if (node !== root) root.wipePrivateData();
  return node;
}

function present(key: Uint8Array | null): Uint8Array {
  if (!key) throw new RangeError('The path leads to no key.');
  return key;
}

function digest(message: Uint8Array): Uint8Array {
  if (message.length !== 32) throw new RangeError('ECDSA signs a digest of 32 bytes.');
  return message;
}

/**
 * The ECDSA nonce is always RFC 6979's, and no caller has a say in it. Neon's dappkit uses a
 * message's salt for it and then publishes the salt, which gives the key away.
 */
export const CURVES: Record<Curve, Operations> = {
  secp256k1: {
    derive: (seed, path) => present(bip32Node(seed, path).privateKey),
    publicKey: (key) => secp256k1.getPublicKey(key, true),
    sign(message, key) {
      const signature = secp256k1.sign(digest(message), key, { lowS: true });
      return Uint8Array.of(...signature.toCompactRawBytes(), signature.recovery);
    },
  },
  p256: {
    derive: deriveP256Key,
    publicKey: (key) => p256.getPublicKey(key, true),
    sign: (message, key) => p256.sign(digest(message), key, { lowS: true }).toCompactRawBytes(),
  },
  ed25519: {
    derive: deriveEd25519Key,
    publicKey: (key) => ed25519.getPublicKey(key),
    sign: (message, key) => ed25519.sign(message, key),
  },
};

export function signWithKey(curve: Curve, messages: Uint8Array[], key: Uint8Array): Signatures {
  const { publicKey, sign } = CURVES[curve];
  return { publicKey: publicKey(key), signatures: messages.map((message) => sign(message, key)) };
}

/**
 * Lends out a seed's public keys. A search tries hundreds of siblings, so their parent is kept
 * here. It is never given out: a chain code and one child's key would give every sibling's key.
 */
export async function withPublicKeysOfSeed<T>(
  seed: Uint8Array,
  curve: Curve,
  use: (publicKeyAt: PublicKeyAt) => T | Promise<T>,
): Promise<T> {
  const parents = new Map<string, HDKey>();
  let isLent = true;
  function publicKeyAt(path: string): Uint8Array {
    if (!isLent) throw new RangeError('The seed has been wiped.');
    const [, parentPath, step] = /^(m.*)\/(\d+'?)$/.exec(path) ?? [];
    if (curve === 'secp256k1' && parentPath) {
      const parent = parents.get(parentPath) ?? bip32Node(seed, parentPath);
      parents.set(parentPath, parent);
      return present(parent.derive(`m/${step}`).wipePrivateData().publicKey);
    }
    const key = CURVES[curve].derive(seed, path);
    const publicKey = CURVES[curve].publicKey(key);
    key.fill(0);
    return publicKey;
  }
  try {
    return await use(publicKeyAt);
  } finally {
    isLent = false;
    for (const parent of parents.values()) parent.wipePrivateData();
  }
}
