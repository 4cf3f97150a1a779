import type { Text } from '../../model/words/say.ts';
import type { KeystoreKdf } from './fields.ts';

export type FoundSecret = (
  | {
      privateKey: Uint8Array;
      /** What the file says the key's address is, in a spelling that a family may read. */
      address?: string;
    }
  | { phrase: string; coinType?: number }
) & {
  /** The family whose wallet wrote it, where its form tells. */
  family?: string;
  /** Set where it says which kind of network it was written for. */
  isTest?: boolean;
};

/** Turns a password into key bytes. It is slow, so pages run it in a Web Worker. */
export type Stretch = (password: string, kdf: KeystoreKdf) => Promise<Uint8Array>;

/** Lends `open` the stretched password. That gives nothing if the password does not fit. */
export type Unlock = <T>(
  kdf: KeystoreKdf | ((password: Uint8Array) => KeystoreKdf),
  open: (stretched: Uint8Array) => T | undefined | Promise<T | undefined>,
) => Promise<T>;

/** One secret of a file. Its name and address are for the person to pick it by. */
export interface Entry {
  name?: Text;
  address?: string;
  open(unlock: Unlock): FoundSecret | Promise<FoundSecret>;
}

/** Writes a key as a family's own wallets do, where that is not 64 hex digits. */
export type KeyWriter = (
  key: Uint8Array,
  network: { isTest?: boolean },
) => { format: string; text: string };
