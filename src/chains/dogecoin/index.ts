// All that code outside this folder may use of it.
export { dogecoin } from './family.ts';
