export interface Phrase {
  id: string;
  words: string;
  /** BIP-39's optional passphrase. */
  passphrase?: string;
  /** The SLIP-44 coin type that the person chose at import, for families that have several. */
  coinType?: number;
}

/** The address is kept too, so that the public list can be rebuilt at once. */
export interface KeyEntry {
  path?: string;
  address: string;
  publicKey?: string;
}

/** Where an account is among those of its phrase. */
export interface Place {
  /** From 0. */
  index: number;
  /** Stands in for the phrase's coin type, on the families that have a choice of paths. */
  template?: string;
}

interface AnyAccount {
  id: string;
  /** By family. */
  keys: Record<string, KeyEntry>;
}

export interface PhraseAccount extends AnyAccount, Place {
  phraseId: string;
}

export type VaultAccount =
  PhraseAccount | (AnyAccount & { privateKey: Uint8Array }) | (AnyAccount & { isWatchOnly: true });

export interface VaultContents {
  phrases: Phrase[];
  accounts: VaultAccount[];
  /** Encrypts the records that are kept outside the vault. It is made when first needed. */
  recordKey?: Uint8Array;
}

/**
 * Entry n turns contents of version n + 1 into the next version. They run in memory whenever the
 * vault is opened; the next change writes the current version.
 */
const MIGRATIONS: ((older: unknown) => unknown)[] = [];

export const CONTENTS_VERSION = MIGRATIONS.length + 1;

export function migrateContents(contents: unknown, version: number): VaultContents {
  return MIGRATIONS.slice(version - 1).reduce(
    (older, migrate) => migrate(older),
    contents,
  ) as VaultContents;
}
