// A transaction with everything decided, and the bytes that it becomes.

import { sha3_256 } from '@noble/hashes/sha3';
import { concatBytes } from '@noble/hashes/utils';
import type { Hex } from '../../model/fields.ts';
import type { Signatures } from '../../model/signing.ts';
import type { SignedTransaction, Unsigned } from '../shared/family.ts';
import { decodeAddress } from './address.ts';
import { BcsReader, encodeText, encodeUint, fromHex, toHex } from './bcs.ts';
import { encodeAuthenticator, withTypePrefix } from './keys.ts';
import { decodePayloadFrom } from './payload.ts';

export interface RawTransaction {
  sender: string;
  sequence: bigint;
  payload: Hex;
  gas: bigint;
  gasPrice: bigint;
  /** In seconds, by the chain's clock. */
  expiresAt: bigint;
  chainId: number;
}

const GAS_TOKEN = '0x1::STC::STC';

export function encodeRaw(raw: RawTransaction): Uint8Array {
  return concatBytes(
    fromHex(raw.sender),
    encodeUint(raw.sequence, 64),
    fromHex(raw.payload),
    encodeUint(raw.gas, 64),
    encodeUint(raw.gasPrice, 64),
    encodeText(GAS_TOKEN),
    encodeUint(raw.expiresAt, 64),
    encodeUint(BigInt(raw.chainId), 8),
  );
}

export interface Prepared extends Unsigned {
  raw: RawTransaction;
}

export function toSign({ raw }: Prepared): Uint8Array[] {
  return [withTypePrefix('RawUserTransaction', encodeRaw(raw))];
}

export function assemble({ raw }: Prepared, signatures: Signatures): SignedTransaction {
  const signed = concatBytes(encodeRaw(raw), encodeAuthenticator(signatures));
  const hash = sha3_256(withTypePrefix('SignedUserTransaction', signed));
  return { hash: toHex(hash), raw: toHex(signed), nonce: raw.sequence };
}

/** Reads back a transaction that this wallet signed. */
export function decodeSigned({ raw }: SignedTransaction): RawTransaction {
  const bytes = fromHex(raw);
  const reader = new BcsReader(bytes, 'transaction');
  const [sender, sequence] = [decodeAddress(reader), reader.uint(64)];
  const start = bytes.length - reader.left;
  decodePayloadFrom(reader);
  const payload = toHex(bytes.subarray(start, bytes.length - reader.left));
  const [gas, gasPrice, _gasToken] = [reader.uint(64), reader.uint(64), reader.bytes()];
  const [expiresAt, chainId] = [reader.uint(64), Number(reader.uint(8))];
  return { sender, sequence, payload, gas, gasPrice, expiresAt, chainId };
}
