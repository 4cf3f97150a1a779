// The only code that turns the vault's secrets into keys.

import { mnemonicToSeed } from '@scure/bip39';
import { FAMILIES } from '../chains/registry.ts';
import type { Family } from '../chains/shared/family.ts';
import { Code, CodedError } from '../model/errors.ts';
import { fillTemplate } from '../model/path.ts';
import { refusal } from '../model/refusal.ts';
import { CURVES, withPublicKeysOfSeed } from './curves.ts';
import type { KeyEntry, Phrase, Place, VaultAccount, VaultContents } from './vault/contents.ts';
import { readVault } from './vault/vault.ts';

async function wiping<T>(
  secret: Uint8Array,
  use: (secret: Uint8Array) => T | Promise<T>,
): Promise<T> {
  try {
    return await use(secret);
  } finally {
    secret.fill(0);
  }
}

export async function withSeed<T>(
  { words, passphrase }: Phrase,
  use: (seed: Uint8Array) => T | Promise<T>,
): Promise<T> {
  return wiping(await mnemonicToSeed(words, passphrase), use);
}

export function findAccount({ accounts }: VaultContents, accountId: string): VaultAccount {
  const account = accounts.find(({ id }) => id === accountId);
  if (!account) throw new CodedError(Code.unauthorized, 'The vault has no such account.');
  return account;
}

export function findPhrase({ phrases }: VaultContents, phraseId: string): Phrase {
  const phrase = phrases.find(({ id }) => id === phraseId);
  if (!phrase) throw new CodedError(Code.unauthorized, 'The vault has no such recovery phrase.');
  return phrase;
}

function entryOf(publicKey: Uint8Array, family: Family): KeyEntry {
  return { address: family.addressOf(publicKey), publicKey: family.spellPublicKey?.(publicKey) };
}

export function entryAt(seed: Uint8Array, path: string, family: Family): Promise<KeyEntry> {
  return withPublicKeysOfSeed(seed, family.curve, (at) => ({ path, ...entryOf(at(path), family) }));
}

/** An account's template, if it holds for this family. */
export function templateOn({ accounts }: Family, template?: string): string | undefined {
  return accounts.hasPathChoice ? template : accounts.branches?.find((own) => own === template);
}

/** Finds where a family keeps one of a phrase's accounts. */
export function locateKey(
  phrase: Phrase,
  { index, template }: Place,
  family: Family,
): Promise<KeyEntry> {
  return withSeed(phrase, async (seed) => {
    const path =
      template && templateOn(family, template)
        ? fillTemplate(template, index)
        : await withPublicKeysOfSeed(seed, family.curve, (at) =>
            family.findPath(at, index, phrase.coinType),
          );
    return entryAt(seed, path, family);
  });
}

/** Curves differ in range, so a key that is none on one family may still be one on the others. */
function entryIfInRange(key: Uint8Array, family: Family): KeyEntry | undefined {
  try {
    return entryOf(CURVES[family.curve].publicKey(key), family);
  } catch {
    return undefined;
  }
}

/** A single key's address on each family where it has one. It must be a key of `home`, if given. */
export function entriesOfKey(key: Uint8Array, home?: Family): VaultAccount['keys'] {
  const entries = FAMILIES.flatMap((family) => {
    const entry = entryIfInRange(key, family);
    return entry && family.accounts.isUsable(entry.address) ? [[family.id, entry] as const] : [];
  });
  if (!entries.some(([id]) => !home || id === home.id)) {
    throw refusal(
      'No wallet can have made this key: it is out of range. Check where it came from.',
    );
  }
  return Object.fromEntries(entries);
}

/** A copy of an account's key on a family, for the caller to wipe. */
export async function keyOf(
  contents: VaultContents,
  accountId: string,
  family: Family,
): Promise<Uint8Array> {
  const account = findAccount(contents, accountId);
  if ('isWatchOnly' in account)
    throw new CodedError(
      Code.unauthorized,
      'This account is watch-only. Valise has no key for it.',
    );
  const entry = account.keys[family.id];
  if (entry && 'privateKey' in account) return account.privateKey.slice();
  const path = entry?.path;
  if (!path || !('phraseId' in account))
    throw new CodedError(Code.unauthorized, `This account has no ${family.name} key.`);
  return withSeed(findPhrase(contents, account.phraseId), (seed) =>
    CURVES[family.curve].derive(seed, path),
  );
}

/** Lends out the key behind an address that was shown to the person, and wipes it afterwards. */
export async function withKey<T>(
  { accountId, address }: { accountId: string; address: string },
  family: Family,
  use: (key: Uint8Array) => T | Promise<T>,
): Promise<T> {
  return wiping(await keyOf(await readVault(), accountId, family), (key) => {
    if (family.addressOf(CURVES[family.curve].publicKey(key)) !== address) {
      throw new CodedError(
        Code.internal,
        'The key does not match the address. Nothing was signed.',
      );
    }
    return use(key);
  });
}
