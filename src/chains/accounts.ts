import type { Network } from '../networks/network.ts';

/** What importing, finding and exporting accounts need of a family. */
export interface AccountTraits {
  /** Its wallets differ on the path, so an account may bring a template of its own. */
  hasPathChoice: boolean;
  /** Other wallets read its keys from keystore v3 files. */
  hasKeystores: boolean;
  /** Whether funds at this canonical address could ever be spent on the family's networks. */
  isUsable(address: string): boolean;
  /** The next account's path, in a family where finding one from the start is a long search. */
  pathAfter?(seed: Uint8Array, path: string): Promise<string>;
  /** How many transactions the address has sent. */
  sentCount(owner: { network: Network; address: string }): Promise<bigint>;
}
