// What geth and the nodes that were forked from it do alike, where anvil does otherwise.
// tests/unit/chains/evm/recorded.test.ts holds each stand-in to its node's own replies.
import { formatEther, getAddress, getBytes, Transaction, toQuantity } from 'ethers';
import { rpcError } from '../system/server.ts';

export const refusal = (text: string) => rpcError(-32000, text);
export const absent = (method: string) =>
  rpcError(-32601, `the method ${method} does not exist/is not available`);
export const unknownTag = () =>
  rpcError(-32602, 'invalid argument 0: hex string without 0x prefix');

export const capOf = (sent: Transaction) => sent.maxFeePerGas ?? sent.gasPrice;
export const tipOf = (sent: Transaction) => sent.maxPriorityFeePerGas ?? sent.gasPrice;
export const costOf = (sent: Transaction) => sent.gasLimit * capOf(sent) + sent.value;

export function dataGas(data = '0x', zero: number, other: number) {
  return BigInt(getBytes(data).reduce((gas, byte) => gas + (byte ? other : zero), 0));
}

export const intrinsicGas = ({ to, data }: Transaction, perByte = 16) =>
  (to ? 21_000n : 53_000n) + dataGas(data, 4, perByte);

/** The fields that a node gives, with a value for those that anvil lacks. */
export function only(fields: string, given?: object, lacking = {}) {
  const all = { ...lacking, ...given };
  return given && Object.fromEntries(fields.split(/\s+/).map((name) => [name, all[name]]));
}

export const RECEIPT = `blockHash blockNumber contractAddress cumulativeGasUsed effectiveGasPrice from
  gasUsed logs logsBloom status to transactionHash transactionIndex type`;
export const BLOCK = `baseFeePerGas extraData gasLimit gasUsed hash logsBloom miner nonce number
  parentHash receiptsRoot size stateRoot timestamp transactions transactionsRoot`;

export async function isPastHead(block: unknown, rpc) {
  return /^0x/.test(`${block}`) && BigInt(block) > BigInt(await rpc('eth_blockNumber'));
}

interface Account {
  chainId: bigint;
  balance: bigint;
  /** Its mined transactions, and those with the pending ones. */
  count: number;
  pendingCount: number;
}

/** `objection` gives the words with which the pool refuses a transaction, if it does. */
export function gethPool(objection: (sent: Transaction, account: Account) => string | false) {
  const taken = new Map<string, Transaction>();

  async function admit(raw: string, rpc) {
    if (!/^0x(0[124]|[c-f].)/.test(raw)) throw refusal('transaction type not supported');
    const sent = Transaction.from(raw);
    const fee = sent.gasLimit * capOf(sent);
    if (fee > 10n ** 18n) {
      const coins = Number(formatEther(fee)).toFixed(2);
      throw refusal(`tx fee (${coins} ether) exceeds the configured cap (1.00 ether)`);
    }
    const place = `${sent.from} ${sent.nonce}`;
    const earlier = taken.get(place);
    const held = earlier && (await rpc('eth_getTransactionByHash', earlier.hash));
    const rival = held && !held.blockNumber ? earlier : undefined;
    if (rival?.hash === sent.hash) throw refusal('already known');

    const count = async (block: string) =>
      Number(await rpc('eth_getTransactionCount', sent.from, block));
    const words = objection(sent, {
      chainId: BigInt(await rpc('eth_chainId')),
      balance: BigInt(await rpc('eth_getBalance', sent.from, 'latest')),
      count: await count('latest'),
      pendingCount: await count('pending'),
    });
    if (words) throw refusal(words);
    if (rival) {
      if ([capOf, tipOf].some((of) => of(sent) * 10n < of(rival) * 11n || of(sent) <= of(rival)))
        throw refusal('replacement transaction underpriced');
      await rpc('anvil_dropTransaction', rival.hash);
    }
    taken.set(place, sent);
    return rpc('eth_sendRawTransaction', raw);
  }
  /** anvil keeps a replaced transaction that waits behind a gap. */
  const isReplaced = ({ from, nonce, hash, blockNumber }) =>
    !blockNumber && (taken.get(`${getAddress(from)} ${Number(nonce)}`)?.hash ?? hash) !== hash;
  return Object.assign(admit, { isReplaced });
}

/** Before its newer versions, geth gave a revert with no data the code of any other error. */
export function withBareReverts(error) {
  const { code, data } = error.rpc ?? {};
  throw code === 3 && (data ?? '0x') === '0x' ? refusal('execution reverted') : error;
}

export const plus = (quantity: string, more: bigint) => toQuantity(BigInt(quantity) + more);
