// What the allowances screen needs of a family.

import type { AsIs } from '../../model/review.ts';
import type { RecordKey, Words } from '../../model/words/say.ts';
import type { BlockRange } from './assets.ts';
import type { Holder, SignedTransaction } from './family.ts';

/** Where an account may have let another address take from it. */
export interface Permission {
  /** Up to an amount, every item of a collection, or one item. */
  kind: 'amount' | 'operator' | 'item';
  token: string;
  spender: string;
  tokenId?: bigint;
  /** The contract that keeps it, if that is not the token: Permit2. */
  via?: string;
}

/** A permission that is in force. */
export interface Allowance extends Permission {
  /** What it may take. */
  what: Words<RecordKey> | AsIs;
  isListed: boolean;
  /** Absent if the node did not say. */
  hasCode?: boolean;
  /** For one that ends by itself. */
  until?: Words<RecordKey> | AsIs;
}

export const permissionKey = ({ kind, token, spender, tokenId, via }: Permission): string =>
  [kind, token, spender, tokenId, via].join(' ');

export interface AllowanceReader<Transaction = unknown> {
  inSigned(signed: SignedTransaction): Permission[];
  /** Some nodes search only contracts that are named: `onlyListed` names the owner's tokens. */
  inBlocks(range: BlockRange, owner: Holder, onlyListed: boolean): Promise<Permission[]>;
  /** Those that are neither in force nor unread have ended. */
  read(
    permissions: Permission[],
    owner: Holder,
  ): Promise<{ live: Allowance[]; unread: Permission[] }>;
  revocation(permission: Permission): Transaction;
}
