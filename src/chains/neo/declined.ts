// Some methods say no by returning false. The script runs on, and ends in HALT all the same.
import { isObject } from '../../model/fields.ts';
import { NEO_HASH } from './known-tokens.ts';
import type { CallMade } from './script.ts';

const VOTING = ['vote', 'registerCandidate', 'unregisterCandidate'];

export interface Declined {
  /** Its place among the calls, from 1. */
  number: number;
  isTransfer: boolean;
}

/** Any other method's false may be a mere answer. */
export const mayDecline = ({ contract, operation }: CallMade): boolean =>
  operation === 'transfer' || (contract === NEO_HASH && VOTING.includes(operation));

const isFalse = (item: unknown): boolean =>
  isObject(item) && item.type === 'Boolean' && item.value === false;

/** Each call leaves its result on the stack, unless it aborts on it. */
export function declinedIn(calls: CallMade[], stack: unknown): Declined[] {
  const results: unknown[] = Array.isArray(stack) ? stack : [];
  return [...calls.entries()]
    .filter(([, { abortOnFail }]) => !abortOnFail)
    .filter(([, call], at) => mayDecline(call) && isFalse(results[at]))
    .map(([at, { operation }]) => ({ number: at + 1, isTransfer: operation === 'transfer' }));
}
