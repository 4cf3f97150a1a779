import type { Network } from '../../model/network.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import type { Holder, SignedTransaction } from '../shared/family.ts';
import type { TransactionStatus } from '../shared/following.ts';
import { spell } from './address.ts';
import { claimsOf } from './coins.ts';
import type { Indexer } from './indexer.ts';
import { forgetUsage, withIndexer } from './node.ts';
import type { Signed } from './transaction.ts';
import { nameOf } from './wire.ts';

const ALREADY_HELD = /already[ -](exists|known|in[ -])/i;

/** The tracker repeats this for as long as the indexer does not show the transaction. */
export async function broadcast({ hash, raw }: SignedTransaction, network: Network): Promise<void> {
  async function send(indexer: Indexer): Promise<void> {
    await indexer.broadcast(raw).catch((error: unknown) => {
      if (!(error instanceof NodeError && ALREADY_HELD.test(error.message))) throw error;
    });
    forgetUsage();
  }
  await withIndexer(network, send, `broadcast ${hash}`);
}

/** Only a block counts. A rival that merely waits may yet be dropped, and this one mined. */
async function isOvertaken(signed: Signed, address: string, indexer: Indexer): Promise<boolean> {
  const unspent = new Set((await indexer.unspent(address)).map(nameOf));
  for (const claim of claimsOf(signed)) {
    if (unspent.has(nameOf(claim)) || !(await indexer.isSpentInBlock(claim))) continue;
    // Asked last, since the block that spent it may be newer than our first look.
    if (typeof (await indexer.placeOf(claim.spender)) !== 'bigint') return true;
  }
  return false;
}

export function status(signed: Signed, { network, address }: Holder): Promise<TransactionStatus> {
  async function look(indexer: Indexer): Promise<TransactionStatus> {
    const place = await indexer.placeOf(signed.hash);
    if (place === 'waiting') return { state: place };
    if (place === 'unknown') {
      const isLost = await isOvertaken(signed, spell(address, network), indexer);
      return { state: isLost ? 'overtaken' : place };
    }
    forgetUsage();
    return { state: 'mined', succeeded: true, block: place, fee: signed.ownFee };
  }
  return withIndexer(network, look, `status ${signed.hash}`);
}
