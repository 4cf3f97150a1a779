// Samurai's dialect: `platon_*` in bech32, with `eth_*` in hex beside it.
import type { Network, Spelling } from '../model/network.ts';
import { spellAddress } from '../model/spelling.ts';
import type { Dialect } from '../pipeline/router/method.ts';
import { evmDialect } from './evm/dialect.ts';

const MAINNET = 'eip155:210425';
/** PlatON's id until 2022, and Gnosis's still. A signature for it would be valid there. */
const RETIRED_CHAIN_ID = 100n;

function bech32On({ spelling }: Network): Spelling {
  return spelling?.kind === 'bech32' ? spelling : { kind: 'bech32', prefix: 'lat' };
}

const base = evmDialect({
  name: 'platon',
  firstNetworkId: MAINNET,
  ownNamespace: {
    prefix: 'platon',
    spell: (address, network) => spellAddress(address, bech32On(network)),
  },
  barredChainId: RETIRED_CHAIN_ID,
  // Samurai drops a site's nonce, so its sites send stale ones.
  ignoresNonce: true,
  meantChainId: (chainId, network) =>
    chainId === RETIRED_CHAIN_ID && network.id === MAINNET ? 210425n : chainId,
  methods: { platon_getAddressHrp: { local: ({ network }) => bech32On(network).prefix } },
  // The first two appear in Samurai's documentation, though it never had them.
  aliases: {
    platon_personalSign: 'personal_sign',
    platon_requestAccount: 'platon_requestAccounts',
  },
});

export const platon: Dialect = {
  ...base,
  describe: (view) => ({ ...base.describe(view), hrp: bech32On(view.network).prefix }),
};
