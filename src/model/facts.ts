// What was found out about a request. No fact says how grave it is: that is the policy's to decide.

import type { Amount } from './amount.ts';
import type { Review, Row, Shown } from './review.ts';
import type { FINDINGS } from './words/en/findings.ts';
import { type ArgsOf, say, type Words } from './words/say.ts';

/** An address that is paid, in its family's canonical form. */
export interface Recipient {
  kind: 'recipient';
  address: string;
  /** The zero address, a token's own contract, or a contract that is paid with no call. */
  is?: 'zero' | 'token' | 'contract';
}

/** Somebody is allowed to take more from the account than before. */
export interface AllowanceFact {
  kind: 'allowance';
  spender: string;
  token?: string;
  /** As the token gives it. */
  symbol?: string;
  reach: 'amount' | 'unlimited' | 'collection';
  /** `unknown` if the node did not say. Absent until it has been asked. */
  spenderIs?: 'contract' | 'account' | 'unknown';
}

/** Of the coin, for the whole request, and only what this account pays. */
export interface FeeFact {
  kind: 'fee';
  /** What it can cost at the price that it offers. */
  offered: bigint;
  /** The same at the network's price or, for a replacement, at the least that outbids. */
  usual: bigint;
}

export type FindingKey = keyof typeof FINDINGS;

/** What only one family or feature can find. The policy's table gives each key its level. */
export interface Finding {
  kind: 'finding';
  words: Words<FindingKey>;
}

export type Fact = (
  | Recipient
  | AllowanceFact
  | FeeFact
  /** A token that the request touches, under the symbol that it gives itself. */
  | { kind: 'token'; address: string; symbol: string }
  /** A trade pays this token to somebody other than the account. */
  | { kind: 'output'; address: string; token: Shown }
  /** Nearly all that a Safe holds of an asset leaves it. With no `recipients`, the call names none. */
  | { kind: 'drain'; amount: Amount; held: Amount; recipients: string[] }
  /** Of the coin: what the account can spend, and what the request takes with its fee. */
  | {
      kind: 'funds';
      held: bigint;
      needed: bigint;
      /** No node takes it from an account that holds less than this. */
      upFront?: bigint;
    }
  /** With `index`, only a later transaction of a batch failed. */
  | { kind: 'failed-trial'; reason: Shown; index?: number }
  /** Pending transactions of which none is mined if this is. With no `nonce`, they share coins. */
  | { kind: 'rivals'; hashes: string[]; nonce?: bigint }
  /** It takes the place of one like it, which was reported as not sent and could still be mined. */
  | { kind: 'retry' }
  /** One like it, signed `at` this time and reported as not sent, is pending or mined after all. */
  | { kind: 'went-out'; at: number }
  /** One like it has lost its place, but to a block that is not final, or that no node shows. */
  | { kind: 'may-return' }
  | Finding
) & {
  /** Its transaction's number, from 1, where the review shows several under their numbers. */
  place?: number;
};

/** A review before the policy has seen it. Its `changes` are facts too. */
export interface Report extends Omit<Review, 'warnings'> {
  facts?: Fact[];
  warnings?: never;
}

export function finding<Key extends FindingKey>(key: Key, ...args: ArgsOf<Key>): Finding {
  return { kind: 'finding', words: say(key, ...args) };
}

export function withFacts(report: Report, facts: Fact[], rows: Row[] = []): Report {
  return { ...report, rows: [...report.rows, ...rows], facts: [...(report.facts ?? []), ...facts] };
}
