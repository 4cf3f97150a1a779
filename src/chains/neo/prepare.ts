// What is left to decide when a transaction's turn comes.
import type { Sender } from '../shared/family.ts';
import { askBlockCount } from './node.ts';
import { type Prepared, toPrepared } from './raw-transaction.ts';
import type { Plan } from './transaction.ts';

export async function prepare(
  { magic, expiry, ...plan }: Plan,
  { network, address }: Sender,
): Promise<Prepared> {
  const firstBlock = await askBlockCount(network);
  const validUntilBlock = 'atBlock' in expiry ? expiry.atBlock : firstBlock + expiry.afterBlocks;
  return { ...toPrepared({ ...plan, validUntilBlock }, magic, address), firstBlock };
}
