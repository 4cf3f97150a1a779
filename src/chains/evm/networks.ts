import type { Network } from '../../model/network.ts';

const GWEI = 10n ** 9n;
const ONE_COIN = 10n ** 18n;

function network(
  chainId: number,
  name: string,
  symbol: string,
  rpcUrls: string[],
  more: Partial<Network>,
): Network {
  return {
    id: `eip155:${chainId}`,
    family: 'evm',
    name,
    coin: { symbol, decimals: 18 },
    rpcUrls,
    ...more,
  };
}

const publicNode = (name: string): string => `https://${name}-rpc.publicnode.com/`;
const explorer = (host: string): Partial<Network> => ({ explorerTxUrl: `https://${host}/tx/` });

const OP_STACK: Partial<Network> = { traits: ['l1-data-fee'] };
const XDC: Partial<Network> = {
  spelling: { kind: 'prefix', prefix: 'xdc' },
  feeFloor: (25n * GWEI) / 2n,
  feeCeiling: ONE_COIN,
  traits: ['xdc-staking', 'boundless-caller', 'issuer-may-pay'],
};

function platon(prefix: string, explorerHost: string): Partial<Network> {
  return {
    spelling: { kind: 'bech32', prefix },
    // A node takes a cheaper transaction from us, but its peers do not take it from the node.
    feeFloor: GWEI,
    feeCeiling: ONE_COIN,
    traits: ['legacy-fees', 'platon-system-contracts', 'millisecond-time', 'recalls-refusals'],
    explorerTxUrl: `https://${explorerHost}/trade-detail?txHash=`,
  };
}

export const NETWORKS: Network[] = [
  network(
    1,
    'Ethereum',
    'ETH',
    // The second is reported to keep few blocks of logs, and to give none for older ones.
    ['https://ethereum.reth.rs/rpc', publicNode('ethereum')],
    explorer('etherscan.io'),
  ),
  network(50, 'XDC', 'XDC', ['https://erpc.xinfin.network/', 'https://rpc.xdcrpc.com/'], {
    ...XDC,
    ...explorer('xdcscan.com'),
  }),
  network(
    210425,
    'PlatON',
    'LAT',
    ['https://openapi2.platon.network/rpc', 'https://samurai.platon.network/'],
    platon('lat', 'scan.platon.network'),
  ),
  network(
    201018,
    'Alaya',
    'ATP',
    ['https://openapi.alaya.network/rpc', 'https://samurai.alaya.network/'],
    platon('atp', 'scan.alaya.network'),
  ),
  network(8453, 'Base', 'ETH', ['https://mainnet.base.org/', publicNode('base')], {
    ...OP_STACK,
    ...explorer('basescan.org'),
  }),
  network(10, 'Optimism', 'ETH', ['https://mainnet.optimism.io/', publicNode('optimism')], {
    ...OP_STACK,
    ...explorer('optimistic.etherscan.io'),
  }),
  network(
    42161,
    'Arbitrum',
    'ETH',
    ['https://arb1.arbitrum.io/rpc', publicNode('arbitrum-one')],
    explorer('arbiscan.io'),
  ),
  network(137, 'Polygon', 'POL', [publicNode('polygon-bor'), 'https://polygon.drpc.org/'], {
    ...explorer('polygonscan.com'),
    tipFloor: 25n * GWEI,
    feeCeiling: ONE_COIN,
  }),
  network(
    56,
    'BNB Chain',
    'BNB',
    // The second refuses every search of logs.
    [publicNode('bsc'), 'https://bsc-dataseed.bnbchain.org/'],
    explorer('bscscan.com'),
  ),
  network(
    100,
    'Gnosis',
    'XDAI',
    ['https://rpc.gnosischain.com/', publicNode('gnosis')],
    explorer('gnosisscan.io'),
  ),
  network(
    11155111,
    'Sepolia',
    'ETH',
    [publicNode('ethereum-sepolia'), 'https://11155111.rpc.thirdweb.com/'],
    { ...explorer('sepolia.etherscan.io'), isTest: true },
  ),
  network(
    51,
    'Apothem',
    'TXDC',
    ['https://erpc.apothem.network/', 'https://rpc.apothem.network/'],
    { ...XDC, ...explorer('testnet.xdcscan.com'), isTest: true },
  ),
  network(20250407, 'PlatON devnet', 'LAT', ['https://devnet3openapi.platon.network/rpc'], {
    ...platon('lat', 'devnet3scan.platon.network'),
    isTest: true,
  }),
  network(1337, 'Local node', 'ETH', ['http://127.0.0.1:8545/'], { isTest: true, isLocal: true }),
];
