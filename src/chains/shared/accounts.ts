import type { KeystoreKdf } from '../../features/keystore/fields.ts';
import type { Network } from '../../model/network.ts';
import type { PublicKeyAt } from '../../model/signing.ts';

/** `isTest` is set where the text says which kind of network it was written for. */
export type FoundSecret = ({ privateKey: Uint8Array } | { phrase: string }) & { isTest?: boolean };

/** A secret under a password. The page that asks for the password stretches it. */
export interface LockedSecret {
  kdf: KeystoreKdf;
  /** Gives nothing for a wrong password. */
  open(stretched: Uint8Array): Promise<FoundSecret | undefined>;
}

/** How a family's own wallets write a key, where that is not 64 hex digits. */
export interface KeyFormats {
  /** Nothing for text in none of its forms. For a damaged one it throws, quoting none of it. */
  read(text: string): FoundSecret | LockedSecret | undefined;
  write(key: Uint8Array, network: Network): { format: string; text: string };
}

/** What importing, finding and exporting accounts need of a family. */
export interface AccountTraits {
  /** Its wallets differ on the path, so an account may bring a template of its own. */
  hasPathChoice: boolean;
  /** Templates along which other wallets spread the first account's coins, an address a payment. */
  branches?: string[];
  /** Other wallets read its keys from keystore v3 files. */
  hasKeystores: boolean;
  keyFormats?: KeyFormats;
  /** Whether funds at this canonical address could ever be spent on the family's networks. */
  isUsable(address: string): boolean;
  /** The next account's path, in a family where finding one from the start is a long search. */
  pathAfter?(publicKeyAt: PublicKeyAt, path: string): Promise<string>;
  /** How many transactions the address has sent. */
  sentCount(owner: { network: Network; address: string }): Promise<bigint>;
}
