// Makes anvil answer as a PlatON node does where the two differ.
import { bech32 } from '@scure/base';
import { getBytes, Transaction } from 'ethers';
import { rpcError } from '../system/server.ts';

const ABSENT = ['eth_simulateV1', 'eth_getBlockReceipts', 'eth_feeHistory'];

export const toBech32 = (address: string, prefix = 'lat') =>
  bech32.encode(prefix, bech32.toWords(getBytes(address)));

/** An `intercept` for a front. */
export async function asPlatonNode(method: string, params: string[], pass: () => Promise<unknown>) {
  if (ABSENT.includes(method) || !/^(eth|net|web3)_/.test(method))
    throw rpcError(-32601, `the method ${method} does not exist`);
  if (method === 'net_version') return '1';
  if (method === 'eth_sendRawTransaction') {
    const { type, gasPrice } = Transaction.from(params[0]);
    if (type !== 0) throw rpcError(-32000, 'transaction type not supported');
    if (gasPrice < 10n ** 9n) throw rpcError(-32000, 'transaction underpriced');
  }
  const result = await pass();
  if (!method.startsWith('eth_getBlockBy') || !result) return result;
  const {
    difficulty: _difficulty,
    mixHash: _mixHash,
    sha3Uncles: _sha3Uncles,
    uncles: _uncles,
    ...block
  } = result;
  return { ...block, timestamp: `0x${(BigInt(block.timestamp) * 1000n).toString(16)}` };
}
