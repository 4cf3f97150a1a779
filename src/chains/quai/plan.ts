// A transaction as it was approved.
import type { Unsigned } from './wire.ts';

export interface Plan extends Omit<Unsigned, 'nonce'> {
  /** Absent: the first that is free when its turn comes. */
  nonce?: bigint;
  /** The hashes of the pending transactions that it was shown to replace. */
  replaces: string[];
  /** Its access list is made again with the final nonce. Nothing else in it may change. */
  listsInTurn: boolean;
}
