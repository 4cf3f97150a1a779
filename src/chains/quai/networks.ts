import type { Network } from '../../model/network.ts';

const COMMON = { family: 'quai', coin: { symbol: 'QUAI', decimals: 18 } };

/** Each URL is that of the Cyprus-1 zone, where our accounts are. */
export const NETWORKS: Network[] = [
  {
    ...COMMON,
    id: 'quai:9',
    name: 'Quai',
    rpcUrls: ['https://rpc.quai.network/cyprus1'],
    explorerTxUrl: 'https://quaiscan.io/tx/',
  },
  {
    ...COMMON,
    id: 'quai:15000',
    name: 'Quai Orchard',
    rpcUrls: ['https://orchard.rpc.quai.network/cyprus1'],
    explorerTxUrl: 'https://orchard.quaiscan.io/tx/',
    isTest: true,
  },
];
