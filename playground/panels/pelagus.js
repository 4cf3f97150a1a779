import { evmActions } from './evm.js';

/** The test phrase's second Quai account, and its first address on the Qi ledger. */
const RECIPIENT = '0x0070F00c41dDDA11F815aEaB0EBF5a03e0Af0DAF';
const QI_RECIPIENT = '0x00A2dBAbDe5887De7442D0627F5D82a8De813195';

const shared = evmActions('quai', RECIPIENT);

export const actions = {
  'Use local node': ({ request, node }) =>
    request('wallet_addEthereumChain', {
      chainId: `0x${node.chainId.toString(16)}`,
      chainName: 'Quai playground',
      nativeCurrency: { name: 'Quai', symbol: 'QUAI', decimals: 18 },
      rpcUrls: [node.url],
    }),
  Connect: shared.Connect,
  Balance: shared.Balance,
  Sign: shared.Sign,
  'Sign typed data': shared['Sign typed data'],
  Send: shared.Send,
  'Convert to Qi': ({ request, account }) =>
    request('quai_sendTransaction', {
      from: account,
      to: QI_RECIPIENT,
      value: '0x8ac7230489e80000',
    }),
  Disconnect: shared.Disconnect,
};
