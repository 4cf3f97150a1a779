// The model chain as Blockbook, with coins in place of nonces.
import { scriptOf } from '../../../../src/chains/dogecoin/address.ts';
import * as wire from '../../../../src/chains/dogecoin/wire.ts';
import vectors from '../../../vectors/dogecoin.json' with { type: 'json' };

const [PAYER, PAYEE] = vectors.accounts;
const DOGE = 100_000_000n;
const OWN = scriptOf(PAYER.address);
const GENESIS = '1a91e3dace36e2be3bf030a65679fe82'.padEnd(64, '0');
const SAID = {
  known: 'txn-already-in-mempool',
  used: 'transaction already in block chain',
  cheap: 'insufficient fee',
  refused: 'insufficient priority',
  odd: 'Work queue depth exceeded',
};

/** By coin, of all that has been read. */
const worths = new Map<string, bigint>();

function read({ raw }) {
  const decoded = wire.decode(raw);
  const outputs = wire.outputsOf(decoded);
  const coins = wire.outpointsOf(decoded).map(wire.nameOf);
  for (const [at, { amount }] of outputs.entries())
    worths.set(`${wire.idOf(decoded)}:${at}`, amount);
  const price = coins.reduce((sum, coin) => sum + (worths.get(coin) ?? 0n), -wire.total(outputs));
  return { raw, coins, outputs, price, amount: outputs[0].script === OWN ? 0n : outputs[0].amount };
}

const source = [{ txid: 'ab'.repeat(32), index: 0 }];
const funds = wire.unsigned(
  source,
  [20n, 20n, 30n, 200n].map((doge) => ({ script: OWN, amount: doge * DOGE })),
);
const FUNDING = { ...read({ raw: wire.encode(funds) }), hash: wire.idOf(funds), coins: [] };

const spenderIn = (txs, coin: string) => txs.find(({ coins }) => coins.includes(coin));

function unspentAfter(txs) {
  return [FUNDING, ...txs].flatMap(({ hash: txid, outputs }) =>
    outputs
      .map(({ script, amount }, vout) => ({ txid, vout, script, value: `${amount}` }))
      .filter(({ script, vout }) => script === OWN && !spenderIn(txs, `${txid}:${vout}`)),
  );
}

const failure = (status: number, error: string) => ({ status, body: { error } });

function serve({ url, body }, { blocks, head, pool, pooled, blockOf }, submit) {
  const [, api, , kind, name] = url.pathname.split('/');
  if (!api) return { body: 'An explorer' };
  if (!kind) return { body: { blockbook: { bestHeight: head.number } } };
  if (kind === 'block-index') {
    const blockHash = name === '0' ? GENESIS : blocks[name]?.hash;
    return blockHash ? { body: { blockHash } } : failure(400, 'Block not found');
  }
  if (kind === 'utxo') {
    const free = unspentAfter(head.mined).filter((at) => !spenderIn(pool, `${at.txid}:${at.vout}`));
    return { body: free.map((coin) => ({ ...coin, confirmations: 1 })) };
  }
  if (kind === 'sendtx') {
    const { tx, verdict } = submit(body);
    return verdict === 'taken' ? { body: { result: tx.hash } } : failure(400, SAID[verdict]);
  }
  const minedAs = (txid: string) => [FUNDING, ...head.mined].find(({ hash }) => hash === txid);
  // A pool holds no transaction whose parent it lacks.
  const held = (txid: string) =>
    minedAs(txid) ?? (pooled(txid)?.coins.every((coin) => held(coin.slice(0, 64))) && pooled(txid));
  const tx = held(name);
  if (!tx) return failure(400, `Transaction '${name}' not found`);
  const block = tx === FUNDING ? blocks[0] : blockOf(name);
  const place = block && { confirmations: 1, blockHeight: block.number, blockHash: block.hash };
  const vout = tx.outputs.map((_, n) => ({
    spentTxId: spenderIn(head.mined, `${name}:${n}`)?.hash,
  }));
  return { body: { txid: name, hex: tx.raw, vout, ...place } };
}

export const dogecoin = () => ({
  ...{
    networkId: `bip122:${GENESIS.slice(0, 32)}`,
    blockMs: 15_000,
    canReorg: true,
    hasChange: true,
  },
  ...{ payer: PAYER, payee: PAYEE.address, unit: DOGE, serve, read },
  throttled: () => failure(429, 'Too many requests'),
  timedOut: () => failure(504, 'Gateway Timeout'),
  fit({ coins }, mined) {
    if (coins.some((coin) => spenderIn(mined, coin))) return 'used';
    const exists = (coin) => [FUNDING, ...mined].some(({ hash }) => coin.startsWith(hash));
    return coins.every(exists) ? 'fits' : 'early';
  },
  clash: (one, other) => one.coins.some((coin) => other.coins.includes(coin)),
  /** It spends the smallest coin, which the wallet is likeliest to have chosen, and leaves the rest. */
  stranger(mined) {
    const [smallest, ...others] = unspentAfter(mined).sort((a, b) => a.value - b.value);
    return others[0] && { coins: [`${smallest.txid}:${smallest.vout}`], outputs: [] };
  },
});
