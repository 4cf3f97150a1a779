// Facts that several families find in the same way.

import { type ErrorData, wordsOf } from '../../model/errors.ts';
import { type Fact, finding } from '../../model/facts.ts';
import { before } from '../../platform/deadline.ts';

/** Long enough for a node that is up. What the site sends itself can be signed without one. */
const OPTIONAL_ANSWER_MS = 3000;

/** Why it cannot be sent, where no other fact tells. */
export function unsendable(refusal: ErrorData): Fact {
  return finding('finding.unsendable', { reason: wordsOf(refusal) });
}

export function rivalFacts(rivals: { hash: string }[], nonce?: bigint): Fact[] {
  const hashes = rivals.map(({ hash }) => hash);
  return hashes.length > 0 ? [{ kind: 'rivals', hashes, nonce }] : [];
}

/** Nothing if the node fails or is slow. */
export function optionalAnswer<T>(asking: Promise<T>): Promise<T | undefined> {
  return before(performance.now() + OPTIONAL_ANSWER_MS, asking).catch(() => undefined);
}
