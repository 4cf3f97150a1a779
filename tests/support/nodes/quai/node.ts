// A stand-in for a go-quai node of the Cyprus-1 zone. It decodes and verifies with the official
// SDK, and refuses what go-quai's API and pool refuse.
import { getAddress, getBytes, parseQuai, QuaiTransaction, toQuantity } from 'quais';
import { callRpc, listenRpc, rpcError } from '../../system/server.ts';
import { FLAT_FIELDS, quaiBlock } from './block.ts';
import { isLocal, refusal, startQuaiEvm } from './evm.ts';

/** The first Quai accounts of the test phrase. The first is funded. */
export const QUAI_ALICE = '0x00567E10B175ee3CEb16bFC6E9595d8B9b719C36';
export const QUAI_BOB = '0x0070F00c41dDDA11F815aEaB0EBF5a03e0Af0DAF';

export const BASE_FEE = 1_000_000_000n;
const BLOCK_GAS = 12_000_000n;
const FEE_CAP = parseQuai('10000');
const MAX_LOG_RANGE = 10_000;
const UNMINED = { blockHash: null, blockNumber: null, transactionIndex: null };

function checksummed(address: string) {
  if (address !== getAddress(address.toLowerCase())) throw refusal('address has invalid checksum');
  if (!isLocal(address)) throw refusal('Address belongs to other zone');
  return address;
}

function required(block: unknown) {
  if (typeof block !== 'string') throw rpcError(-32602, 'missing value for required argument 1');
  return block;
}

function decode(raw: string) {
  try {
    const decoded = QuaiTransaction.from(raw);
    if (decoded.type !== 0 || decoded.serialized !== raw) throw new Error('not canonical');
    const { hash, from, to, data, accessList, signature } = decoded;
    const quantities = ['type', 'nonce', 'gasPrice', 'value', 'chainId'].map((name) => [
      name,
      toQuantity(decoded[name]),
    ]);
    return {
      ...{ hash, from, to, input: data, accessList, gas: toQuantity(decoded.gasLimit) },
      ...{ v: toQuantity(signature.yParity), r: signature.r, s: signature.s },
      ...Object.fromEntries(quantities),
    };
  } catch {
    throw refusal('proto:\u00a0cannot parse invalid wire-format data');
  }
}

function intrinsicGas({ to, input, accessList }) {
  const data = getBytes(input).reduce((gas, byte) => gas + (byte ? 16 : 4), 0);
  const keys = accessList.flatMap(({ storageKeys }) => storageKeys);
  return BigInt((to ? 21_000 : 53_000) + data + 2400 * accessList.length + 1900 * keys.length);
}

