import { type Following, judgeBy } from '../shared/following.ts';
import { claimsOf } from './coins.ts';
import { askHead, forgetUsage, withIndexer } from './node.ts';
import { keepProof } from './proofs.ts';
import { findLoss, status } from './status.ts';
import { nameOf } from './wire.ts';

export const following: Following = {
  blockMs: 60_000,
  // It is mined by work, and no node names a final block.
  finalDepth: 20n,
  head: async (network) => ({ number: await askHead(network) }),
  async blockAt(number, network) {
    const hash = await withIndexer(network, (indexer) => indexer.hashOf(number), `block ${number}`);
    return hash ? { number, hash } : undefined;
  },
  claimsOf: (signed) =>
    Object.fromEntries(claimsOf(signed).map((claim) => [nameOf(claim), claim.spender])),
  async broadcast({ hash, raw }, network) {
    // Its change will be spent one day.
    await keepProof(hash, raw);
    await withIndexer(
      network,
      (indexer) => indexer.broadcast(raw),
      `broadcast ${hash}`,
      'broadcast',
    ).finally(forgetUsage);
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
