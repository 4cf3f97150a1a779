// A model chain with one account. It knows no wire format: each family's face gives it its rules.

/** No reorg is deeper than this, and no node further behind. Together they stay short of final. */
export const MOST_UNDONE = 3;
export const FINAL_UNDER = 8;
const FIRST_TIME = 1_700_000_000_000;

/** `fit(tx, mined, block)` is `fits`, `early`, `used` or `expired`. */
export function createChain({ fit, clash, blockMs }, chance) {
  const genesis = { number: 0, hash: chance.hex(32), time: FIRST_TIME, txs: [], mined: [] };

  function extend(blocks, offered) {
    const parent = blocks.at(-1);
    const [number, time] = [parent.number + 1, parent.time + blockMs + chain.stalledMs];
    const block = { number, time, hash: chance.hex(32), txs: [], mined: parent.mined };
    chain.stalledMs = 0;
    for (let left = offered; ; ) {
      const next = left.find((tx) => fit(tx, block.mined, block) === 'fits');
      if (!next) break;
      left = left.filter((tx) => tx !== next);
      block.txs.push(next);
      block.mined = [...block.mined, next];
      chain.everMined.add(next.hash);
    }
    return [...blocks, block];
  }

  function adopt(blocks) {
    chain.blocks = blocks;
    chain.past = [blocks, ...chain.past.slice(0, MOST_UNDONE)];
    chain.pool = chain.pool.filter((tx) => ['fits', 'early'].includes(fitOn(blocks, tx)));
  }

  function fitOn(blocks, tx) {
    const { number, time, mined } = blocks.at(-1);
    return fit(tx, mined, { number: number + 1, time: time + 1 });
  }

  /** Any bytes that have left the wallet may reach a miner, at any time. */
  const offer = (poolOdds: number, strayOdds: number) => [
    ...chain.seen.filter(() => chance.by(strayOdds)),
    ...chain.pool.filter(() => chance.by(poolOdds)),
  ];

  const chain = {
    blocks: [genesis],
    /** The chain as it was, newest first: what a node that is behind still believes. */
    past: [[genesis]],
    pool: [],
    seen: [],
    everMined: new Set(),
    /** The next block is this much later than usual. */
    stalledMs: 0,
    mined: () => chain.blocks.at(-1).mined,
    mine: (poolOdds = 1, strayOdds = 0) => adopt(extend(chain.blocks, offer(poolOdds, strayOdds))),
    include: (tx) => adopt(extend(chain.blocks, [tx])),

    reorg() {
      const depth = Math.min(chance.between(1, MOST_UNDONE), chain.blocks.length - 1);
      const orphans = chain.blocks.slice(chain.blocks.length - depth).flatMap(({ txs }) => txs);
      if (chance.by(0.5)) chain.pool = [...orphans, ...chain.pool];
      let blocks = chain.blocks.slice(0, chain.blocks.length - depth);
      for (let left = depth + chance.between(0, 1); left > 0; left--)
        blocks = extend(blocks, offer(0.4, 0.3));
      adopt(blocks);
    },

    /** What a node with these blocks says: `taken`, `known`, `cheap`, `used` or `expired`. */
    submit(tx, blocks) {
      const verdict = fitOn(blocks, tx);
      if (verdict === 'used' || verdict === 'expired') return verdict;
      if (chain.pool.includes(tx)) return 'known';
      const rivals = chain.pool.filter((other) => clash(other, tx));
      if (rivals.some(({ price }) => price >= tx.price)) return 'cheap';
      chain.pool = [...chain.pool.filter((other) => !rivals.includes(other)), tx];
      return 'taken';
    },
  };
  return chain;
}

/** What one node knows. Its index by hash may be far behind its blocks. */
export function viewOf(blocks, pool, isIndexed) {
  const head = blocks.at(-1);
  const blockOf = (hash: string) =>
    isIndexed ? blocks.find(({ txs }) => txs.some((tx) => tx.hash === hash)) : undefined;
  const pooled = (hash: string) => pool.find((tx) => tx.hash === hash);
  let nextNonce = head.mined.length;
  while (pool.some(({ nonce }) => nonce === nextNonce)) nextNonce++;
  return { blocks, head, pool, blockOf, pooled, nextNonce };
}

/** The rules of a chain whose accounts number their transactions. */
export const BY_NONCE = {
  fit({ nonce, expiresAt = Infinity }, mined, { time }) {
    if (nonce < mined.length) return 'used';
    if (time >= expiresAt) return 'expired';
    return nonce > mined.length ? 'early' : 'fits';
  },
  clash: (one, other) => one.nonce === other.nonce,
  /** From another wallet that has the same key. */
  stranger: (mined) => ({ nonce: mined.length }),
};
