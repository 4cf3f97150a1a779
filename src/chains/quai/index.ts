// All that code outside this folder may use of it.
export { HOME_ZONE, isUsableAddress, readQuaiAddress } from './address.ts';
export { quai } from './family.ts';
export { contracts, node, toNetworkId } from './node.ts';
export { readTransaction } from './transaction.ts';
export { readQuaiTypedData } from './typed-data.ts';
