// Samurai's `window.web3a`: the callback style of web3.js 0.20, for the calls that its sites make.
// Amounts come back as decimal strings, as there is no room here for a big-number library.
import { providerError } from './channel.ts';
import type { Provider } from './provider.ts';

type Fields = Record<string, unknown>;
type Callback = (error: unknown, result?: unknown) => void;

const TRANSACTION_QUANTITIES = ['value', 'gas', 'gasLimit', 'gasPrice', 'nonce'];
const RESULT_COUNTS = [
  'blockNumber',
  'transactionIndex',
  'gasUsed',
  'cumulativeGasUsed',
  'nonce',
  'gas',
];

function toQuantity(value: unknown): unknown {
  try {
    // A number goes by its shortest decimal form, which is what its author wrote: 1e23 is 10^23.
    const digits =
      typeof value === 'number' && Number.isInteger(value)
        ? value.toLocaleString('en', { useGrouping: false })
        : (value as bigint).toString(10);
    return `0x${BigInt(digits).toString(16)}`;
  } catch {
    // Left as it is, for the worker to refuse with the field's name.
    return value;
  }
}

function convert(fields: unknown, keys: string[], to: (value: unknown) => unknown): unknown {
  if (!fields) return fields;
  const copy: Fields = { ...fields };
  for (const key of keys)
    if (copy[key] !== undefined && copy[key] !== null) copy[key] = to(copy[key]);
  return copy;
}

const toDecimal = (value: unknown): string => `${BigInt(value as string)}`;
const toBlock = (block: unknown = 'latest'): unknown =>
  typeof block === 'number' ? toQuantity(block) : block;
const withCounts = (result: unknown): unknown => convert(result, RESULT_COUNTS, Number);

export function createWeb3a(provider: Provider): Fields {
  const toTransaction = (fields: unknown): unknown =>
    convert(
      { from: provider.selectedAddress ?? undefined, ...(fields as Fields) },
      TRANSACTION_QUANTITIES,
      toQuantity,
    );
  const atBlock = ([subject, block]: unknown[]): unknown[] => [subject, toBlock(block)];
  const transactionOnly = ([fields]: unknown[]): unknown[] => [toTransaction(fields)];

  const method =
    (
      name: string,
      toParams = (args: unknown[]): unknown[] => args,
      toResult = (result: unknown): unknown => result,
    ) =>
    (...args: unknown[]): void => {
      const callback = args.pop() as Callback;
      if (typeof callback !== 'function') {
        throw providerError({ code: 4200, message: `${name} needs a callback.` });
      }
      provider
        .request({ method: name, params: toParams(args) })
        .then(toResult)
        .then((result) => callback(null, result), callback);
    };

  return {
    currentProvider: provider,
    isConnected: provider.isConnected,
    version: { getNetwork: method('net_version') },
    net: { getListening: method('net_listening') },
    personal: { sign: method('personal_sign'), ecRecover: method('personal_ecRecover') },
    platon: {
      get accounts() {
        return provider.selectedAddress ? [provider.selectedAddress] : [];
      },
      get defaultAccount() {
        return provider.selectedAddress ?? undefined;
      },
      getAccounts: method('platon_accounts'),
      getCoinbase: method('platon_coinbase'),
      getBlockNumber: method('platon_blockNumber', undefined, Number),
      getGasPrice: method('platon_gasPrice', undefined, toDecimal),
      getBalance: method('platon_getBalance', atBlock, toDecimal),
      getTransactionCount: method('platon_getTransactionCount', atBlock, Number),
      getTransaction: method('platon_getTransactionByHash', undefined, withCounts),
      getTransactionReceipt: method('platon_getTransactionReceipt', undefined, withCounts),
      call: method('platon_call', ([fields, block]) => atBlock([toTransaction(fields), block])),
      estimateGas: method('platon_estimateGas', transactionOnly, Number),
      sendTransaction: method('platon_sendTransaction', transactionOnly),
      sendRawTransaction: method('platon_sendRawTransaction'),
      sign: method('platon_sign'),
    },
  };
}
