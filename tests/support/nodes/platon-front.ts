// Makes anvil answer as PlatON-Go 1.5.0 does. Of its system contracts, it has only two refusals.
import { bech32 } from '@scure/base';
import { decodeRlp, getAddress, getBytes, keccak256, Transaction, toQuantity } from 'ethers';
import { rpcError } from '../system/server.ts';
import * as geth from './geth-fork.ts';

export const PLATON_FLAGS = ['--base-fee', '0'];
const GWEI = toQuantity(10n ** 9n);
const BLOCK_GAS = 201_600_000n;
const REMEMBERS_MS = 8000;
const LEAST_DELEGATION = 10n ** 19n;

export const toBech32 = (address: string, prefix = 'lat') =>
  bech32.encode(prefix, bech32.toWords(getBytes(address)));

const isSystem = (to?: string) => /^0x10{38}[1-6]$/.test(to);

function objection(sent, { chainId, balance, count }) {
  if (sent.chainId === 0n) return 'only replay-protected (EIP-155) transactions allowed over RPC';
  if (sent.chainId !== chainId) return 'invalid sender';
  if (sent.gasLimit > BLOCK_GAS) return 'exceeds block gas limit';
  if (sent.nonce < count) return 'nonce too low';
  if (geth.costOf(sent) > balance) return 'insufficient funds for gas * price + value';
  if (sent.gasLimit < geth.intrinsicGas(sent)) return 'intrinsic gas too low';
  const isUnreadable = isSystem(sent.to) && /^0x[0-9ab]/.test(sent.data);
  return (
    isUnreadable &&
    'the tx data is invalid: decode tx data is err: rlp: expected input list for [][]uint8'
  );
}

async function checkEstimate({ from, to, data, value = 0 }, rpc) {
  const held = from && BigInt(await rpc('eth_getBalance', from, 'latest'));
  if (from && held < BigInt(value)) {
    throw geth.refusal(
      `err: insufficient funds for gas * price + value: address ${getAddress(from)} have ${held} want ${BigInt(value)} (supplied gas 25010499)`,
    );
  }
  if (!isSystem(to) || !/^0xf8..838203ec/.test(data)) return;
  if (BigInt(decodeRlp(decodeRlp(data)[3])) >= LEAST_DELEGATION) return;
  const cause = { code: 301105, message: 'Delegate deposit is insufficient' };
  throw rpcError(4, 'inner contract exec failed', cause);
}

function checkCaller([{ from }, _block, overrides = {}]) {
  const [, { code } = {}] =
    Object.entries(overrides).find(([address]) => address.toLowerCase() === from?.toLowerCase()) ??
    [];
  if (!code) return;
  throw geth.refusal(
    `err: sender not an eoa: address ${getAddress(from)}, codehash: ${keccak256(code)} (supplied gas 50000000)`,
  );
}

/** With no `gas` it takes the estimate for the call, which the list's own cost then exceeds. */
async function accessList([call, block], rpc) {
  const { accessList: list, gasUsed } = await rpc('eth_createAccessList', call, block);
  const spelt = list.map((entry) => ({ ...entry, address: toBech32(entry.address) }));
  const isShort = list.length > 0 && BigInt(call.gas ?? 0) < BigInt(gasUsed);
  return { accessList: spelt, ...(isShort && { error: 'out of gas' }), gasUsed };
}

/**
 * An `intercept` for a front. While its `isCommitting` is set, what anvil holds as pending is in a
 * block that is not yet committed. `forget` stands for the seconds in which it remembers bytes.
 */
export function asPlatonNode() {
  const admit = geth.gethPool(objection);
  const seenAt = new Map<string, number>();

  async function broadcast(raw: string, rpc) {
    // It notes them before it judges them.
    if (Date.now() - seenAt.get(raw) < REMEMBERS_MS) throw geth.refusal('already known');
    seenAt.set(raw, Date.now());
    const { from, nonce } = Transaction.from(raw);
    if (node.isCommitting && nonce < Number(await rpc('eth_getTransactionCount', from, 'pending')))
      throw geth.refusal('nonce too low');
    return admit(raw, rpc);
  }

  async function node(method: string, params = [], pass, rpc) {
    if (!/^(eth|net|web3)_(?!simulateV1|getBlockReceipts)/.test(method)) throw geth.absent(method);
    if (params.includes('safe') || params.includes('finalized')) throw geth.unknownTag();
    if (method === 'eth_getTransactionCount' && (await geth.isPastHead(params[1], rpc)))
      throw geth.refusal('header not found');
    if (method === 'eth_call') checkCaller(params);
    if (method === 'eth_estimateGas') await checkEstimate(params[0], rpc);
    switch (method) {
      case 'net_version':
        return '1';
      case 'eth_gasPrice':
      case 'eth_maxPriorityFeePerGas':
        return GWEI;
      case 'eth_sendRawTransaction':
        return broadcast(params[0], rpc);
      case 'eth_createAccessList':
        return accessList(params, rpc);
      case 'eth_getTransactionByHash': {
        const sent = await pass();
        const isHidden = node.isCommitting && !sent?.blockNumber;
        return !sent || isHidden || admit.isReplaced(sent) ? null : sent;
      }
      case 'eth_getTransactionReceipt':
        return geth.only(geth.RECEIPT, await pass());
      case 'eth_getBlockByHash':
      case 'eth_getBlockByNumber': {
        const block = geth.only(geth.BLOCK, await pass());
        if (!block) return null;
        // Its nonce is a proof of 81 bytes.
        const nonce = `0x02${'ab'.repeat(80)}`;
        return { ...block, nonce, timestamp: toQuantity(BigInt(block.timestamp) * 1000n) };
      }
      default:
        return pass().catch(geth.withBareReverts);
    }
  }
  return Object.assign(node, { isCommitting: false, forget: () => seenAt.clear() });
}
