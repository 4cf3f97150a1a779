// The model chain as a Neo node. Nothing orders an account's transactions, and each soon expires.
import { decodeSigned } from '../../../../src/chains/neo/raw-transaction.ts';
import vectors from '../../../vectors/neo.json' with { type: 'json' };
import { jsonRpcFace, RpcError } from './json-rpc.ts';

const [PAYER, PAYEE] = vectors.accounts;
const SAID = {
  known: new RpcError(-503, 'Already in pool'),
  used: new RpcError(-501, 'Inventory already exists'),
  expired: new RpcError(-510, 'Expired transaction'),
  cheap: new RpcError(-500, 'Unclassified inventory verification error'),
  refused: new RpcError(-511, 'Insufficient funds'),
  odd: new RpcError(-32000, 'The relay failed'),
};
const UNKNOWN = new RpcError(-103, 'Unknown transaction');
const HALTED = { state: 'HALT', gasconsumed: '1000', notifications: [] };
/** The opcode that pushes 0. Those for 1 to 16 follow it. */
const PUSH0 = 0x10;

const methodsOf = ({ blocks, pooled, blockOf }, submit) => ({
  getversion: () => ({
    protocol: { network: 860_833_102, msperblock: 3000, maxvaliduntilblockincrement: 101 },
  }),
  getblockcount: () => blocks.length,
  getblock: (index) =>
    blocks[index]
      ? { index, tx: blocks[index].txs.map(({ hash }) => ({ hash })) }
      : new RpcError(-101, 'Unknown block'),
  invokescript: () => ({ ...HALTED, stack: [{ type: 'Integer', value: '100000000000' }] }),
  invokefunction: () => ({ ...HALTED, stack: [{ type: 'Integer', value: '100000000000' }] }),
  calculatenetworkfee: (base64) => ({ networkfee: `${base64.length * 750}` }),
  getrawtransaction: (hash) => (pooled(hash) || blockOf(hash) ? 'AA==' : UNKNOWN),
  gettransactionheight: (hash) => blockOf(hash)?.number ?? UNKNOWN,
  getapplicationlog: (hash) => (blockOf(hash) ? { executions: [{ vmstate: 'HALT' }] } : UNKNOWN),
  sendrawtransaction(base64) {
    const { tx, verdict } = submit(Buffer.from(base64, 'base64').toString('hex'));
    return SAID[verdict] ?? { hash: tx.hash };
  },
});

const clash = (one, other) =>
  one.conflicts.includes(other.hash) || other.conflicts.includes(one.hash);

export const neo = () => ({
  ...jsonRpcFace(methodsOf),
  ...{ networkId: 'neo3:mainnet', blockMs: 3000, payer: PAYER, payee: PAYEE.address, unit: 1n },
  clash,
  fit(tx, mined, { number }) {
    if (mined.some((other) => other === tx || clash(other, tx))) return 'used';
    return number > tx.lastBlock ? 'expired' : 'fits';
  },
  letExpire(chain) {
    for (let blocks = 0; blocks < 100; blocks++) chain.mine(0);
  },
  read({ raw }) {
    const { script, conflicts, networkFee, validUntilBlock } = decodeSigned(raw);
    const amount = BigInt(Number.parseInt(script.slice(2, 4), 16) - PUSH0);
    return { amount, conflicts, price: networkFee, lastBlock: Number(validUntilBlock) };
  },
});
