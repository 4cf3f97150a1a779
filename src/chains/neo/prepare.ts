// What is left to decide when a transaction's turn comes.
import type { Sender } from '../shared/family.ts';
import { askBlockCount } from './node.ts';
import { type Prepared, toPrepared } from './raw-transaction.ts';
import { LIFETIME_BLOCKS, type Plan } from './transaction.ts';

export async function prepare(
  { magic, ...plan }: Plan,
  { network, address }: Sender,
): Promise<Prepared> {
  const validUntilBlock = plan.validUntilBlock ?? (await askBlockCount(network)) + LIFETIME_BLOCKS;
  return toPrepared({ ...plan, validUntilBlock }, magic, address);
}
