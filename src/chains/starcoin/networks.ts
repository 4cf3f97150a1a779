import type { Network } from '../../model/network.ts';

/** The names that nodes give their chains, by chain id. */
export const CHAIN_NAMES: Record<number, string> = {
  1: 'main',
  251: 'barnard',
  252: 'proxima',
  253: 'halley',
  254: 'dev',
};

export const STC_DECIMALS = 9;
export const EXPLORER_PATH = '/transactions/detail/';

function network(chainId: number, name: string, more: Partial<Network> = {}): Network {
  const host = CHAIN_NAMES[chainId];
  return {
    id: `starcoin:${chainId}`,
    family: 'starcoin',
    name,
    coin: { symbol: 'STC', decimals: STC_DECIMALS },
    rpcUrls: [`https://${host}-seed.starcoin.org/`],
    explorerTxUrl: `https://stcscan.io/${host}${EXPLORER_PATH}`,
    ...more,
  };
}

export const NETWORKS: Network[] = [
  network(1, 'Starcoin'),
  network(251, 'Starcoin Barnard', { isTest: true }),
  network(252, 'Starcoin Proxima', { isTest: true }),
  network(253, 'Starcoin Halley', { isTest: true }),
  network(254, 'Starcoin Dev', {
    isTest: true,
    rpcUrls: ['http://localhost:9850/'],
    explorerTxUrl: undefined,
  }),
];