export async function startQuaiNode(chainId = 1337) {
  const evm = await startQuaiEvm();
  await evm.rpc('anvil_setBalance', QUAI_ALICE, toQuantity(parseQuai('10000')));
  const pool = new Map();
  const mined = new Map();
  /** Anvil has hashes of its own for the transactions that it ran. */
  const quaiHashes = new Map();
  let isMining = true;
  /** The pool goes by the first, and the suggested price by the second. */
  const baseFees = { latest: BASE_FEE, next: BASE_FEE };

  const slotOf = (from: string, nonce: unknown) => `${from} ${Number(nonce)}`;
  const minedCount = async (address: string) =>
    Number(await evm.rpc('eth_getTransactionCount', address, 'latest'));
  const toLog = (log) => ({ ...log, transactionHash: quaiHashes.get(log.transactionHash) });

  async function mineFrom(from: string) {
    const slot = slotOf(from, await minedCount(from));
    const transaction = pool.get(slot);
    if (!transaction) return;
    const receipt = await evm.execute({ ...transaction, data: transaction.input });
    const { hash, to } = transaction;
    quaiHashes.set(receipt.transactionHash, hash);
    const { blockHash, blockNumber, transactionIndex, logs, logsBloom, status } = receipt;
    const { contractAddress, cumulativeGasUsed, effectiveGasPrice, gasUsed } = receipt;
    const place = { blockHash, blockNumber, transactionIndex };
    mined.set(hash, {
      transaction: { ...transaction, ...place },
      receipt: {
        ...{ ...place, type: '0x0', transactionHash: hash, from, to, status, contractAddress },
        ...{ cumulativeGasUsed, effectiveGasPrice, gasUsed, logs: logs.map(toLog), logsBloom },
      },
    });
    pool.delete(slot);
    await mineFrom(from);
  }

  async function accept(raw: string) {
    const transaction = decode(raw);
    const { from, nonce, hash } = transaction;
    const [gas, price, value] = [transaction.gas, transaction.gasPrice, transaction.value].map(
      BigInt,
    );
    const rival = pool.get(slotOf(from, nonce));
    if (gas * price > FEE_CAP) {
      const fee = (Number(gas * price) / 1e18).toFixed(2);
      throw refusal(`tx fee (${fee} ether) exceeds the configured cap (10000.00 ether)`);
    }
    if (Number(transaction.chainId) !== chainId) throw refusal('invalid chain id for signer');
    if (!hash.startsWith('0x00')) throw refusal('invalid sender');
    if (rival?.hash === hash) throw refusal('already known');
    if (gas > BLOCK_GAS)
      throw refusal(`exceeds block gas limit, tx: ${gas}, current limit: ${BLOCK_GAS}`);
    if (price < baseFees.latest)
      throw refusal(`tx has incorrect or low gas price, have ${price}, want ${baseFees.latest}`);
    if (Number(nonce) < (await minedCount(from))) throw refusal('nonce too low');
    if (BigInt(await evm.rpc('eth_getBalance', from, 'latest')) < value + gas * price)
      throw refusal('insufficient funds for gas * price + value');
    if (gas < intrinsicGas(transaction)) throw refusal('intrinsic gas too low');
    if (rival && price < (BigInt(rival.gasPrice) * 105n) / 100n)
      throw refusal('replacement transaction underpriced');
    pool.set(slotOf(from, nonce), transaction);
    if (isMining) await mineFrom(from);
    return hash;
  }

  async function transactionCount(address: string, block: string) {
    let count = await minedCount(checksummed(address));
    while (required(block) === 'pending' && pool.has(slotOf(address, count))) count++;
    return toQuantity(count);
  }

  async function flatBlockAt(tag: string, isFull: unknown) {
    if (typeof isFull !== 'boolean') throw rpcError(-32602, 'invalid argument 1');
    const block = await evm.rpc('eth_getBlockByNumber', tag, false);
    if (!block) return null;
    const hashes = block.transactions.flatMap((hash) => quaiHashes.get(hash) ?? []);
    const transactions = isFull ? hashes.map((hash) => mined.get(hash).transaction) : hashes;
    const shared = Object.entries(block).filter(([name]) => FLAT_FIELDS.includes(name));
    return {
      ...Object.fromEntries(shared),
      baseFeePerGas: toQuantity(baseFees.latest),
      transactions,
    };
  }

  async function logs({ nodeLocation: _location, ...filter }) {
    if (Number(filter.toBlock) - Number(filter.fromBlock) > MAX_LOG_RANGE)
      throw refusal(`filter range must be less than or equal to ${MAX_LOG_RANGE}`);
    const head = await evm.rpc('eth_blockNumber');
    if (Number(filter.toBlock) > Number(head)) filter.toBlock = head;
    if (Number(filter.fromBlock) > Number(head)) return [];
    return (await evm.rpc('eth_getLogs', filter)).map(toLog);
  }

  const methods = {
    quai_chainId: () => toQuantity(chainId),
    quai_listRunningChains: () => [[0, 0]],
    quai_gasPrice: () => toQuantity((baseFees.next * 6n) / 5n),
    quai_blockNumber: () => evm.rpc('eth_blockNumber'),
    quai_clientVersion: () => 'go-quai/stand-in',
    quai_getLockedBalance: () => '0x0',
    quai_getBlockByNumber: (...params) =>
      flatBlockAt(...params).then((flat) => flat && quaiBlock(flat)),
    quai_getBalance: (address, block) =>
      evm.rpc('eth_getBalance', checksummed(address), required(block)),
    quai_getCode: (address, block) => evm.rpc('eth_getCode', checksummed(address), required(block)),
    quai_getStorageAt: (address, key, block) =>
      evm.rpc('eth_getStorageAt', checksummed(address), key, required(block)),
    quai_getTransactionCount: transactionCount,
    quai_call: (call, block) => evm.rpc('eth_call', call, required(block)),
    quai_estimateGas: evm.estimateGas,
    quai_createAccessList: evm.createAccessList,
    quai_sendRawTransaction: accept,
    quai_getTransactionByHash(hash) {
      const waiting = [...pool.values()].find((transaction) => transaction.hash === hash);
      return waiting ? { ...waiting, ...UNMINED } : mined.get(hash)?.transaction;
    },
    quai_getTransactionReceipt: (hash) => mined.get(hash)?.receipt,
    quai_getLogs: logs,
    eth_getBlockByNumber: flatBlockAt,
    eth_getBalance: (address, block) => evm.rpc('eth_getBalance', address, required(block)),
  };
  const SAME_AS_ETH = `chainId gasPrice blockNumber call estimateGas getCode getTransactionCount
    getTransactionByHash getTransactionReceipt getLogs sendRawTransaction`;
  for (const name of SAME_AS_ETH.split(/\s+/)) methods[`eth_${name}`] = methods[`quai_${name}`];

  // One at a time, as a trial of a deployment changes anvil's state while it runs.
  let last = Promise.resolve();
  function inTurn(task: () => unknown) {
    const result = last.then(task);
    last = result.catch(() => {});
    return result;
  }

  const server = await listenRpc((method, params) => {
    if (!Object.hasOwn(methods, method))
      throw rpcError(-32601, `the method ${method} does not exist/is not available`);
    return inTurn(() => methods[method](...params));
  });

  return {
    url: server.url,
    chainId,
    baseFees,
    calls: server.calls,
    rpc: (method: string, ...params: unknown[]) => callRpc(server.url, method, params),
    /** Sets state directly, with anvil's own methods. */
    anvil: evm.rpc,
    /** While it is off, transactions wait in the pool. */
    setMining: (isOn: boolean) =>
      inTurn(async () => {
        isMining = isOn;
        if (isOn) for (const { from } of [...pool.values()]) await mineFrom(from);
      }),
    close() {
      server.close();
      evm.close();
    },
  };
}
