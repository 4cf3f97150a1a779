import type { Step } from '../../chains/shared/family.ts';
import type { ErrorData } from '../../model/errors.ts';
import type { Fact } from '../../model/facts.ts';
import type { ChosenFee, FeeOptions } from '../../model/fees.ts';
import type { Network } from '../../model/network.ts';
import type { Remarks, Review, Row } from '../../model/review.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import type { Token } from '../../model/token.ts';
import type { Asker } from '../../state/sites/asker.ts';
import type { PageAddress } from '../../state/sites/pages.ts';

/** A request, parsed once. The screen's review and the signer's input both come from this value. */
export type Intent = OwnIntent | AddedIntents[keyof AddedIntents];

/** A layer above adds a kind here with `declare module`, and the worker ties in its handler. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be added to
export interface AddedIntents {}

/** The kinds that the pipeline handles by itself. */
export type OwnIntent =
  /** `networkId` and `accountIds` are where the picker starts, and `networkIds` what it may choose. */
  | { kind: 'connect'; networkId: string; networkIds: string[]; accountIds?: string[] }
  /** `suggestedUrl` is a node that the site gave for a network that the wallet already has. */
  | {
      kind: 'switch-network';
      networkId: string;
      suggestedUrl?: string;
      /** Where a connected site is now. The person may let it move between the two. */
      fromId?: string;
    }
  | { kind: 'add-network'; network: Network }
  | { kind: 'watch-token'; token: Token }
  | ({ kind: 'sign'; signable: unknown } & SigningAccount)
  | ({
      kind: 'transact';
      transactions: unknown[];
      delivery: Delivery;
      /** The person's choice, which the check puts in place of the asker's. */
      fee?: ChosenFee;
      send?: OwnSend;
      /** The ids of refused transactions that this one is another try of. */
      retries?: string[];
    } & SigningAccount);

/** What the send screen knows beside its transaction. */
export interface OwnSend {
  to: string;
  token?: Token;
  note?: string;
  /** All of the coin goes: the check works out the amount that the fee leaves. */
  sweeps: boolean;
  /** A sweep that is sped up sends no more than it did. */
  atMost?: bigint;
  /** About the recipient. */
  rows: Row[];
  facts: Fact[];
}

/** What becomes of signed transactions. */
export type Delivery =
  | { to: 'node'; speedsUp?: string; cancels?: string }
  | { to: 'asker' }
  | { to: 'batch'; batchId: string };

/** A request that waits for an approval's outcome. */
export interface Waiter {
  /** Names the request, and the document or session that sent it. */
  id: string;
  /** A page's request lasts as long as the page, and a WalletConnect peer's until it expires. */
  page?: PageAddress;
  expiresAt?: number;
}

/** What the person chose beside pressing approve. */
export interface Decision {
  acknowledged?: boolean;
  option?: boolean;
  remember?: boolean;
  accountIds?: string[];
  networkId?: string;
}

/** A `problem` is why its check failed, as the person reads it. */
export type Verdict = { approved: Decision } | { refused: ErrorData; problem?: ErrorData };

export interface Approval {
  id: string;
  /** Its place in the approval window, from 1, or else `IN_PAGE`. */
  order: number;
  asker: Asker;
  waiters: Waiter[];
  intent: Intent;
  review: Review;
  /** Kept apart from the review, which a check writes anew. Read both through `wholeReview`. */
  remarks?: Remarks;
  /** Rises when the review changes. A press counts only for the revision that was on screen. */
  revision: number;
  needsCheck: boolean;
  /** Its asker has been turned down again and again, and the window offers to silence it. */
  isInsistent?: boolean;
  /** From the check: what will be signed, or why nothing can be. */
  checked?:
    | { steps: Step[]; fees: FeeOptions }
    /** With `fees` if a lower fee might do. */
    | { refusal: ErrorData; fees?: FeeOptions };
  checkedAt?: number;
  /** Why the last press signed nothing. The person may put that right, and press again. */
  setback?: ErrorData;
  /** Stored before it is acted on, so that a restarted worker finishes the same thing. */
  verdict?: Verdict;
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    approvals: { key: string; value: Approval; indexes: { order: number } };
  }
}

export function wholeReview({ review, remarks }: Approval): Review {
  if (!remarks) return review;
  const warnings = [...remarks.warnings, ...(review.warnings ?? [])];
  return { ...review, rows: [...remarks.rows, ...review.rows], warnings };
}

const FRESH_MS = 60_000;

/** How much longer a transaction's preview and fee may be relied on, in milliseconds. */
export function freshFor({ intent, checkedAt }: Approval): number {
  if (intent.kind !== 'transact' || checkedAt === undefined) return Infinity;
  // A clock that was put back makes nothing younger.
  return FRESH_MS - Math.abs(Date.now() - checkedAt);
}

/** The `order` of a review that one of the wallet's own pages draws. The window never has it. */
export const IN_PAGE = 0;

export const isInWindow = ({ order }: Approval): boolean => order !== IN_PAGE;

/** The Web Lock that a page holds while it draws a review. */
export const reviewLock = (id: string): string => `review ${id}`;
