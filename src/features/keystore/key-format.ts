import type { KeystoreKdf } from './fields.ts';

/** `isTest` is set where the text says which kind of network it was written for. */
export type FoundSecret = ({ privateKey: Uint8Array } | { phrase: string }) & { isTest?: boolean };

/** A secret under a password. A Web Worker stretches the password. */
export interface LockedSecret {
  kdf: KeystoreKdf;
  /** Gives nothing for a wrong password. */
  open(stretched: Uint8Array): Promise<FoundSecret | undefined>;
}

/** How a family's own wallets write a key, where that is not 64 hex digits. */
export interface KeyFormats {
  /** Nothing for text in none of its forms. For a damaged one it throws, quoting none of it. */
  read(text: string): FoundSecret | LockedSecret | undefined;
  write(key: Uint8Array, network: { isTest?: boolean }): { format: string; text: string };
}
