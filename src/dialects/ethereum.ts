import { evmDialect } from './evm/dialect.ts';

export const ethereum = evmDialect({ name: 'ethereum', firstNetworkId: 'eip155:1' });

/** XDC's sites use plain web3.js, so pages get `0x` here too. `xdc…` is for input and display. */
export const xdc = evmDialect({ name: 'xdc', firstNetworkId: 'eip155:50' });
