import { secp256k1 } from '@noble/curves/secp256k1';
import { HDKey } from '@scure/bip32';
import { bytesToHex, checksumAddress, hexToBytes, keccak256 } from 'viem';
import { invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';

export interface Signature {
  r: bigint;
  s: bigint;
  recovery: number;
}

export function deriveKey(seed: Uint8Array, path: string): Uint8Array {
  const root = HDKey.fromMasterSeed(seed);
  const { privateKey } = root.derive(path);
  root.wipePrivateData();
  if (!privateKey) throw new RangeError('The path leads to no private key.');
  return privateKey;
}

/** Takes the uncompressed form. */
export function addressOfPublicKey(publicKey: Uint8Array): Hex {
  return checksumAddress(`0x${keccak256(publicKey.subarray(1)).slice(-40)}`);
}

export function addressOf(key: Uint8Array): Hex {
  return addressOfPublicKey(secp256k1.getPublicKey(key, false));
}

/** RFC 6979 with a low s (EIP-2). The key stays bytes throughout, so that it can be wiped. */
export function signDigest(digest: Hex, key: Uint8Array): Signature {
  return secp256k1.sign(hexToBytes(digest), key, { lowS: true });
}

/** The 65 bytes that dApps expect: r, s, and 27 or 28. */
export function toSignatureHex({ r, s, recovery }: Signature): Hex {
  return bytesToHex(
    Uint8Array.of(...new secp256k1.Signature(r, s).toCompactRawBytes(), 27 + recovery),
  );
}

export function recoverAddress(digest: Hex, signature: Hex): Hex {
  const bytes = hexToBytes(signature);
  const recovery = [0, 1, 27, 28].indexOf(bytes[64] ?? -1) % 2;
  if (bytes.length !== 65 || recovery < 0)
    throw invalid('signature', 'expected 65 bytes that end in 27 or 28');
  try {
    const point = secp256k1.Signature.fromCompact(bytes.subarray(0, 64))
      .addRecoveryBit(recovery)
      .recoverPublicKey(hexToBytes(digest));
    return addressOfPublicKey(point.toRawBytes(false));
  } catch {
    throw invalid('signature', 'no key could have made it');
  }
}
