import { equalBytes } from '@noble/curves/abstract/utils';
import { ed25519 } from '@noble/curves/ed25519';
import { p256 } from '@noble/curves/nist';
import { secp256k1 } from '@noble/curves/secp256k1';
import { type Curve, type Signatures, signatureAt } from '../../model/signing.ts';
import type { SignRequest } from './signer.ts';

type Verify = (signature: Uint8Array, message: Uint8Array, publicKey: Uint8Array) => boolean;

/** As strict as the strictest node: a signature that passes here is refused nowhere. */
const VERIFY: Record<Curve, Verify> = {
  // Chains find the signer by recovery, so a wrong recovery id is another account's signature.
  secp256k1(bytes, digest, publicKey) {
    const recovery = bytes[64];
    if (bytes.length !== 65 || (recovery !== 0 && recovery !== 1)) return false;
    const signature = secp256k1.Signature.fromCompact(bytes.subarray(0, 64));
    const signer = signature.addRecoveryBit(recovery).recoverPublicKey(digest);
    return !signature.hasHighS() && equalBytes(signer.toRawBytes(true), publicKey);
  },
  p256: (bytes, digest, publicKey) =>
    p256.verify(bytes, digest, publicKey, { format: 'compact', lowS: true }),
  ed25519: (bytes, message, publicKey) =>
    ed25519.verify(bytes, message, publicKey, { zip215: false }),
};

/** Whether the key is that of the account's address, and has signed these messages and no others. */
export function isGenuine(signed: Signatures, { account, family, messages }: SignRequest): boolean {
  try {
    return (
      family.addressOf(signed.publicKey) === account.address &&
      signed.signatures.length === messages.length &&
      messages.every((message, at) =>
        VERIFY[family.curve](signatureAt(signed, at), message, signed.publicKey),
      )
    );
  } catch {
    // Bytes that are no point or no signature at all.
    return false;
  }
}
