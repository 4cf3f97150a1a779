import type { Hex } from '../../../model/fields.ts';
import type { Shown } from '../../../model/review.ts';
import type { Move } from '../decode/action.ts';
import type { Grant } from '../grants.ts';
import type { Known } from '../known.ts';

export interface Measured extends Move {
  /** Before. */
  held?: bigint;
}

/** What a recipient's balance gains. */
export type Delivery = Move & { owner: Hex };

export interface Effects {
  /** How the tokens to read were found: in the logs, in the access list, or not at all. */
  sight: 'logs' | 'access-list' | 'listed';
  /** Without the fee. */
  coin: bigint;
  /** Negative for what leaves. A collection's count is here beside its items. */
  moves: Measured[];
  /** Of the coin, before. */
  held?: bigint;
  deliveries?: Delivery[];
  /** As they stand afterwards. */
  grants: { grant: Grant; before: Grant }[];
  /** Some token that was named gave no answer, or there were more than could be followed. */
  hasGaps: boolean;
  /** By each transaction, where the trial tells. */
  gasUsed?: (bigint | undefined)[];
  /** The effects are then those of the transactions before it. */
  failure?: { index: number; reason: Shown };
}

export type Preview =
  | Effects
  /** No code runs, so the coin that is sent is all that moves. */
  | { sight: 'no-code' }
  /** PlatON's system contracts do nothing in a trial. */
  | { sight: 'system' }
  | { sight: 'none'; cause: 'silence' | 'unsupported' | 'system' };

export interface Findings {
  known: Known;
  /** Absent in a family that tries nothing out. */
  preview?: Preview;
  /** For each transaction that a Safe carries out, the trial of its steps. */
  safes?: (Findings | undefined)[];
  /** The hash that the owners have signed, if the first transaction is a Safe's. */
  safeHash?: { hash: Hex; nonce?: bigint };
  /** The account has pending transactions, which the node's state lacks. */
  isBehind?: boolean;
  /** The node's estimate for the first transaction failed, and the review says so already. */
  isRefused?: boolean;
}
