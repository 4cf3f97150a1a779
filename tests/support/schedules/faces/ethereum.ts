// The model chain as an EVM node, and as go-quai.
import { decodeSigned } from '../../../../src/chains/evm/plan.ts';
import { decodeSigned as decodeQuai } from '../../../../src/chains/quai/wire.ts';
import quaiVectors from '../../../vectors/quai.json' with { type: 'json' };
import { BY_NONCE, FINAL_UNDER } from '../chain.ts';
import { jsonRpcFace, RpcError } from './json-rpc.ts';

const [PAYER, PAYEE] = quaiVectors.accounts;
const GWEI = '0x3b9aca00';
const hex = (number) => `0x${number.toString(16)}`;
const SAID = {
  known: 'already known',
  used: 'nonce too low',
  cheap: 'replacement transaction underpriced',
  refused: 'txpool is full',
  odd: 'failed to forward the transaction',
};

const describe = ({ hash, nonce, amount }) => ({
  ...{ hash, nonce: hex(nonce), from: PAYER.address },
  ...{ to: PAYEE.address, value: hex(amount), input: '0x' },
});

function methodsOf(chainId: number, namesFinal: boolean, view, submit) {
  const { blocks, head } = view;
  const at = (tag = 'latest') => (tag.startsWith('0x') ? blocks[Number(tag)] : head);
  return {
    chainId: () => hex(chainId),
    blockNumber: () => hex(head.number),
    gasPrice: () => GWEI,
    maxPriorityFeePerGas: () => GWEI,
    getBalance: () => hex(10n ** 24n),
    getCode: () => '0x',
    estimateGas: () => hex(21_000),
    createAccessList: () => ({ accessList: [] }),
    getTransactionCount(_address, tag) {
      if (tag === 'pending') return hex(view.nextNonce);
      return at(tag) ? hex(at(tag).mined.length) : new RpcError(-32000, 'header not found');
    },
    getBlockByNumber(tag, isFull) {
      if (tag === 'finalized' && !namesFinal) return new RpcError(-32602, 'invalid argument 0');
      const block = tag === 'finalized' ? blocks[Math.max(0, head.number - FINAL_UNDER)] : at(tag);
      if (!block) return null;
      const header = { number: hex(block.number), timestamp: hex(block.time / 1000) };
      return {
        ...{
          ...header,
          woHeader: header,
          header: { baseFeePerGas: GWEI },
          hash: `0x${block.hash}`,
        },
        ...{ baseFeePerGas: GWEI, gasLimit: hex(30_000_000) },
        transactions: block.txs.map((tx) => (isFull ? describe(tx) : tx.hash)),
      };
    },
    getTransactionReceipt(hash) {
      const block = view.blockOf(hash);
      const place = block && { blockNumber: hex(block.number), blockHash: `0x${block.hash}` };
      return (
        place && { ...place, status: '0x1', gasUsed: '0x1', effectiveGasPrice: GWEI, logs: [] }
      );
    },
    getTransactionByHash(hash) {
      const tx = view.pooled(hash) ?? view.blockOf(hash)?.txs.find((one) => one.hash === hash);
      return tx && describe(tx);
    },
    sendRawTransaction(raw) {
      const { tx, verdict } = submit(raw);
      return verdict === 'taken' ? tx.hash : new RpcError(-32000, SAID[verdict]);
    },
  };
}

function faceOf(prefix: string, chainId: number, namesFinal: boolean) {
  const withPrefix = (methods) =>
    new Proxy(methods, { get: (_, name: string) => methods[name.replace(`${prefix}_`, '')] });
  return {
    ...BY_NONCE,
    ...jsonRpcFace((view, submit) => withPrefix(methodsOf(chainId, namesFinal, view, submit))),
    ...{ payer: PAYER, payee: PAYEE.address, unit: 1n, canReorg: true, hashPrefix: '0x' },
  };
}

export const evm = (chance) => ({
  ...faceOf('eth', 1, chance.by(0.5)),
  ...{ networkId: 'eip155:1', blockMs: 2000 },
  read(signed) {
    const { value, feeCap } = decodeSigned(signed);
    return { nonce: Number(signed.nonce), amount: value, price: feeCap };
  },
});

export const quai = () => ({
  ...faceOf('quai', 9, false),
  ...{ networkId: 'quai:9', blockMs: 5000 },
  read(signed) {
    const { nonce, value, gasPrice } = decodeQuai(signed);
    return { nonce: Number(nonce), amount: value, price: gasPrice };
  },
});
