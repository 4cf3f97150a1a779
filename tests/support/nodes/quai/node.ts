// A stand-in for a go-quai node of the Cyprus-1 zone. It decodes and verifies with the official
// SDK, and refuses what go-quai's API and pool refuse.
import { getAddress, getBytes, parseQuai, QuaiTransaction, toQuantity } from 'quais';
import { callRpc, listenRpc, rpcError } from '../../system/server.ts';
import { quaiBlock } from './block.ts';
import { refusal, startQuaiEvm } from './evm.ts';

/** The first Quai accounts of the test phrase. The first is funded. */
export const QUAI_ALICE = '0x00567E10B175ee3CEb16bFC6E9595d8B9b719C36';
export const QUAI_BOB = '0x0070F00c41dDDA11F815aEaB0EBF5a03e0Af0DAF';

export const BASE_FEE = 1_000_000_000n;
const UNMINED = { blockHash: null, blockNumber: null, transactionIndex: null };

function checksummed(address: string) {
  if (address !== getAddress(address.toLowerCase())) throw refusal('address has invalid checksum');
  return address;
}

function required(block: unknown) {
  if (typeof block !== 'string') throw rpcError(-32602, 'missing value for required argument');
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
  } catch (error) {
    throw refusal(`invalid transaction: ${error.message}`);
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
    const { blockHash, blockNumber, transactionIndex, logs } = receipt;
    mined.set(hash, {
      transaction: { ...transaction, blockHash, blockNumber, transactionIndex },
      receipt: { ...receipt, type: '0x0', transactionHash: hash, from, to, logs: logs.map(toLog) },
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
    if (Number(transaction.chainId) !== chainId || !hash.startsWith('0x00'))
      throw refusal('invalid sender');
    if (rival?.hash === hash) throw refusal('already known');
    if (price < BASE_FEE) throw refusal('tx has incorrect or low gas price');
    if (Number(nonce) < (await minedCount(from))) throw refusal('nonce too low');
    if (BigInt(await evm.rpc('eth_getBalance', from, 'latest')) < value + gas * price)
      throw refusal('insufficient funds for gas * price + value');
    if (gas < intrinsicGas(transaction)) throw refusal('intrinsic gas too low');
    if (rival && price * 100n < BigInt(rival.gasPrice) * 105n)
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

  async function blockAt(tag: string, isFull: unknown) {
    if (typeof isFull !== 'boolean') throw rpcError(-32602, 'invalid argument 1');
    const block = await evm.rpc('eth_getBlockByNumber', tag, false);
    if (!block) return null;
    const hashes = block.transactions.flatMap((hash) => quaiHashes.get(hash) ?? []);
    return quaiBlock(block, isFull ? hashes.map((hash) => mined.get(hash).transaction) : hashes);
  }

  const methods = {
    quai_chainId: () => toQuantity(chainId),
    quai_listRunningChains: () => [[0, 0]],
    quai_gasPrice: () => toQuantity(BASE_FEE + BASE_FEE / 5n),
    quai_blockNumber: () => evm.rpc('eth_blockNumber'),
    quai_getBlockByNumber: blockAt,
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
    quai_getLogs: async ({ nodeLocation: _location, ...filter }) =>
      (await evm.rpc('eth_getLogs', filter)).map(toLog),
  };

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
