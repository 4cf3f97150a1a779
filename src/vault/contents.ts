export interface Phrase {
  id: string;
  words: string;
  /** The SLIP-44 coin type that the person chose at import, for families that have several. */
  coinType?: number;
}

export interface VaultAccount {
  id: string;
  phraseId: string;
  /** Which of the phrase's accounts this is, from 0. */
  index: number;
  /** By family. The address is kept too, so that the public list can be rebuilt at once. */
  keys: Record<string, { path: string; address: string; publicKey?: string }>;
}

export interface VaultContents {
  phrases: Phrase[];
  accounts: VaultAccount[];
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
