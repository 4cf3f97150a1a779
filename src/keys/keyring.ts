// Secrets on their way in, and the accounts that they give. Nothing here gives a secret back.

import { Code, CodedError } from '../model/errors.ts';
import { say } from '../model/words/say.ts';
import { readPhrase } from './phrase.ts';
import { type Keyring, type Phrase, phraseHandle, toContents, toKeyring } from './vault/handles.ts';
import { changeVault, readVault } from './vault/vault.ts';

export interface PhraseSource {
  phrase: string;
  /** BIP-39's, which is part of the secret. */
  passphrase?: string;
  coinType?: number;
}

export function takePhrase({ phrase, passphrase, coinType }: PhraseSource): Phrase {
  return phraseHandle({
    id: crypto.randomUUID(),
    words: readPhrase(phrase),
    passphrase: passphrase?.normalize('NFKD') || undefined,
    coinType,
  });
}

export async function readKeyring(): Promise<Keyring> {
  return toKeyring(await readVault());
}

/** Saves the whole change or none of it. The record key is not the caller's to change. */
export function changeKeyring(change: (keyring: Keyring) => Keyring): Promise<void> {
  return changeVault((now) => ({
    ...toContents(change(toKeyring(now))),
    recordKey: now.recordKey,
  }));
}

export function findAccount<Account extends { id: string }>(
  { accounts }: { accounts: Account[] },
  accountId: string,
): Account {
  const account = accounts.find(({ id }) => id === accountId);
  if (!account) throw new CodedError(Code.unauthorized, say('keys.noAccount'));
  return account;
}

export function findPhrase<Found extends { id: string }>(
  { phrases }: { phrases: Found[] },
  phraseId: string,
): Found {
  const phrase = phrases.find(({ id }) => id === phraseId);
  if (!phrase) throw new CodedError(Code.unauthorized, say('keys.noPhrase'));
  return phrase;
}

/** By family. A single key has none. */
export async function pathsOf(accountId: string): Promise<Record<string, string | undefined>> {
  const { keys } = findAccount(await readVault(), accountId);
  return Object.fromEntries(Object.entries(keys).map(([family, { path }]) => [family, path]));
}
