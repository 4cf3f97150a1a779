// A transaction with everything decided, and the bytes that it becomes.

import {
  keccak256,
  numberToHex,
  parseSignature,
  parseTransaction,
  serializeTransaction,
  type TransactionSerializable,
} from 'viem';
import { type Hex, readBytes } from '../../model/fields.ts';
import { type Signatures, signatureAt } from '../../model/signing.ts';
import type { SignedFirst, SignedTransaction } from '../shared/family.ts';
import { readAddress } from './address.ts';
import { authorizationOf, type Undelegation } from './delegation.ts';
import type { Fees } from './fees.ts';
import { splitSignature } from './keys.ts';
import { readAccessList, type Transaction } from './transaction.ts';

export interface Plan
  extends Fees,
    Pick<Transaction, 'to' | 'value' | 'data' | 'accessList' | 'nonce' | 'undelegates'> {
  chainId: bigint;
  gas: bigint;
  /** The hashes of the pending transactions that it was shown to replace. */
  replaces?: string[];
  /** A later call of a batch depends on those before it. Then `gas` is the most that it may use. */
  estimateInTurn?: boolean;
  /** The signature of an undelegation, which is made after the press. */
  authorization?: Hex;
}

function toSerializable(plan: Plan, nonce: bigint): TransactionSerializable {
  const { to, value, data, gas, accessList, feeCap, tip } = plan;
  const common = { chainId: Number(plan.chainId), nonce: Number(nonce), to, value, data, gas };
  if (plan.type === 0) return { ...common, type: 'legacy', gasPrice: feeCap };
  if (plan.type === 1) return { ...common, type: 'eip2930', gasPrice: feeCap, accessList };
  const market = { ...common, maxFeePerGas: feeCap, maxPriorityFeePerGas: tip, accessList };
  if (!plan.authorization) return { ...market, type: 'eip1559' };
  const { r, s, yParity } = parseSignature(plan.authorization);
  const signed = { ...authorizationOf({ chainId: plan.chainId, nonce }), r, s, yParity };
  return { ...market, type: 'eip7702', authorizationList: [signed] };
}

export function serializeUnsigned(plan: Plan, nonce: bigint): Hex {
  return serializeTransaction(toSerializable(plan, nonce));
}

export interface Prepared extends Plan {
  nonce: bigint;
}

export function signedFirst(plan: Plan): SignedFirst<Undelegation, Plan> | undefined {
  const { undelegates, chainId, nonce } = plan;
  if (!undelegates || nonce === undefined) return undefined;
  return {
    signable: { kind: 'undelegation', chainId, nonce },
    complete: (answer) => ({ ...plan, authorization: readBytes(answer, 'authorization') }),
  };
}

export function toSign(unsigned: Prepared): Uint8Array[] {
  if (unsigned.undelegates && (!unsigned.authorization || unsigned.type !== 2))
    throw new Error('Without its authorization, it would call the delegate and remove nothing.');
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
  const undelegates = sent.type === 'eip7702';
  const feeCap = sent.maxFeePerGas ?? sent.gasPrice ?? 0n;
  return {
    to: sent.to ? readAddress(sent.to, 'to') : undefined,
    value: sent.value ?? 0n,
    data: sent.data ?? '0x',
    accessList: readAccessList(sent.accessList ?? [], 'accessList'),
    gas: sent.gas,
    feeCap,
    tip: sent.type === 'eip1559' || undelegates ? (sent.maxPriorityFeePerGas ?? 0n) : feeCap,
    nonce,
    ...(undelegates && { undelegates }),
  };
}
