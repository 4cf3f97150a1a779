// The side of an account that holds no secret, as the vault keeps it.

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

export interface AnyAccount {
  id: string;
  /** By family. */
  keys: Record<string, KeyEntry>;
}

export interface PhraseAccount extends AnyAccount, Place {
  phraseId: string;
}

export interface WatchedAccount extends AnyAccount {
  isWatchOnly: true;
}
