// The vault's contents, read from a backup. No address of a key is believed: each is derived again.

import { familyById } from '../../chains/registry.ts';
import { entriesOfKey, entryAt, findPhrase, withSeed } from '../../keys/keyring.ts';
import { readPhrase } from '../../keys/phrase.ts';
import type { KeyEntry, Phrase, VaultAccount, VaultContents } from '../../keys/vault/contents.ts';
import { KEY_BYTES } from '../../keys/vault/sealed.ts';
import { invalid } from '../../model/errors.ts';
import { optional, readLabel, readList, readObject, readString } from '../../model/fields.ts';
import { readPlace } from '../accounts/scan.ts';

const MAX_ID_LENGTH = 100;

export function readCount(value: unknown, field: string): number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 0 || value >= 2 ** 31)
    throw invalid(field, 'expected a whole number');
  return value;
}

function readStoredPhrase(value: unknown, field: string): Phrase {
  const { id, words, passphrase, coinType } = readObject(value, field);
  const phrase = {
    id: readLabel(id, `${field}.id`, MAX_ID_LENGTH),
    passphrase: optional(passphrase, `${field}.passphrase`, readString),
    coinType: optional(coinType, `${field}.coinType`, readCount),
  };
  try {
    return { ...phrase, words: readPhrase(readString(words, field)) };
  } catch {
    // The phrase reader's own message may quote a word.
    throw invalid(field, 'it is not a recovery phrase');
  }
}

async function readAccount(value: unknown, phrases: Phrase[]): Promise<VaultAccount> {
  const account = readObject(value, 'account');
  const id = readLabel(account.id, 'account id', MAX_ID_LENGTH);
  const { privateKey } = account;
  if (privateKey instanceof Uint8Array) return { id, privateKey, keys: entriesOfKey(privateKey) };

  const phrase = account.isWatchOnly
    ? undefined
    : findPhrase({ phrases, accounts: [] }, readString(account.phraseId, 'phrase id'));
  const keys: Record<string, KeyEntry> = {};
  for (const [familyId, stored] of Object.entries(readObject(account.keys, 'keys'))) {
    const family = familyById(familyId);
    const { path, address } = readObject(stored, 'key');
    const entry = phrase
      ? await withSeed(phrase, (seed) => entryAt(seed, readString(path, 'path'), family))
      : { address: family.readAddress(address, 'address') };
    if (entry.address !== address || !family.accounts.isUsable(entry.address))
      throw invalid('account', 'its address does not belong to it');
    keys[family.id] = entry;
  }
  if (Object.keys(keys).length === 0) throw invalid('account', 'it has no address');
  return phrase
    ? { id, phraseId: phrase.id, ...readPlace(account), keys }
    : { id, isWatchOnly: true, keys };
}

export async function readSecrets(value: unknown): Promise<VaultContents> {
  const contents = readObject(value, 'vault');
  const phrases = readList(contents.phrases, 'phrases', readStoredPhrase);
  const accounts: VaultAccount[] = [];
  for (const account of readList(contents.accounts, 'accounts', readObject))
    accounts.push(await readAccount(account, phrases));
  if (accounts.length === 0) throw invalid('vault', 'it has no account');
  for (const list of [phrases, accounts]) {
    if (new Set(list.map(({ id }) => id)).size < list.length)
      throw invalid('vault', 'an id is used twice');
  }
  const { recordKey } = contents;
  if (recordKey === undefined) return { phrases, accounts };
  if (!(recordKey instanceof Uint8Array) || recordKey.length !== KEY_BYTES)
    throw invalid('vault', 'its record key is damaged');
  return { phrases, accounts, recordKey };
}
