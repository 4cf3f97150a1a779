// StarMask's dialect.
import { CHAIN_NAMES, chainIdOf } from '../../chains/starcoin/index.ts';
import { toQuantity } from '../../model/fields.ts';
import type { Dialect, Methods, SiteView } from '../../pipeline/router/method.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { accountsIn, connectionMethods, type Namespace } from '../connection.ts';
import { scanMethod } from '../scan.ts';
import { chainMethods } from './chains.ts';
import { readMethods } from './reads.ts';
import { signingMethods } from './signing.ts';
import { watchAssetMethod } from './watch-asset.ts';

const serves: Dialect['serves'] = ({ family }) => family === 'starcoin';

const STC: Namespace = {
  prefix: 'stc',
  spell: (address) => address.toLowerCase(),
  maxAccounts: 1,
  caveats: (accounts) => [
    { type: 'limitResponseLength', value: 1, name: 'primaryAccountOnly' },
    { type: 'filterResponse', value: accounts, name: 'exposedAccounts' },
  ],
};

const describe: Dialect['describe'] = (view) => ({
  chainId: toQuantity(chainIdOf(view.network)),
  networkVersion: `${chainIdOf(view.network)}`,
  accounts: accountsIn(STC, view),
});

function chainIdentity({ network }: SiteView): { name: string; id: number } {
  const id = chainIdOf(network);
  return { name: CHAIN_NAMES[id] ?? toQuantity(id), id };
}

const methods: Methods = {
  ...connectionMethods({ namespaces: [STC], serves }),
  ...chainMethods,
  ...signingMethods,
  ...readMethods,
  'chain.id': { local: chainIdentity },
  eth_chainId: { local: (view) => describe(view).chainId },
  net_version: { local: (view) => describe(view).networkVersion },
  starmask_getProviderState: {
    access: 'anyone',
    answer: async (_params, view) => ({
      isUnlocked: Boolean(await currentUnlock()),
      ...describe(view),
    }),
  },
  wallet_scanQRCode: scanMethod,
  wallet_watchAsset: watchAssetMethod,
};

export const starcoin: Dialect = {
  name: 'starcoin',
  firstNetworkId: 'starcoin:1',
  serves,
  methods: new Map(Object.entries(methods)),
  describe,
};
