// A transaction: read from JSON, written for signing, and hashed.
import { numberToVarBytesBE } from '@noble/curves/abstract/utils';
import { blake2b } from '@noble/hashes/blake2';
import { keccak_256 } from '@noble/hashes/sha3';
import { bytesToHex, hexToBytes, utf8ToBytes } from '@noble/hashes/utils';
import { base64 } from '@scure/base';
import { invalid } from '../../model/errors.ts';
import { optional, type Reader, readObject, readString } from '../../model/fields.ts';
import { type Signatures, signatureAt } from '../../model/signing.ts';
import type { SignedTransaction } from '../shared/family.ts';
import { encodeMessage, type Field } from '../shared/protobuf.ts';
import { bytesOf, readAddress } from './address.ts';

export const DEFAULT_VERSION = 2;
const SIGNS_HASH = 1;
const IS_GUARDED = 2;

/** `data` and the usernames are in base64. */
export interface Transaction {
  nonce: bigint;
  value: bigint;
  receiver: string;
  sender: string;
  senderUsername?: string;
  receiverUsername?: string;
  gasPrice: bigint;
  gasLimit: bigint;
  data?: string;
  chainID: string;
  /** Absent where the asker left it to us. */
  version?: number;
  options?: number;
  guardian?: string;
  relayer?: string;
}

/** What the wallet itself sends, before the check has filled in the rest. */
export interface Draft extends Pick<Transaction, 'sender' | 'receiver' | 'value' | 'data'> {
  gasPrice?: bigint;
  /** Of the pending transaction that it replaces. */
  nonce?: bigint;
}

/** A number, or decimal digits: dApps and the API write both. */
export function readWhole(value: unknown, field: string, bits = 256): bigint {
  const isExact = typeof value === 'string' || Number.isSafeInteger(value);
  if (!isExact || !/^\d{1,100}$/.test(`${value}`))
    throw invalid(field, 'expected a whole number in decimal digits');
  const whole = BigInt(`${value}`);
  if (whole >> BigInt(bits)) throw invalid(field, `it does not fit in ${bits} bits`);
  return whole;
}

/** These are signed as JSON numbers, which a dApp's SDK holds exactly up to 2^53 only. */
export const readCount: Reader<bigint> = (value, field) => readWhole(value, field, 53);
const readU32: Reader<number> = (value, field) => Number(readWhole(value, field, 32));

function readBase64(value: unknown, field: string): string {
  const text = readString(value, field);
  try {
    return base64.encode(base64.decode(text));
  } catch {
    throw invalid(field, 'expected base64');
  }
}

export function readTransaction(value: unknown, field: string): Transaction {
  const given = readObject(value, field);
  const take = <T>(name: string, read: Reader<T>): T => read(given[name], `${field}.${name}`);
  const maybe = <T>(name: string, read: Reader<T>): T | undefined =>
    given[name] === '' ? undefined : optional(given[name], `${field}.${name}`, read);
  const version = maybe('version', readU32);
  const options = maybe('options', readU32) || undefined;
  if (version === 0) throw invalid(`${field}.version`, 'expected 1 or more');
  if (options && version === 1) throw invalid(`${field}.options`, 'they need version 2 or later');
  if (options && options > (SIGNS_HASH | IS_GUARDED))
    throw invalid(`${field}.options`, 'only bits 0 and 1 have a known meaning');
  return {
    nonce: take('nonce', readCount),
    value: maybe('value', readWhole) ?? 0n,
    receiver: take('receiver', readAddress),
    sender: take('sender', readAddress),
    senderUsername: maybe('senderUsername', readBase64),
    receiverUsername: maybe('receiverUsername', readBase64),
    gasPrice: take('gasPrice', readCount),
    gasLimit: take('gasLimit', readCount),
    data: maybe('data', readBase64),
    chainID: take('chainID', readString),
    version,
    options,
    guardian: maybe('guardian', readAddress),
    relayer: maybe('relayer', readAddress),
  };
}

export const dataOf = ({ data = '' }: Pick<Transaction, 'data'>): Uint8Array => base64.decode(data);

export const isGuarded = ({ options = 0 }: Pick<Transaction, 'options'>): boolean =>
  (options & IS_GUARDED) !== 0;

/** The signature covers this object's JSON, so the order of its keys is part of the protocol. */
export function toPlain(transaction: Transaction): object {
  return {
    nonce: Number(transaction.nonce),
    value: `${transaction.value}`,
    receiver: transaction.receiver,
    sender: transaction.sender,
    senderUsername: transaction.senderUsername,
    receiverUsername: transaction.receiverUsername,
    gasPrice: Number(transaction.gasPrice),
    gasLimit: Number(transaction.gasLimit),
    data: transaction.data,
    chainID: transaction.chainID,
    version: transaction.version ?? DEFAULT_VERSION,
    options: transaction.options,
    guardian: transaction.guardian,
    relayer: transaction.relayer,
  };
}

export function signingBytes(transaction: Transaction): Uint8Array {
  const json = utf8ToBytes(JSON.stringify(toPlain(transaction)));
  return (transaction.options ?? 0) & SIGNS_HASH ? keccak_256(json) : json;
}

/**
 * The record is stored before it is broadcast, so its hash cannot wait for the node's reply.
 * The wallet's own sends have no username, guardian or relayer, and their fields are left out.
 */
function hashOf(transaction: Transaction, signature: string): string {
  const { nonce, value, receiver, sender, gasPrice, gasLimit, chainID } = transaction;
  const { version = DEFAULT_VERSION, options = 0 } = transaction;
  const fields: Field[] = [
    [1, nonce],
    // A sign byte, and then at least one of magnitude.
    [2, Uint8Array.of(0, ...numberToVarBytesBE(value))],
    [3, bytesOf(receiver)],
    [5, bytesOf(sender)],
    [7, gasPrice],
    [8, gasLimit],
    [9, dataOf(transaction)],
    [10, utf8ToBytes(chainID)],
    [11, BigInt(version)],
    [12, hexToBytes(signature)],
    [13, BigInt(options)],
  ];
  const set = fields.filter(([, item]) => (typeof item === 'bigint' ? item : item.length) > 0);
  return bytesToHex(blake2b(encodeMessage(set), { dkLen: 32 }));
}

export function assemble(transaction: Transaction, signed: Signatures): SignedTransaction {
  const signature = bytesToHex(signatureAt(signed));
  return {
    hash: hashOf(transaction, signature),
    raw: JSON.stringify({ ...toPlain(transaction), signature }),
    nonce: transaction.nonce,
  };
}

export const decodeSigned = ({ raw }: SignedTransaction): Transaction =>
  readTransaction(JSON.parse(raw), 'stored transaction');
