// SLIP-0010: BIP-32 for other curves. A node is 64 bytes: its key, then its chain code.
import { bytesToNumberBE, numberToBytesBE } from '@noble/curves/abstract/utils';
import { p256 } from '@noble/curves/nist';
import { hmac } from '@noble/hashes/hmac';
import { sha512 } from '@noble/hashes/sha2';
import { utf8ToBytes } from '@noble/hashes/utils';

const HARDENED = 0x8000_0000;

const keyOf = (node: Uint8Array): Uint8Array => node.subarray(0, 32);
const chainCodeOf = (node: Uint8Array): Uint8Array => node.subarray(32);

function readPath(path: string): number[] {
  if (!/^m(\/\d{1,10}'?)*$/.test(path)) throw new RangeError('That is not a BIP-32 path.');
  return (path.match(/\d+'?/g) ?? []).map((step) => {
    const index = Number.parseInt(step, 10);
    if (index >= HARDENED) throw new RangeError('A step of a path is below 2^31.');
    return step.endsWith("'") ? HARDENED + index : index;
  });
}

/** HMAC, under the parent's chain code, of a tag byte, 32 bytes and the child's index. */
function hashChild(parent: Uint8Array, tag: number, bytes: Uint8Array, index: number): Uint8Array {
  const data = new Uint8Array(37);
  data[0] = tag;
  data.set(bytes, 1);
  new DataView(data.buffer).setUint32(33, index);
  const hash = hmac(sha512, chainCodeOf(parent), data);
  data.fill(0);
  return hash;
}

/** Wipes each node once its child is known. */
function descend(
  master: Uint8Array,
  indices: number[],
  childOf: (parent: Uint8Array, index: number) => Uint8Array,
): Uint8Array {
  let node = master;
  for (const index of indices) {
    const child = childOf(node, index);
    node.fill(0);
    node = child;
  }
  const key = keyOf(node).slice();
  node.fill(0);
  return key;
}

export function deriveEd25519Key(seed: Uint8Array, path: string): Uint8Array {
  const indices = readPath(path);
  if (indices.some((index) => index < HARDENED))
    throw new RangeError('An Ed25519 path has hardened steps only.');
  return descend(hmac(sha512, utf8ToBytes('ed25519 seed'), seed), indices, (parent, index) =>
    hashChild(parent, 0, keyOf(parent), index),
  );
}

function p256Master(seed: Uint8Array): Uint8Array {
  const node = hmac(sha512, utf8ToBytes('Nist256p1 seed'), seed);
  return p256.utils.isValidPrivateKey(keyOf(node)) ? node : p256Master(node);
}

function p256Child(parent: Uint8Array, index: number): Uint8Array {
  const { n } = p256.CURVE;
  const point = index < HARDENED ? p256.getPublicKey(keyOf(parent), true) : undefined;
  let node = hashChild(parent, point?.[0] ?? 0, point?.subarray(1) ?? keyOf(parent), index);
  for (;;) {
    const tweak = bytesToNumberBE(keyOf(node));
    const key = (tweak + bytesToNumberBE(keyOf(parent))) % n;
    if (tweak < n && key !== 0n) {
      node.set(numberToBytesBE(key, 32));
      return node;
    }
    // Where BIP-32 would skip the index, SLIP-0010 hashes again.
    node = hashChild(parent, 1, chainCodeOf(node), index);
  }
}

export function deriveP256Key(seed: Uint8Array, path: string): Uint8Array {
  const indices = readPath(path);
  return descend(p256Master(seed), indices, p256Child);
}
