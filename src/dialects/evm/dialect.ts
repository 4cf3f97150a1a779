import browser from 'webextension-polyfill';
import { chainIdOf, toNetworkId } from '../../chains/evm/index.ts';
import { invalid } from '../../model/errors.ts';
import { toQuantity } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Dialect, Methods, SiteView } from '../../pipeline/router/method.ts';
import { quaiBehind } from '../../state/networks.ts';
import { accountsIn, connectionMethods, type Namespace } from '../connection.ts';
import { scanMethod } from '../scan.ts';
import {
  addChainMethod,
  type ChainRules,
  exactDecimals,
  readChainId,
  switchChainMethod,
} from '../switching.ts';
import { batchMethods } from './batches.ts';
import { filterMethods } from './filters.ts';
import { readMethods } from './reads.ts';
import { personalMethods, signingMethods } from './signing.ts';
import { type TransactionRules, transactionMethods } from './transactions.ts';
import { watchAssetMethod } from './watch-asset.ts';

interface EvmDialect extends TransactionRules {
  name: string;
  firstNetworkId: string;
  /** Served beside `eth_*`, and used for the provider's own properties. */
  ownNamespace?: Namespace;
  /** A chain that this name never reaches. */
  barredChainId?: bigint;
  methods?: Methods;
  /** Further names for methods. */
  aliases?: Record<string, string>;
}

/** Pages get lower case, as from MetaMask: many compare addresses as strings. */
const ETH: Namespace = { prefix: 'eth', spell: (address) => address.toLowerCase() };

const chainId = ({ network }: SiteView): string => toQuantity(chainIdOf(network));
/** Not the node's, which on PlatON is 1. */
const networkVersion = ({ network }: SiteView): string => `${chainIdOf(network)}`;

function servedBy(options: EvmDialect): Dialect['serves'] {
  return (network: Network): boolean =>
    network.family === 'evm' &&
    !quaiBehind(network.id) &&
    chainIdOf(network) !== options.barredChainId;
}

function methodTable(
  options: EvmDialect,
  namespaces: [Namespace, ...Namespace[]],
): Dialect['methods'] {
  const serves = servedBy(options);
  const chainRules: ChainRules = {
    family: 'evm',
    readNetworkId(value) {
      const id = readChainId(value);
      if (id === options.barredChainId)
        throw invalid('chainId', `window.${options.name} never signs for chain ${id}`);
      return toNetworkId(id);
    },
    readDecimals: exactDecimals(18),
    explorerPath: '/tx/',
  };

  const methods: Methods = {
    ...connectionMethods({ namespaces, serves }),
    ...personalMethods,
    ...batchMethods(options, serves),
    net_version: { local: networkVersion },
    web3_clientVersion: { local: () => `Valise/v${browser.runtime.getManifest().version}` },
    wallet_switchEthereumChain: switchChainMethod(chainRules),
    wallet_addEthereumChain: addChainMethod(chainRules),
    wallet_scanQRCode: scanMethod,
    wallet_watchAsset: watchAssetMethod,
    metamask_watchAsset: watchAssetMethod,
    ...options.methods,
  };
  for (const namespace of namespaces) {
    const { prefix } = namespace;
    // Results are hex already, and are left exactly as the node gave them.
    const respelling = namespace === ETH ? undefined : namespace;
    Object.assign(
      methods,
      { [`${prefix}_chainId`]: { local: chainId } },
      readMethods(prefix, respelling),
      filterMethods(prefix, respelling),
      signingMethods(prefix),
      transactionMethods(prefix, options),
    );
  }
  const table = new Map(Object.entries(methods));
  for (const [alias, name] of Object.entries(options.aliases ?? {})) {
    const method = table.get(name);
    if (method) table.set(alias, method);
  }
  return table;
}

export function evmDialect(options: EvmDialect): Dialect {
  const own = options.ownNamespace ?? ETH;
  return {
    name: options.name,
    firstNetworkId: options.firstNetworkId,
    serves: servedBy(options),
    methods: methodTable(options, own === ETH ? [ETH] : [own, ETH]),
    describe: (view) => ({
      chainId: chainId(view),
      networkVersion: networkVersion(view),
      accounts: accountsIn(own, view),
    }),
  };
}
