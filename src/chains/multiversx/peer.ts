// The WalletConnect methods of the `mvx` namespace.
import { Code, CodedError, invalid } from '../../model/errors.ts';
import { optional, readArray, readList, readObject, readString } from '../../model/fields.ts';
import { referenceOf } from '../../model/network.ts';
import type { PeerProtocol, PeerQuestion, PeerView } from '../shared/peer.ts';
import { readAddress } from './address.ts';
import type { Signable } from './signable.ts';
import { type Draft, readTransaction, type Transaction } from './transaction.ts';

type Question = PeerQuestion<Signable, Draft>;

function askToSign(transactions: Transaction[], { network }: PeerView): Question {
  const address = transactions[0]?.sender;
  if (!address) throw invalid('transactions', 'expected at least one');
  const chainId = referenceOf(network.id);
  if (transactions.some(({ chainID }) => chainID !== chainId))
    throw invalid(
      'chainID',
      `the request is for chain ${chainId}, and a transaction names another`,
    );
  if (transactions.some(({ sender }) => sender !== address))
    throw new CodedError(Code.unauthorized, 'The transactions of a request must have one sender.');
  return { address, signable: { kind: 'transactions', transactions } };
}

function signerOf(params: unknown, { accounts }: PeerView): string {
  const { address } = readObject(params, 'params');
  return optional(address, 'address', readAddress) ?? accounts[0].address;
}

function askToLogIn(params: unknown, view: PeerView): Question {
  const address = signerOf(params, view);
  const token = readString(readObject(params, 'params').token, 'token');
  if (!token) throw invalid('token', 'it is empty');
  return { address, signable: { kind: 'message', text: address + token } };
}

export const peer: PeerProtocol<Signable, Draft> = {
  methods: {
    mvx_signTransaction: {
      ask: (params, view) =>
        askToSign([readTransaction(readObject(params, 'params').transaction, 'transaction')], view),
      reply: (result) => readArray(readObject(result, 'result').signatures, 'signatures')[0],
    },
    mvx_signTransactions: {
      ask(params, view) {
        const { transactions } = readObject(params, 'params');
        return askToSign(readList(transactions, 'transactions', readTransaction), view);
      },
    },
    mvx_signMessage: {
      ask(params, view) {
        const text = readString(readObject(params, 'params').message, 'message');
        return { address: signerOf(params, view), signable: { kind: 'message', text } };
      },
    },
    mvx_signNativeAuthToken: { ask: askToLogIn },
    mvx_signLoginToken: { ask: askToLogIn },
    mvx_cancelAction: { afterWithdrawing: () => null },
  },
};
