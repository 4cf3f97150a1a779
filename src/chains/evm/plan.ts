// A transaction with everything decided, and the bytes that it becomes.

import {
  keccak256,
  numberToHex,
  parseTransaction,
  serializeTransaction,
  type TransactionSerializable,
} from 'viem';
import type { Hex } from '../../model/fields.ts';
import { type Signatures, signatureAt } from '../../model/signing.ts';
import type { SignedTransaction } from '../shared/family.ts';
import { readAddress } from './address.ts';
import type { Fees } from './fees.ts';
import { splitSignature } from './keys.ts';
import { readAccessList, type Transaction } from './transaction.ts';

export interface Plan
  extends Fees,
    Pick<Transaction, 'to' | 'value' | 'data' | 'accessList' | 'nonce'> {
  chainId: bigint;
  gas: bigint;
  /** The hashes of the pending transactions that it was shown to replace. */
  replaces?: string[];
  /** A later call of a batch depends on those before it. Then `gas` is the most that it may use. */
  estimateInTurn?: boolean;
}

function toSerializable(plan: Plan, nonce: bigint): TransactionSerializable {
  const { to, value, data, gas, accessList, feeCap, tip } = plan;
  const common = { chainId: Number(plan.chainId), nonce: Number(nonce), to, value, data, gas };
  if (plan.type === 0) return { ...common, type: 'legacy', gasPrice: feeCap };
  if (plan.type === 1) return { ...common, type: 'eip2930', gasPrice: feeCap, accessList };
  return {
    ...common,
    type: 'eip1559',
    maxFeePerGas: feeCap,
    maxPriorityFeePerGas: tip,
    accessList,
  };
}

export function serializeUnsigned(plan: Plan, nonce: bigint): Hex {
  return serializeTransaction(toSerializable(plan, nonce));
}

export interface Prepared extends Plan {
  nonce: bigint;
}

export function toSign(unsigned: Prepared): Uint8Array[] {
  return [keccak256(serializeUnsigned(unsigned, unsigned.nonce), 'bytes')];
}

export function assemble(unsigned: Prepared, signed: Signatures): SignedTransaction {
  const { nonce } = unsigned;
  const { r, s, recovery } = splitSignature(signatureAt(signed));
  const signature = {
    r: numberToHex(r),
    s: numberToHex(s),
    v: BigInt(27 + recovery),
    yParity: recovery,
  };
  const raw = serializeTransaction(toSerializable(unsigned, nonce), signature);
  return { hash: keccak256(raw), raw, nonce };
}

/** Reads back a transaction that this wallet signed. */
export function decodeSigned({ raw, nonce }: SignedTransaction): Transaction & Omit<Fees, 'type'> {
  const sent = parseTransaction(raw as Hex);
  const feeCap = sent.maxFeePerGas ?? sent.gasPrice ?? 0n;
  return {
    to: sent.to ? readAddress(sent.to, 'to') : undefined,
    value: sent.value ?? 0n,
    data: sent.data ?? '0x',
    accessList: readAccessList(sent.accessList ?? [], 'accessList'),
    gas: sent.gas,
    feeCap,
    tip: sent.type === 'eip1559' ? (sent.maxPriorityFeePerGas ?? 0n) : feeCap,
    nonce,
  };
}
