// What the vault holds. The types with a secret in them are not used outside keys/.
import type { AnyAccount, PhraseAccount, WatchedAccount } from '../../model/account.ts';

export interface StoredPhrase {
  id: string;
  words: string;
  /** BIP-39's optional passphrase. */
  passphrase?: string;
  /** The SLIP-44 coin type that the person chose at import, for families that have several. */
  coinType?: number;
}

export type StoredAccount =
  PhraseAccount | (AnyAccount & { privateKey: Uint8Array }) | WatchedAccount;

export interface VaultContents {
  phrases: StoredPhrase[];
  accounts: StoredAccount[];
  /** Encrypts the records that are kept outside the vault. It is made when first needed. */
  recordKey?: Uint8Array;
}

/**
 * Entry n turns contents of version n + 1 into the next version. They run in memory whenever the
 * vault is opened; the next change writes the current version.
 */
const MIGRATIONS: ((older: unknown) => unknown)[] = [
  // Version 2 is sealed under another key, and holds the same.
  (older) => older,
];

export const CONTENTS_VERSION = MIGRATIONS.length + 1;

export function migrateContents(contents: unknown, version: number): VaultContents {
  return MIGRATIONS.slice(version - 1).reduce(
    (older, migrate) => migrate(older),
    contents,
  ) as VaultContents;
}
