// The methods that use an account's key.
import { chainIdOf, readMessage } from '../../chains/evm/index.ts';
import { readQuaiAddress, readQuaiTypedData, readTransaction } from '../../chains/quai/index.ts';
import { invalid } from '../../model/errors.ts';
import { optional, readObject } from '../../model/fields.ts';
import type { Methods } from '../../pipeline/router/method.ts';
import { addressThenData, signIntent } from '../evm/signing.ts';
import { asking, signingAccount } from '../granted.ts';
import { readQuaiChainId } from './chains.ts';

/** Always under the message prefix, so even 32 bytes cannot be a transaction's digest. */
const prefixedSign = asking((params, view) => {
  const [data, address] = addressThenData(params);
  return signIntent(view, address, { kind: 'message', bytes: readMessage(data, 'data') });
});

/** Every version's name means EIP-712 as version 4 has it. */
const signTypedData = asking((params, view) => {
  const [given, address] = addressThenData(params);
  const data = readQuaiTypedData(given, chainIdOf(view.network));
  return signIntent(view, address, { kind: 'typed-data', data });
});

const sendTransaction = asking(([request], view) => {
  const fields = readObject(request, 'transaction');
  const from = optional(fields.from, 'from', readQuaiAddress);
  if (!from)
    throw invalid('from', 'it is missing, and without it quais drops the other fields too');
  const account = signingAccount(view, from);
  const named = optional(fields.chainId, 'chainId', readQuaiChainId);
  const current = chainIdOf(view.network);
  if (named !== undefined && named !== current)
    throw invalid('chainId', `it is ${named}, but this site is on chain ${current}`);
  const transactions = [readTransaction(fields)];
  return { kind: 'transact', ...account, transactions, delivery: { to: 'node' } };
});

export function signingMethods(prefix: string): Methods {
  return {
    [`${prefix}_sendTransaction`]: sendTransaction,
    [`${prefix}_sign`]: prefixedSign,
    [`${prefix}_signTypedData`]: signTypedData,
    [`${prefix}_signTypedData_v1`]: signTypedData,
    [`${prefix}_signTypedData_v3`]: signTypedData,
    [`${prefix}_signTypedData_v4`]: signTypedData,
  };
}
