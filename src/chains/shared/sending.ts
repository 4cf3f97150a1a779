// What the send screen and the fee editor need of a family.

import type { Recipient } from '../../model/facts.ts';
import type { FeeValues } from '../../model/fees.ts';
import type { Network } from '../../model/network.ts';
import type { Token } from '../../model/token.ts';

export interface Transfer {
  /** In the family's canonical form. */
  to: string;
  /** Absent for the network's coin. */
  token?: Token;
  amount: bigint;
  /** Only with the coin, on a network that `takesNotes`. `transfer` throws if it will not do. */
  note?: string;
  /** It leaves nothing but the fee, so no part of the fee may be overlooked. */
  isSweep?: boolean;
}

/** A registry of names, which is kept on one network. */
export interface NameService {
  name: string;
  networkId: string;
  /** A name beyond ASCII comes normalised by the page. Gives the name as it was looked up.
   * Throws what the person should read. */
  resolve(typed: string, network: Network): Promise<{ name: string; address: string }>;
}

export interface Sending<Transaction = unknown> {
  transfer(transfer: Transfer, from: string): Transaction;
  /** The values are those of the fields and presets that its check offered. */
  withFees(transaction: Transaction, values: FeeValues): Transaction;
  /** For a sweep that is sped up: the same transfer of the coin, with another amount. */
  withAmount?(transaction: Transaction, amount: bigint): Transaction;
  /** For a transaction that its review listed under `limits`. */
  withAllowance?(transaction: Transaction, amount: bigint): Transaction;
  /** What the address alone tells of this recipient. */
  recipient(to: string, token?: Token): Recipient;
  /** Whether an address that another family reads too has the marks of this one. */
  looksOwn?(address: string): boolean;
  /** The chain that a readable address's checksum was made for, if that is not this network. */
  checksumHome?(text: string, network: Network): string | undefined;
  names?: NameService;
}

/** `digits` is the address in hex. */
export function plainRecipient(address: string, digits = address): Recipient {
  return { kind: 'recipient', address, is: BigInt(digits) === 0n ? 'zero' : undefined };
}
