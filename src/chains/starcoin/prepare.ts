// What is left to decide when a transaction's turn comes.
import type { Sender } from '../shared/family.ts';
import { assertReplacesOnly, assertUnused } from '../shared/nonces.ts';
import type { Prepared } from './raw-transaction.ts';
import { askTurn } from './sequence.ts';
import { expiryTime, type Plan } from './transaction.ts';

export async function prepare(
  { expiry, sequence, replaces = [], ...fixed }: Plan,
  sender: Sender,
): Promise<Prepared> {
  const { now, mined, next } = await askTurn(sender);
  if (sequence !== undefined) {
    assertReplacesOnly(replaces, sequence, sender);
    assertUnused(sequence, mined, sender);
  }
  const nonce = sequence ?? next;
  const expiresAt = expiryTime(expiry, now);
  return { nonce, raw: { ...fixed, sender: sender.address, sequence: nonce, expiresAt } };
}
