import type { Network } from '../../model/network.ts';

/** What a signature is bound to. These are pinned, and never taken from a node. */
export const MAGICS: Record<string, number> = {
  'neo3:mainnet': 860833102,
  'neo3:testnet': 894710606,
};

export const GAS_DECIMALS = 8;

function network(chain: string, name: string, rpcUrls: string[], more?: Partial<Network>): Network {
  return {
    id: `neo3:${chain}`,
    family: 'neo',
    name,
    coin: { symbol: 'GAS', decimals: GAS_DECIMALS },
    rpcUrls,
    explorerTxUrl: `https://dora.coz.io/transaction/neo3/${chain}/`,
    cannotReplace: true,
    ...more,
  };
}

const coz = (...hosts: string[]): string[] => hosts.map((host) => `https://${host}.neo.coz.io/`);

export const NETWORKS: Network[] = [
  network('mainnet', 'Neo N3', [
    ...coz('mainnet1', 'mainnet2', 'mainnet3'),
    'https://rpc10.n3.nspcc.ru:10331/',
  ]),
  network(
    'testnet',
    'Neo N3 Testnet',
    [...coz('testnet1', 'testnet2'), 'https://rpc.t5.n3.nspcc.ru:20331/'],
    { isTest: true },
  ),
  // Any chain but those two. The port is Neo Express's.
  network('private', 'Neo N3 Private', ['http://localhost:50012/'], {
    isTest: true,
    explorerTxUrl: undefined,
  }),
];
