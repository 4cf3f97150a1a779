// All that code outside this folder may use of it.
export { multiversx } from './family.ts';
