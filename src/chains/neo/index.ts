// All that code outside this folder may use of it.
export { neo } from './family.ts';
