import type { Network } from '../../model/network.ts';
import type { PublicKeyAt } from '../../model/signing.ts';

/** What importing, finding and exporting accounts need of a family. */
export interface AccountTraits {
  /** Its wallets differ on the path, so an account may bring a template of its own. */
  hasPathChoice: boolean;
  /** Templates along which other wallets spread the first account's coins, an address a payment. */
  branches?: string[];
  /** Other wallets read its keys from keystore v3 files. */
  hasKeystores: boolean;
  /** Whether funds at this canonical address could ever be spent on the family's networks. */
  isUsable(address: string): boolean;
  /** The next account's path, in a family where finding one from the start is a long search. */
  pathAfter?(publicKeyAt: PublicKeyAt, path: string): Promise<string>;
  /** How many transactions the address has sent. */
  sentCount(owner: { network: Network; address: string }): Promise<bigint>;
}
