// Pelagus's dialect: `quai_*`, with each method under `eth_*` too.
import { chainIdOf, verifyToken } from '../../chains/evm/index.ts';
import { contracts, HOME_ZONE, isUsableAddress } from '../../chains/quai/index.ts';
import { Code, CodedError, invalid } from '../../model/errors.ts';
import { readObject, readString, toQuantity } from '../../model/fields.ts';
import type { Dialect, Method, Methods, SiteView } from '../../pipeline/router/method.ts';
import { accountsIn, connectionMethods, type Namespace } from '../connection.ts';
import { pollingMethods } from '../evm/filters.ts';
import { personalSign } from '../evm/signing.ts';
import { readTokenClaim } from '../evm/watch-asset.ts';
import { scanMethod } from '../scan.ts';
import { addChainMethod, switchChainMethod } from '../switching.ts';
import { CHAIN_RULES } from './chains.ts';
import { askerIn, readMethods } from './reads.ts';
import { signingMethods } from './signing.ts';

const serves: Dialect['serves'] = ({ family }) => family === CHAIN_RULES.family;

/** Addresses keep their checksum: the node refuses them without it. */
const QUAI: Namespace = { prefix: 'quai', spell: (address) => address };
const ETH: Namespace = { ...QUAI, prefix: 'eth' };

const chainId = ({ network }: SiteView): string => toQuantity(chainIdOf(network));
const networkVersion = ({ network }: SiteView): string => `${chainIdOf(network)}`;

const watchAsset: Method = {
  access: 'site',
  async ask([request], { network }) {
    if (readString(readObject(request, 'params').type, 'type') !== 'ERC20')
      throw new CodedError(Code.unsupported, 'On Quai, Valise shows only ERC20 tokens.');
    const claim = readTokenClaim(request);
    if (!isUsableAddress(claim.address))
      throw invalid('options.address', `it is not on the Quai ledger of ${HOME_ZONE}`);
    return { kind: 'watch-token', token: await verifyToken(claim, network, contracts) };
  },
};

/** Pelagus reads no parameters of `wallet_requestPermissions`, so its sites may send none. */
function connecting(): Methods {
  const methods = connectionMethods({
    // Its one permission is named `eth_accounts`, and sites look for it in first place.
    namespaces: [ETH, QUAI],
    serves,
  });
  const strict = methods.wallet_requestPermissions;
  if (strict && 'ask' in strict) {
    methods.wallet_requestPermissions = {
      ...strict,
      ask: (_params, context) => strict.ask([{ eth_accounts: {} }], context),
    };
  }
  return methods;
}

function prefixed({ prefix }: Namespace): Methods {
  return {
    [`${prefix}_chainId`]: { local: chainId },
    ...readMethods(prefix),
    ...pollingMethods(prefix, askerIn(prefix)),
    ...signingMethods(prefix),
  };
}

export const pelagus: Dialect = {
  name: 'pelagus',
  firstNetworkId: 'quai:9',
  serves,
  methods: new Map(
    Object.entries({
      ...connecting(),
      ...prefixed(QUAI),
      ...prefixed(ETH),
      net_version: { local: networkVersion },
      personal_sign: personalSign,
      wallet_switchEthereumChain: switchChainMethod(CHAIN_RULES),
      wallet_addEthereumChain: addChainMethod(CHAIN_RULES),
      wallet_scanQRCode: scanMethod,
      wallet_watchAsset: watchAsset,
    }),
  ),
  describe: (view) => ({
    chainId: chainId(view),
    networkVersion: networkVersion(view),
    accounts: accountsIn(QUAI, view),
  }),
};
