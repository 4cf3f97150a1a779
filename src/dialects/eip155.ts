// WalletConnect's namespace for EVM networks: the rows of `window.ethereum` that need no page.
import type { PeerView } from '../chains/shared/peer.ts';
import type { Namespace, SessionMethod, SiteView } from '../pipeline/router/method.ts';
import { readParams } from '../pipeline/router/params.ts';
import { ethereum } from './ethereum.ts';
import { callsStatus, capabilities } from './evm/batches.ts';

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
  'wallet_sendCalls',
];

const addresses = ({ accounts }: PeerView): string[] => accounts.map(({ address }) => address);

function sharedRow(name: string): [string, SessionMethod][] {
  const row = ethereum.methods.get(name);
  if (row && 'local' in row) return [[name, { answer: (_params, view) => row.local(view) }]];
  if (!row) return [];
  if ('answer' in row) return [];
  const { ask, reply = (result) => result } = row;
  const method: SessionMethod = {
    ask: (params, view) => ask(readParams(params), view),
    reply: (result, _params, view) => reply(result, view),
  };
  return [[name, method]];
}

function answering(answer: (params: unknown[], view: SiteView) => unknown): SessionMethod {
  return { answer: (params, view) => answer(readParams(params), view) };
}

const accounts: SessionMethod = { answer: (_params, view) => addresses(view) };

export const eip155: Namespace = {
  family: 'evm',
  methods: new Map([
    ...SHARED.flatMap(sharedRow),
    [
      'wallet_getCapabilities',
      answering((params, view) => capabilities(params, view, ethereum.serves)),
    ],
    ['wallet_getCallsStatus', answering(callsStatus)],
    ['eth_accounts', accounts],
    ['eth_requestAccounts', accounts],
  ]),
  events: ['chainChanged', 'accountsChanged'],
  chainEvent: 'chainChanged',
  accountsEvent: { name: 'accountsChanged', data: addresses },
};
