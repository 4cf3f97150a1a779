// Calls that go on to the node. Only those listed here do.
import { looksLikeAddress, node, respellAddresses, toHexSpelling } from '../../chains/evm/index.ts';
import { invalid } from '../../model/errors.ts';
import { isObject, readBytes, readObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Method, Methods } from '../../pipeline/router/method.ts';
import type { Namespace } from '../connection.ts';

type FirstParam = (value: unknown) => unknown;

function address(value: unknown): string {
  if (!looksLikeAddress(value))
    throw invalid('address', 'expected 0x or xdc and 40 hex digits, or lat1… or atp1…');
  return toHexSpelling(value, 'address');
}

function hash(value: unknown): string {
  const bytes = readBytes(value, 'hash');
  if (bytes.length !== 66) throw invalid('hash', 'expected 32 bytes');
  return bytes;
}

const object: FirstParam = (value) => readObject(value, 'params[0]');

/** Each method, after its `eth_`, with the reader of its first parameter. The node judges the rest. */
const READS: Record<string, FirstParam | undefined> = {
  blobBaseFee: undefined,
  blockNumber: undefined,
  call: object,
  createAccessList: object,
  estimateGas: object,
  feeHistory: undefined,
  gasPrice: undefined,
  getBalance: address,
  getBlockByHash: hash,
  getBlockByNumber: undefined,
  getBlockReceipts: undefined,
  getBlockTransactionCountByHash: hash,
  getBlockTransactionCountByNumber: undefined,
  getCode: address,
  getLogs: object,
  getProof: address,
  getStorageAt: address,
  getTransactionByBlockHashAndIndex: hash,
  getTransactionByBlockNumberAndIndex: undefined,
  getTransactionByHash: hash,
  getTransactionCount: address,
  getTransactionReceipt: hash,
  getUncleByBlockHashAndIndex: hash,
  getUncleByBlockNumberAndIndex: undefined,
  getUncleCountByBlockHash: hash,
  getUncleCountByBlockNumber: undefined,
  maxPriorityFeePerGas: undefined,
  protocolVersion: undefined,
  sendRawTransaction: (value) => readBytes(value, 'transaction'),
  simulateV1: object,
  syncing: undefined,
};

const UNPREFIXED_READS = ['net_listening', 'net_peerCount', 'web3_sha3'];

/** PlatON's blocks have none, and ethers 6 cannot read a block without. */
function withDifficulty(block: unknown): unknown {
  return isObject(block) ? { ...block, difficulty: block.difficulty ?? '0x0' } : block;
}

/** The node is spoken to in `0x`. Its answer comes back in `0x`, or in the namespace's spelling. */
export async function relay(
  network: Network,
  method: string,
  params: unknown[],
  respelling: Namespace | undefined,
): Promise<unknown> {
  const result = await node.call(
    network,
    method,
    respellAddresses(params, toHexSpelling) as unknown[],
  );
  const whole = method.startsWith('eth_getBlockBy') ? withDifficulty(result) : result;
  return respellAddresses(whole, (spelt, field) => {
    const hex = toHexSpelling(spelt, field);
    return respelling ? respelling.spell(hex, network) : hex;
  });
}

export function readMethods(prefix: string, respelling: Namespace | undefined): Methods {
  const forward = (method: string, readFirst?: FirstParam): Method => ({
    access: 'anyone',
    answer: (params, { network }) =>
      relay(
        network,
        method,
        readFirst ? [readFirst(params[0]), ...params.slice(1)] : params,
        respelling,
      ),
  });
  return Object.fromEntries([
    ...Object.entries(READS).map(([name, readFirst]) => [
      `${prefix}_${name}`,
      forward(`eth_${name}`, readFirst),
    ]),
    ...UNPREFIXED_READS.map((name) => [name, forward(name)]),
  ]);
}
