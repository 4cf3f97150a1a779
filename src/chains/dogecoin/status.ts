import type { Holder } from '../shared/family.ts';
import type { Loss, TransactionStatus } from '../shared/following.ts';
import { spell } from './address.ts';
import { claimsOf } from './coins.ts';
import type { Indexer } from './indexer.ts';
import { forgetUsage, withIndexer } from './node.ts';
import type { Signed } from './transaction.ts';
import { nameOf } from './wire.ts';

/** Only a block counts. A rival that merely waits may yet be dropped, and this one mined. */
async function lossOf(
  signed: Signed,
  address: string,
  indexer: Indexer,
): Promise<Loss | undefined> {
  const unspent = new Set((await indexer.unspent(address)).map(nameOf));
  for (const claim of claimsOf(signed)) {
    const by = unspent.has(nameOf(claim)) ? undefined : await indexer.spenderOf(claim);
    // A parent of ours may spend what it was meant to.
    if (!by || (by === claim.spender && by !== signed.hash)) continue;
    const place = await indexer.placeOf(by);
    if (typeof place === 'object') return { block: place.block, by };
  }
  return undefined;
}

export function findLoss(signed: Signed, { network, address }: Holder): Promise<Loss | undefined> {
  return withIndexer(network, (indexer) => lossOf(signed, spell(address, network), indexer));
}

export function status(signed: Signed, { network, address }: Holder): Promise<TransactionStatus> {
  async function look(indexer: Indexer): Promise<TransactionStatus> {
    const place = await indexer.placeOf(signed.hash);
    if (place === 'waiting') return { state: place };
    if (place === 'unknown') {
      const loss = await lossOf(signed, spell(address, network), indexer);
      return { state: loss ? 'overtaken' : place };
    }
    await forgetUsage();
    return { state: 'mined', succeeded: true, ...place, fee: signed.ownFee };
  }
  return withIndexer(network, look, `status ${signed.hash}`);
}
