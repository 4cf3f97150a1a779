// Reads what dappkit's ECIES is given. keys/ecies.ts has the cipher.
import { p256 } from '@noble/curves/nist';
import { invalid } from '../../model/errors.ts';
import { readObject } from '../../model/fields.ts';
import type { EciesPayload } from '../../model/signing.ts';
import { readHex } from './bytes.ts';

const IV_BYTES = 16;

export function readCurvePoint(value: unknown, field: string): string {
  const key = readHex(value, field);
  try {
    p256.ProjectivePoint.fromHex(key).assertValidity();
  } catch {
    throw invalid(field, 'expected a P-256 public key');
  }
  return key;
}

export function readPayload(value: unknown, field: string): EciesPayload {
  const fields = readObject(value, field);
  return {
    randomVector: readHex(fields.randomVector, `${field}.randomVector`, IV_BYTES),
    cipherText: readHex(fields.cipherText, `${field}.cipherText`),
    dataTag: readHex(fields.dataTag, `${field}.dataTag`, 32),
    ephemPublicKey: readCurvePoint(fields.ephemPublicKey, `${field}.ephemPublicKey`),
  };
}
