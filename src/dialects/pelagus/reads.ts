// Calls that go on to the node. Only those listed here do.
import { HOME_ZONE, node, readQuaiAddress } from '../../chains/quai/index.ts';
import { invalid } from '../../model/errors.ts';
import { isObject, readBytes, readObject, readQuantity, toQuantity } from '../../model/fields.ts';
import type { Method, Methods } from '../../pipeline/router/method.ts';
import { isUnasked } from '../../platform/node/unasked.ts';
import type { AskNode } from '../evm/filters.ts';
import { flattened } from './flat-block.ts';

type Param = (value: unknown) => unknown;

const address: Param = (value) => readQuaiAddress(value, 'address');
const object: Param = (value) => readObject(value, 'params[0]');
const bytes: Param = (value) => readBytes(value, 'transaction');
const asGiven: Param = (value) => value;
const flag: Param = (value) => value ?? false;

function hash(value: unknown): string {
  const read = readBytes(value, 'hash');
  if (read.length !== 66) throw invalid('hash', 'expected 32 bytes');
  return read;
}

/** Pelagus needs no block and takes a number for one. The node needs one, in hex. */
function block(value: unknown): unknown {
  return typeof value === 'number' ? toQuantity(readQuantity(value, 'block')) : (value ?? 'latest');
}

/** Each method, after its prefix, with the readers of its first parameters. The node judges the rest. */
const READS: Record<string, Param[]> = {
  blockNumber: [],
  calculateConversionAmount: [object],
  call: [object, block],
  createAccessList: [object],
  estimateGas: [object],
  feeHistory: [asGiven],
  gasPrice: [],
  getBalance: [address, block],
  getBlockByHash: [hash, flag],
  getBlockByNumber: [block, flag],
  getBlockTransactionCountByHash: [hash],
  getBlockTransactionCountByNumber: [block],
  getCode: [address, block],
  getHeaderByHash: [hash],
  getHeaderByNumber: [block],
  getLockedBalance: [address],
  getLogs: [object],
  getProof: [address, asGiven, block],
  getProtocolExpansionNumber: [],
  getStorageAt: [address, asGiven, block],
  getTransactionByBlockHashAndIndex: [hash],
  getTransactionByBlockNumberAndIndex: [block],
  getTransactionByHash: [hash],
  getTransactionCount: [address, block],
  getTransactionReceipt: [hash],
  getUncleByBlockHashAndIndex: [hash],
  getUncleByBlockNumberAndIndex: [block],
  getUncleCountByBlockHash: [hash],
  getUncleCountByBlockNumber: [block],
  listRunningChains: [],
  qiToQuai: [asGiven, block],
  quaiToQi: [asGiven, block],
  sendRawTransaction: [bytes],
};

const UNPREFIXED_READS: Record<string, Param[]> = {
  net_listening: [],
  net_peerCount: [],
  web3_sha3: [asGiven],
};

/** Pelagus takes a shard before the node's own parameters. `0x` stands for the account's zone. */
function withoutShard(params: unknown[], [readFirst, readSecond]: Param[]): unknown[] {
  const [first, ...rest] = params;
  if (typeof first !== 'string' || !/^0x[0-2]{0,2}$/.test(first)) return params;
  // A small number looks the same. It is a shard only if a block follows where a flag would.
  const mayBeNumber = readFirst === block || readFirst === asGiven;
  const blockFollows = readSecond === flag && ['string', 'number'].includes(typeof rest[0]);
  if (mayBeNumber && !blockFollows) return params;
  if (first !== '0x' && first !== '0x00')
    throw invalid('shard', `Valise reaches only ${HOME_ZONE}, which is 0x00`);
  return rest;
}

/**
 * quais reads a nonce in base ten, so any in hex is 0 to it, and it takes one transaction for the
 * replacement of another. It reads a number rightly, but for the number 0.
 */
function withPlainNonces(result: unknown): unknown {
  if (!isObject(result)) return result;
  const { nonce, transactions } = result;
  if (Array.isArray(transactions))
    return { ...result, transactions: transactions.map(withPlainNonces) };
  const count = 'input' in result ? Number(nonce) : 0;
  return count > 0 && Number.isSafeInteger(count) ? { ...result, nonce: count } : result;
}

/** Sites on ethers or viem expect Ethereum's flat shapes, which the node's own `eth_` methods give. */
export function askerIn(prefix: string): AskNode {
  if (prefix === 'quai')
    return (network, name, params) =>
      node.call(network, `quai_${name}`, params).then(withPlainNonces);
  return (network, name, params) =>
    node.call(network, `eth_${name}`, params).catch((error: unknown) => {
      if (!isUnasked(error, 'unserved')) throw error;
      return node.call(network, `quai_${name}`, params).then(flattened);
    });
}

function forward(ask: AskNode, name: string, readers: Param[]): Method {
  return {
    access: 'anyone',
    answer(given, { network }) {
      const params = withoutShard(given, readers);
      const read = readers.map((reader, index) => reader(params[index]));
      return ask(network, name, [...read, ...params.slice(read.length)]);
    },
  };
}

export function readMethods(prefix: string): Methods {
  return Object.fromEntries([
    ...Object.entries(READS).map(([name, readers]) => [
      `${prefix}_${name}`,
      forward(askerIn(prefix), name, readers),
    ]),
    // Pelagus answers this with the running zones, not with the node's own.
    [`${prefix}_nodeLocation`, forward(node.call, 'quai_listRunningChains', [])],
    ['web3_clientVersion', forward(node.call, 'quai_clientVersion', [])],
    ...Object.entries(UNPREFIXED_READS).map(([name, readers]) => [
      name,
      forward(node.call, name, readers),
    ]),
  ]);
}
