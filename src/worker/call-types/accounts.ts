import type { KeystoreKdf } from '../../features/keystore/fields.ts';
import type { Place } from '../../keys/vault/contents.ts';
import type { AccountEdit } from '../../state/accounts/store.ts';

export type { Place };

export interface PhraseSource {
  phrase: string;
  /** BIP-39's, which is part of the secret. */
  passphrase?: string;
  coinType?: number;
}

export interface FamilyInfo {
  id: string;
  name: string;
  hasPathChoice: boolean;
  branches?: string[];
  hasKeystores: boolean;
}

export interface ProbeRequest extends Place {
  phraseId: string;
  family: string;
  networkIds: string[];
  /** The path that the probe of the account before gave. */
  previousPath?: string;
}

export interface Probe {
  address: string;
  path?: string;
  /** An account of the wallet has this address already. */
  isPresent: boolean;
  /** With no `use`, the network's node gave no answer. */
  networks: { networkId: string; use?: { balance: bigint; sent: bigint } }[];
}

/** Whether some family reads a text as its key, and how its password is stretched if it has one. */
export interface KeyLock {
  isKnown: boolean;
  kdf?: KeystoreKdf;
}

export interface WrittenKey {
  id: string;
  text: string;
  stretched?: Uint8Array;
  /** The network on screen. */
  networkId: string;
}

/** Each import takes the new account's id, and selects that account. */
export interface AccountCalls {
  importPhrase(input: { id: string } & PhraseSource): void;
  /** `address` is what a keystore says the key's address is. */
  importKey(input: { id: string; privateKey: Uint8Array; address?: string }): void;
  keyLock(input: { text: string }): KeyLock;
  /** Selects a network of the key's family too. Gives none for a wrong password. */
  importWrittenKey(input: WrittenKey): { networkId?: string };
  watchAddress(input: { id: string; address: string }): void;
  editAccount(input: { accountId: string } & AccountEdit): void;
  removeAccount(input: { accountId: string; acceptsLoss: boolean }): void;

  listFamilies(): FamilyInfo[];
  /** By family. */
  accountPaths(input: { accountId: string }): Record<string, string | undefined>;
  probeAccount(input: ProbeRequest): Probe;
  addFoundAccounts(input: { phraseId: string; places: Place[] }): void;
}
