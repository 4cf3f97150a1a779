// A gateway's action, read into the same Intent as a site's request.

import {
  chainIdOf,
  readAddress,
  readCall,
  readMessage,
  readTypedData,
  type Signable,
} from '../../chains/evm/index.ts';
import { readArray, readLabel, readObject } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import type { Account } from '../../state/accounts/store.ts';
import { findNetwork } from '../../state/networks.ts';
import { say } from '../words.ts';
import { PAYING_FAMILY, type Step } from './store.ts';

/** `accounts` are those that the person chose for this payment. */
export async function readAction(value: unknown, accounts: Account[]): Promise<Step['intent']> {
  const action = readObject(value, 'action');
  if (action.type !== 'walletRpc') throw refusal(say('merchant.unknownAction'));
  const call = readObject(action.data, 'action');
  const networkId = readLabel(call.chain_id, 'chain', 80);
  const network = await findNetwork(networkId);
  if (network?.family !== PAYING_FAMILY)
    throw refusal(say('merchant.unknownChain', { chain: networkId }));

  function holder(named: unknown): SigningAccount {
    const address = readAddress(named, 'account');
    const account = accounts.find(({ addresses }) => addresses[PAYING_FAMILY] === address);
    if (!account) throw refusal(say('merchant.accountNotChosen', { address }));
    return { networkId, accountId: account.id, address };
  }
  const signing = (named: unknown, signable: Signable): Step['intent'] => ({
    kind: 'sign',
    ...holder(named),
    signable,
  });

  const method = readLabel(call.method, 'method', 80);
  const [first, second] = readArray(call.params, 'params');
  switch (method) {
    case 'eth_signTypedData':
    case 'eth_signTypedData_v3':
    case 'eth_signTypedData_v4':
      return signing(first, {
        kind: 'typed-data',
        data: readTypedData(second, 4, chainIdOf(network)),
      });
    case 'personal_sign':
      return signing(second, { kind: 'message', bytes: readMessage(first, 'message') });
    case 'eth_sendTransaction': {
      const fields = readObject(first, 'transaction');
      // Only the call is taken. With a nonce the gateway could displace another transaction, and
      // with a fee spend more than it shows.
      const transactions = [readCall(fields)];
      return { kind: 'transact', ...holder(fields.from), transactions, delivery: { to: 'node' } };
    }
    default:
      throw refusal(say('merchant.unknownMethod', { method }));
  }
}
