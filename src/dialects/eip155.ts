// WalletConnect's namespace for EVM networks: the rows of `window.ethereum` that need no page.
import type { PeerView } from '../chains/shared/peer.ts';
import type { Namespace, SessionMethod } from '../pipeline/router/method.ts';
import { readParams } from '../pipeline/router/params.ts';
import { ethereum } from './ethereum.ts';

const SHARED = [
  'eth_chainId',
  'eth_sendTransaction',
  'eth_signTransaction',
  'personal_sign',
  'eth_sign',
  'eth_signTypedData',
  'eth_signTypedData_v3',
  'eth_signTypedData_v4',
  'wallet_addEthereumChain',
  'wallet_switchEthereumChain',
  'wallet_watchAsset',
];

const addresses = ({ accounts }: PeerView): string[] => accounts.map(({ address }) => address);

function sharedRow(name: string): [string, SessionMethod][] {
  const row = ethereum.methods.get(name);
  if (row && 'local' in row) return [[name, { answer: (_params, view) => row.local(view) }]];
  if (!row || !('ask' in row)) return [];
  const { ask, reply = (result) => result } = row;
  const method: SessionMethod = {
    ask: (params, view) => ask(readParams(params), view),
    reply: (result, _params, view) => reply(result, view),
  };
  return [[name, method]];
}

const accounts: SessionMethod = { answer: (_params, view) => addresses(view) };

export const eip155: Namespace = {
  family: 'evm',
  methods: new Map([
    ...SHARED.flatMap(sharedRow),
    ['eth_accounts', accounts],
    ['eth_requestAccounts', accounts],
  ]),
  events: ['chainChanged', 'accountsChanged'],
  chainEvent: 'chainChanged',
  accountsEvent: { name: 'accountsChanged', data: addresses },
};
