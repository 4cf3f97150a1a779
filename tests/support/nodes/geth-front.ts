// Makes anvil answer as go-ethereum 1.17.10 does.
import { getAddress, Transaction } from 'ethers';
import { rpcError } from '../system/server.ts';
import * as geth from './geth-fork.ts';

const MOST_GAS = 2n ** 24n;
/** EIP-8037 charges 1,530 gas for a byte of new state: 120 for an account, and 64 for a word. */
const STATE_GAS = { account: 120n * 1530n, word: 64n * 1530n - 20_000n };

function objection(sent, { chainId, balance, count }) {
  const { gasLimit: gas, nonce } = sent;
  const [least, floor] = [geth.intrinsicGas(sent), 21_000n + geth.dataGas(sent.data, 10, 40)];
  const cost = geth.costOf(sent);
  if (sent.chainId === 0n) return 'only replay-protected (EIP-155) transactions allowed over RPC';
  if (gas > MOST_GAS) return `transaction gas limit too high (cap: ${MOST_GAS}, tx: ${gas})`;
  if (sent.chainId !== chainId)
    return `invalid sender: invalid chain id for signer: have ${sent.chainId} want ${chainId}`;
  if (gas < least) return `intrinsic gas too low: gas ${gas}, minimum needed ${least}`;
  if (gas < floor)
    return `insufficient gas for floor data gas cost: gas ${gas}, minimum needed ${floor}`;
  if (geth.tipOf(sent) === 0n)
    return 'transaction gas price below minimum: gas tip cap 0, minimum needed 1';
  if (nonce < count) return `nonce too low: next nonce ${count}, tx nonce ${nonce}`;
  return (
    cost > balance &&
    `insufficient funds for gas * price + value: balance ${balance}, tx cost ${cost}, overshot ${cost - balance}`
  );
}

/** What the accounts and storage words that a call creates cost under EIP-8037, beyond today's price. */
async function stateGas(call, rpc) {
  const options = { tracer: 'prestateTracer', tracerConfig: { diffMode: true } };
  const { pre, post } = await rpc('debug_traceCall', call, 'latest', options);
  let gas = 0n;
  for (const [address, { storage = {} }] of Object.entries(post)) {
    const { balance = 0, nonce, code, storage: before = {} } = pre[address] ?? {};
    const isNew = !BigInt(balance) && !nonce && !code && BigInt(address) > 0n;
    const words = Object.keys(storage).filter((slot) => !BigInt(before[slot] ?? 0));
    gas += (isNew ? STATE_GAS.account : 0n) + BigInt(words.length) * STATE_GAS.word;
  }
  return gas;
}

/** An `intercept` for a front. With `pricesState`, its estimates are those of EIP-8037. */
export function asGeth({ pricesState = false } = {}) {
  const admit = geth.gethPool(objection);

  /** It gives a hash for a delegated account's second transaction, and does not pool it. */
  async function broadcast(raw: string, rpc) {
    const sent = /^0x02/.test(raw) && Transaction.from(raw);
    const isDelegated = sent && /^0xef0100/.test(await rpc('eth_getCode', sent.from, 'latest'));
    if (!isDelegated) return admit(raw, rpc);
    const count = Number(await rpc('eth_getTransactionCount', sent.from, 'latest'));
    return sent.nonce > count ? sent.hash : admit(raw, rpc);
  }

  async function estimate(call, pass, rpc) {
    const [held, value] = [await rpc('eth_getBalance', call.from, 'latest'), call.value ?? 0].map(
      BigInt,
    );
    if (held < value) {
      throw geth.refusal(
        `failed with ${MOST_GAS} gas: insufficient funds for gas * price + value: address ${getAddress(call.from)} have ${held} want ${value}`,
      );
    }
    return geth.plus(await pass(), pricesState ? await stateGas(call, rpc) : 0n);
  }

  return async (method: string, params, pass, rpc) => {
    if (!/^(eth|net|web3)_/.test(method)) throw geth.absent(method);
    if (method === 'eth_sendRawTransaction') return broadcast(params[0], rpc);
    if (method === 'eth_estimateGas' && params[0].from) return estimate(params[0], pass, rpc);
    if (method === 'eth_getBalance' && (await geth.isPastHead(params[1], rpc)))
      throw geth.refusal('header not found');
    if (method === 'eth_getLogs' && (await geth.isPastHead(params[0].toBlock, rpc)))
      throw rpcError(-32602, 'block range extends beyond current head block');
    return pass();
  };
}
