import type { Network } from '../../model/network.ts';

function network(chainId: string, name: string, subdomain = ''): Network {
  return {
    id: `mvx:${chainId}`,
    family: 'multiversx',
    name,
    coin: { symbol: 'EGLD', decimals: 18 },
    rpcUrls: [`https://${subdomain}api.multiversx.com/`],
    explorerTxUrl: `https://${subdomain}explorer.multiversx.com/transactions/`,
    takesNotes: true,
    ...(subdomain && { isTest: true }),
  };
}

export const NETWORKS: Network[] = [
  network('1', 'MultiversX'),
  network('D', 'MultiversX Devnet', 'devnet-'),
  network('T', 'MultiversX Testnet', 'testnet-'),
];
