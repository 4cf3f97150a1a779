// The part of a backup that holds the vault's contents. It is under the password key, which is
// never kept, so the session key opens no backup.
import { invalid } from '../model/errors.ts';
import {
  optional,
  readCount,
  readLabel,
  readList,
  readObject,
  readString,
} from '../model/fields.ts';
import type { KdfSettings } from '../model/kdf.ts';
import { refusal } from '../model/refusal.ts';
import { say } from '../model/words/say.ts';
import { decode, encode } from '../platform/codec.ts';
import { readPhrase } from './phrase.ts';
import {
  CONTENTS_VERSION,
  migrateContents,
  type StoredAccount,
  type StoredPhrase,
  type VaultContents,
} from './vault/contents.ts';
import { type Keyring, toKeyring } from './vault/handles.ts';
import { openWithPassword } from './vault/password.ts';
import { cipher, IV_BYTES, importKey, KEY_BYTES } from './vault/sealed.ts';

const MAX_ID_LENGTH = 100;

export interface SealedSecrets {
  kdf: KdfSettings;
  iv: Uint8Array<ArrayBuffer>;
  ciphertext: Uint8Array<ArrayBuffer>;
}

export interface OpenedSecrets {
  /** What was sealed beside the secrets. */
  beside: Record<string, unknown>;
  /** Throws for a damaged secret. Each account's paths and addresses are still to be checked. */
  keyring(): Keyring;
}

/** Gives the additional data, which is authenticated. */
type HeaderOf = (kdf: KdfSettings) => string;

function readStoredPhrase(value: unknown, field: string): StoredPhrase {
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
    throw invalid(field, say('read.phrase'));
  }
}

function readStoredAccount(value: unknown, field: string): StoredAccount {
  const {
    id: givenId,
    privateKey,
    isWatchOnly,
    phraseId,
    index,
    template,
    keys,
  } = readObject(value, field);
  const id = readLabel(givenId, 'account id', MAX_ID_LENGTH);
  if (privateKey instanceof Uint8Array) return { id, privateKey, keys: {} };
  return (
    isWatchOnly ? { id, isWatchOnly, keys } : { id, phraseId, index, template, keys }
  ) as StoredAccount;
}

function readContents(value: unknown): VaultContents {
  const contents = readObject(value, 'vault');
  const phrases = readList(contents.phrases, 'phrases', readStoredPhrase);
  const accounts = readList(contents.accounts, 'accounts', readStoredAccount);
  if (accounts.length === 0) throw invalid('vault', say('read.noAccount'));
  for (const list of [phrases, accounts]) {
    if (new Set(list.map(({ id }) => id)).size < list.length)
      throw invalid('vault', say('read.idTwice'));
  }
  const { recordKey } = contents;
  if (recordKey === undefined) return { phrases, accounts };
  if (!(recordKey instanceof Uint8Array) || recordKey.length !== KEY_BYTES)
    throw invalid('vault', say('read.recordKey'));
  return { phrases, accounts, recordKey };
}

/** The contents are read here, with the very key that seals them, so it can only be the password's. */
export async function sealSecrets(
  beside: object,
  passwordKey: Uint8Array,
  headerOf: HeaderOf,
): Promise<SealedSecrets> {
  const { contents, kdf } = await openWithPassword(passwordKey);
  // A backup that would not restore must fail now, while the wallet is still here.
  readContents(contents);
  const iv = crypto.getRandomValues(new Uint8Array(IV_BYTES));
  const sealing = await importKey(passwordKey, 'encrypt');
  const plain = new TextEncoder().encode(
    encode({ ...beside, contentsVersion: CONTENTS_VERSION, contents }),
  );
  const sealed = await crypto.subtle
    .encrypt(cipher(headerOf(kdf), iv), sealing, plain)
    .finally(() => plain.fill(0));
  return { kdf, iv, ciphertext: new Uint8Array(sealed) };
}

function readPlain(plain: Uint8Array): Record<string, unknown> {
  try {
    return readObject(decode(new TextDecoder().decode(plain)), 'backup');
  } catch {
    throw refusal(say('secrets.damagedBackup'));
  } finally {
    plain.fill(0);
  }
}

export async function openSecrets(
  { kdf, iv, ciphertext }: SealedSecrets,
  passwordKey: Uint8Array,
  headerOf: HeaderOf,
): Promise<OpenedSecrets> {
  const opening = await importKey(passwordKey, 'decrypt');
  const plain = await crypto.subtle
    .decrypt(cipher(headerOf(kdf), iv), opening, ciphertext)
    .catch(() => {
      throw refusal(say('secrets.wrongBackupPassword'));
    });
  const { contents, contentsVersion, ...beside } = readPlain(new Uint8Array(plain));
  if (Number(contentsVersion) > CONTENTS_VERSION) throw refusal(say('secrets.newerBackup'));
  return {
    beside,
    keyring: () =>
      toKeyring(readContents(migrateContents(contents, readCount(contentsVersion, 'version')))),
  };
}
