import { secp256k1 } from '@noble/curves/secp256k1';
import { bytesToHex, checksumAddress, hexToBytes, keccak256 } from 'viem';
import { invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';

export function addressOf(publicKey: Uint8Array): Hex {
  const uncompressed = secp256k1.ProjectivePoint.fromHex(publicKey).toRawBytes(false);
  return checksumAddress(`0x${keccak256(uncompressed.subarray(1)).slice(-40)}`);
}

export function splitSignature(bytes: Uint8Array): { r: bigint; s: bigint; recovery: number } {
  const { r, s } = secp256k1.Signature.fromCompact(bytes.subarray(0, 64));
  return { r, s, recovery: bytes[64] ?? 0 };
}

/** The 65 bytes that dApps expect: r, s, and 27 or 28. */
export function toSignatureHex(bytes: Uint8Array): Hex {
  return bytesToHex(bytes.with(64, 27 + splitSignature(bytes).recovery));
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
    return addressOf(point.toRawBytes(false));
  } catch {
    throw invalid('signature', 'no key could have made it');
  }
}
