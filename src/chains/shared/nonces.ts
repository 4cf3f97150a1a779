// Which nonce a new transaction takes: the node's count is one witness, and our records another.
import { max } from '../../model/amount.ts';
import { Code, CodedError } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import type { Sender } from './family.ts';

/** The code that nodes refuse a transaction with. */
const NODE_REFUSAL = -32000;

/** `held` are the nonces of what is on its way. */
export function firstFreeNonce(
  nodeCount: bigint,
  { pending, unsent = [], firstUnused = 0n }: Sender,
  held = pending.map(({ nonce }) => nonce),
): bigint {
  let free = max(nodeCount, firstUnused);
  while (held.includes(free)) free++;
  // A pool may hold what a node said that it refused, and then the count includes it.
  for (const { nonce } of unsent)
    if (nonce < free && nonce >= firstUnused && !held.includes(nonce)) free = nonce;
  return free;
}

/** A given nonce may have been taken while its approval waited, by one that was never shown. */
export function assertReplacesOnly(shown: string[], nonce: bigint, sender: Sender): void {
  if (sender.pending.some((sent) => sent.nonce === nonce && !shown.includes(sent.hash)))
    throw new CodedError(Code.unavailable, say('outbox.nonceTaken', { nonce }));
}

/** A node says "nonce too low" of our own mined bytes too, so a stale nonce is caught before signing. */
export function assertUnused(
  nonce: bigint,
  minedCount: bigint,
  { firstUnused = 0n }: Sender,
): void {
  if (nonce < max(minedCount, firstUnused))
    throw new CodedError(NODE_REFUSAL, say('outbox.nonceUsed', { nonce }));
}
