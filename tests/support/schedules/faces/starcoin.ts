// The model chain as a Starcoin node.
import { decodePayload, transferOf } from '../../../../src/chains/starcoin/payload.ts';
import { decodeSigned } from '../../../../src/chains/starcoin/raw-transaction.ts';
import vectors from '../../../vectors/starcoin.json' with { type: 'json' };
import { BY_NONCE } from '../chain.ts';
import { jsonRpcFace, RpcError } from './json-rpc.ts';

const [PAYER, PAYEE] = vectors.accounts;
const SAID = {
  known: 'Transaction error (Already imported)',
  used: 'Transaction error (No longer valid)',
  expired: 'Transaction error (No longer valid)',
  cheap: 'Transaction error (Gas price too low to replace)',
  refused: 'Transaction error (Insufficient gas price. Min=2, Given=1)',
  odd: 'The pool did not answer',
};

const littleEndian = (number: number, bytes: number) =>
  `0x${Buffer.from(number.toString(16).padStart(bytes * 2, '0'), 'hex')
    .reverse()
    .toString('hex')}`;

const headerOf = ({ number, hash, time }) => ({
  ...{ number: `${number}`, timestamp: `${time}` },
  ...{ block_hash: `0x${hash}`, state_root: `0x${hash}` },
});

const describe = ({ hash, nonce, price = 1, expiresAt = 0 }) => ({
  transaction_hash: hash,
  raw_txn: {
    ...{ sender: PAYER.address, sequence_number: `${nonce}`, gas_unit_price: `${price}` },
    expiration_timestamp_secs: `${expiresAt / 1000}`,
  },
});

const methodsOf = ({ blocks, head, pool, pooled, blockOf, nextNonce }, submit) => ({
  'chain.id': () => ({ id: 1 }),
  'node.info': () => ({ now_seconds: head.time / 1000 }),
  'chain.info': () => ({ head: headerOf(head) }),
  'chain.get_block_by_number': (at) =>
    blocks[at] && { header: headerOf(blocks[at]), body: { Full: blocks[at].txs.map(describe) } },
  'chain.get_transaction_info'(hash) {
    const block = blockOf(hash);
    const place = block && { block_number: `${block.number}`, block_hash: `0x${block.hash}` };
    return place && { ...place, gas_used: '1000', status: 'Executed' };
  },
  'state.get_resource'(_address, type, { state_root: root }) {
    if (type.includes('Balance')) return { raw: littleEndian(1e15, 16) };
    const block = root ? blocks.find(({ hash }) => `0x${hash}` === root) : head;
    if (!block) return new RpcError(-32603, 'Missing node');
    return { raw: littleEndian(block.mined.length, 8) };
  },
  'contract.dry_run_raw': () => ({ status: 'Executed', gas_used: '1000', write_set: [] }),
  'txpool.gas_price': () => '1',
  'txpool.next_sequence_number': () => (nextNonce > head.mined.length ? nextNonce : null),
  'txpool.pending_txns_of_sender': () => pool.map(describe),
  'txpool.pending_txn': (hash) => pooled(hash) && describe(pooled(hash)),
  'txpool.submit_hex_transaction'(raw) {
    const { tx, verdict } = submit(raw);
    return verdict === 'taken' ? tx.hash : new RpcError(-32602, SAID[verdict]);
  },
});

export const starcoin = () => ({
  ...{ ...BY_NONCE, ...jsonRpcFace(methodsOf) },
  ...{ networkId: 'starcoin:1', blockMs: 5000, canReorg: true, hashPrefix: '0x' },
  ...{ payer: { ...PAYER, address: PAYER.displayAddress }, payee: PAYEE.displayAddress, unit: 1n },
  letExpire(chain) {
    chain.stalledMs = 1_800_000;
  },
  read(signed) {
    const { sequence, payload, gasPrice, expiresAt } = decodeSigned(signed);
    const amount = transferOf(decodePayload(payload))?.amount ?? 0n;
    return {
      nonce: Number(sequence),
      amount,
      price: gasPrice,
      expiresAt: Number(expiresAt) * 1000,
    };
  },
});
