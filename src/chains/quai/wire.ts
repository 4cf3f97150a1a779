// The bytes of a transaction: `ProtoTransaction` in go-quai's core/types/proto_block.proto.

import { bytesToHex, checksumAddress, hexToBytes, keccak256, numberToBytes } from 'viem';
import type { Hex } from '../../model/fields.ts';
import { type Signatures, signatureAt } from '../../model/signing.ts';
import type { AccessList } from '../evm/index.ts';
import { splitSignature } from '../evm/index.ts';
import type { SignedTransaction } from '../shared/family.ts';
import { decodeMessage, encodeMessage, type Field } from '../shared/protobuf.ts';

/** All that a signature covers. */
export interface Unsigned {
  /** Absent for a deployment. */
  to?: Hex;
  nonce: bigint;
  value: bigint;
  gas: bigint;
  data: Hex;
  chainId: bigint;
  gasPrice: bigint;
  accessList: AccessList;
}

const FIELD = {
  type: 1,
  to: 2,
  nonce: 3,
  value: 4,
  gas: 5,
  data: 6,
  chainId: 7,
  gasPrice: 8,
  accessList: 9,
  v: 10,
  r: 11,
  s: 12,
};
/** The fields of an access list, of one of its tuples, and of the wrapper around a key. */
const LIST_TUPLE = 1;
const TUPLE = { address: 1, storageKey: 2 };
const KEY_BYTES = 1;

/** Type 1 comes from another zone, and type 2 spends Qi. */
const QUAI_TYPE = 0n;

/** Big-endian with no leading zeros, so that 0 is empty. */
const toInteger = (value: bigint): Uint8Array =>
  value === 0n ? new Uint8Array() : numberToBytes(value);

function encodeTuple({ address, storageKeys }: AccessList[number]): Uint8Array {
  const keys = storageKeys.map(
    (key): Field => [TUPLE.storageKey, encodeMessage([[KEY_BYTES, hexToBytes(key)]])],
  );
  return encodeMessage([[TUPLE.address, hexToBytes(address)], ...keys]);
}

function unsignedFields(transaction: Unsigned): Field[] {
  const { to, nonce, value, gas, data, chainId, gasPrice, accessList } = transaction;
  const recipient: Field[] = to ? [[FIELD.to, hexToBytes(to)]] : [];
  return [
    [FIELD.type, QUAI_TYPE],
    ...recipient,
    [FIELD.nonce, nonce],
    [FIELD.value, toInteger(value)],
    [FIELD.gas, gas],
    [FIELD.data, hexToBytes(data)],
    [FIELD.chainId, toInteger(chainId)],
    [FIELD.gasPrice, toInteger(gasPrice)],
    [FIELD.accessList, encodeMessage(accessList.map((tuple) => [LIST_TUPLE, encodeTuple(tuple)]))],
  ];
}

export function encodeUnsigned(transaction: Unsigned): Hex {
  return bytesToHex(encodeMessage(unsignedFields(transaction)));
}

/** Bytes 0 and 2 of a hash name the sender's zone, and the top bits of 1 and 3 its ledger. */
function hashOf(raw: Uint8Array, sender: string): Hex {
  const zone = Number(sender.slice(0, 4));
  return bytesToHex(
    keccak256(raw, 'bytes').map((byte, at) => (at > 3 ? byte : at % 2 ? byte & 0x7f : zone)),
  );
}

export interface Prepared extends Unsigned {
  sender: string;
}

export function toSign(transaction: Prepared): Uint8Array[] {
  return [keccak256(encodeUnsigned(transaction), 'bytes')];
}

export function assemble(transaction: Prepared, signed: Signatures): SignedTransaction {
  const { sender, nonce } = transaction;
  const { r, s, recovery } = splitSignature(signatureAt(signed));
  const raw = encodeMessage([
    ...unsignedFields(transaction),
    [FIELD.v, toInteger(BigInt(recovery))],
    [FIELD.r, toInteger(r)],
    [FIELD.s, toInteger(s)],
  ]);
  return { hash: hashOf(raw, sender), raw: bytesToHex(raw), nonce };
}

function allBytes(fields: Field[], wanted: number): Uint8Array[] {
  return fields.flatMap(([number, value]) =>
    number === wanted && typeof value !== 'bigint' ? [value] : [],
  );
}

function bytesAt(fields: Field[], wanted: number): Uint8Array {
  const [bytes] = allBytes(fields, wanted);
  if (!bytes) throw new RangeError(`Field ${wanted} is missing.`);
  return bytes;
}

function varintAt(fields: Field[], wanted: number): bigint {
  const value = fields.find(([number]) => number === wanted)?.[1];
  if (typeof value !== 'bigint') throw new RangeError(`Field ${wanted} is missing.`);
  return value;
}

function decodeTuple(bytes: Uint8Array): AccessList[number] {
  const fields = decodeMessage(bytes);
  return {
    address: checksumAddress(bytesToHex(bytesAt(fields, TUPLE.address))),
    storageKeys: allBytes(fields, TUPLE.storageKey).map((wrapper) =>
      bytesToHex(bytesAt(decodeMessage(wrapper), KEY_BYTES)),
    ),
  };
}

/** Reads back a transaction that this wallet signed. */
export function decodeSigned({ raw }: Pick<SignedTransaction, 'raw'>): Unsigned {
  const fields = decodeMessage(hexToBytes(raw as Hex));
  const integerAt = (number: number): bigint =>
    bytesAt(fields, number).reduce((value, byte) => (value << 8n) | BigInt(byte), 0n);
  const [to] = allBytes(fields, FIELD.to);
  const tuples = allBytes(decodeMessage(bytesAt(fields, FIELD.accessList)), LIST_TUPLE);
  const transaction = {
    to: to && checksumAddress(bytesToHex(to)),
    nonce: varintAt(fields, FIELD.nonce),
    value: integerAt(FIELD.value),
    gas: varintAt(fields, FIELD.gas),
    data: bytesToHex(bytesAt(fields, FIELD.data)),
    chainId: integerAt(FIELD.chainId),
    gasPrice: integerAt(FIELD.gasPrice),
    accessList: tuples.map(decodeTuple),
  };
  // What is read may be signed again, so nothing may have been skipped or changed on the way.
  const signature = [FIELD.v, FIELD.r, FIELD.s].map(
    (number): Field => [number, bytesAt(fields, number)],
  );
  if (bytesToHex(encodeMessage([...unsignedFields(transaction), ...signature])) !== raw)
    throw new RangeError('It is not a Quai transaction in its one encoding.');
  return transaction;
}
