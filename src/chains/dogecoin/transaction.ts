// A transaction as its asker wrote it, as the check fixed it, and as it was signed.
import type { SignedTransaction } from '../shared/family.ts';
import { scriptOf } from './address.ts';
import type { PsbtRequest } from './psbt.ts';
import type { Coin, Outpoint, Output } from './wire.ts';

/** The wallet chooses the coins, and the change comes back to the account. */
export interface Transfer {
  kind: 'transfer';
  to: string;
  amount: bigint;
  /** Every coin that can be spent goes, and the check works out the amount. */
  isSweep?: boolean;
  /** An OP_RETURN script, in hex. */
  memo?: string;
  rate?: bigint;
  /** A speed-up or a cancellation: the coins of the pending transaction, which it spends again. */
  respends?: Outpoint[];
}

export type Transaction = Transfer | PsbtRequest;

/** The payments and the fee are fixed. The coins change if another send takes them first. */
export interface TransferPlan {
  kind: 'transfer';
  payments: Output[];
  fee: bigint;
  /** Their amounts are proven. */
  coins: Coin[];
  /** Pending transactions whose coins it was shown to spend. */
  replaces: string[];
  /** A speed-up or a cancellation, whose coins cannot change. */
  isReplacement?: boolean;
  takesAll?: boolean;
}

export type Plan = TransferPlan | PsbtRequest;

/** A coin, and the transaction that is meant to spend it. */
export interface Claim extends Outpoint {
  spender: string;
}

export interface Signed extends SignedTransaction {
  /** The claims of the transactions whose change it spends, and of theirs, while not final. */
  restsOn?: Claim[];
  /** The fee, if every input is the account's. Then nobody else can spend them from under it. */
  ownFee?: bigint;
  /** Its amount was what the fee left, so a higher fee comes out of that. */
  takesAll?: boolean;
}

export type Prepared = Pick<Signed, 'nonce' | 'restsOn' | 'ownFee'> & {
  /** The account's, in canonical form. */
  address: string;
  /** All that it spends. */
  coins: Outpoint[];
} & (PsbtRequest | { kind: 'transfer'; outputs: Output[]; sequence: number; takesAll?: boolean });

export function paymentsOf({ to, amount, memo }: Transfer): Output[] {
  return [{ script: scriptOf(to), amount }, ...(memo ? [{ script: memo, amount: 0n }] : [])];
}
