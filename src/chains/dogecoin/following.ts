import { type Following, judgeBy } from '../shared/following.ts';
import { claimsOf } from './coins.ts';
import type { Indexer } from './indexer.ts';
import { forgetUsage, withIndexer } from './node.ts';
import { forgetAnswers } from './reuse.ts';
import { findLoss, status } from './status.ts';
import { nameOf } from './wire.ts';

async function askHead(indexer: Indexer): Promise<bigint> {
  const number = await indexer.head();
  // A block is taken for final by the head, so its hash must not be from before that.
  forgetAnswers('block');
  return number;
}

export const following: Following = {
  blockMs: 60_000,
  // It is mined by work, and no node names a final block.
  finalDepth: 20n,
  head: async (network) => ({ number: await withIndexer(network, askHead, 'head') }),
  async blockAt(number, network) {
    const hash = await withIndexer(network, (indexer) => indexer.hashOf(number), `block ${number}`);
    return hash ? { number, hash } : undefined;
  },
  claimsOf: (signed) =>
    Object.fromEntries(claimsOf(signed).map((claim) => [nameOf(claim), claim.spender])),
  async broadcast({ hash, raw }, network) {
    await withIndexer(network, (indexer) => indexer.broadcast(raw), `broadcast ${hash}`).finally(
      forgetUsage,
    );
  },
  // As Dogecoin Core and BlockCypher word them.
  judge: judgeBy({
    echo: /already[ -](exists|known|in[ -])/i,
    refusal:
      /bad-txns|missing.inputs|mempool-(conflict|chain)|mempool (full|min fee)|insufficient (fee|priority)|relay fee|absurdly|dust|tx-size|scriptpubkey|scriptsig|script-verify|non-final|error validating transaction/i,
  }),
  status,
  findLoss,
};
