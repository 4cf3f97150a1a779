// All that code outside this folder may use of it.
export { looksLikeAddress, readAddress } from './address.ts';
export { starcoin } from './family.ts';
export { readStructType } from './move-type.ts';
export { CHAIN_NAMES, EXPLORER_PATH, STC_DECIMALS } from './networks.ts';
export { chainIdOf, node, toNetworkId } from './node.ts';
export { readMessage, type Signable } from './signable.ts';
export { bareToken, verifyToken } from './tokens.ts';
export { readTransaction } from './transaction.ts';
