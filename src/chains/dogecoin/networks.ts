import type { Network } from '../../model/network.ts';

/** A chain is named by the first 32 digits of its genesis block's hash. */
export const MAIN_ID = 'bip122:1a91e3dace36e2be3bf030a65679fe82';
export const TEST_ID = 'bip122:bb0a78264637406b6360aad926284d54';

/** The main network's version bytes, for the hash of a key and of a script. */
export const KEY_VERSION = 0x1e;
export const SCRIPT_VERSION = 0x16;
/** The test network's, by the main network's. */
export const TEST_VERSIONS: Record<number, number> = {
  [KEY_VERSION]: 0x71,
  [SCRIPT_VERSION]: 0xc4,
};

const SHARED = {
  family: 'dogecoin',
  coin: { symbol: 'DOGE', decimals: 8 },
  isCoinOnly: true,
};

export const NETWORKS: Network[] = [
  {
    ...SHARED,
    id: MAIN_ID,
    name: 'Dogecoin',
    rpcUrls: ['https://api.blockcypher.com/v1/doge/main'],
    explorerTxUrl: 'https://blockchair.com/dogecoin/transaction/',
  },
  {
    ...SHARED,
    id: TEST_ID,
    name: 'Dogecoin Testnet',
    // BlockCypher does not index it. This is Blockbook's own port for it.
    rpcUrls: ['http://localhost:19138/'],
    spelling: { kind: 'base58', prefix: 'n2', versions: TEST_VERSIONS },
    isTest: true,
  },
];
