// The only code that turns a phrase into keys.
import { mnemonicToSeed } from '@scure/bip39';
import type { Family } from '../chains/family.ts';
import { Code, CodedError } from '../lib/errors.ts';
import type { Phrase, VaultAccount, VaultContents } from '../vault/contents.ts';
import { readVault } from '../vault/vault.ts';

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

export function findAccount(
  { accounts, phrases }: VaultContents,
  accountId: string,
): { account: VaultAccount; phrase: Phrase } {
  const account = accounts.find(({ id }) => id === accountId);
  const phrase = phrases.find(({ id }) => id === account?.phraseId);
  if (!account || !phrase)
    throw new CodedError(Code.unauthorized, 'The vault has no such account.');
  return { account, phrase };
}

/** Finds where a family keeps a phrase's nth account. */
export async function locateKey(
  phrase: Phrase,
  index: number,
  family: Family,
): Promise<VaultAccount['keys'][string]> {
  return wiping(await mnemonicToSeed(phrase.words), async (seed) => {
    const path = await family.findPath(seed, index, phrase.coinType);
    return wiping(family.deriveKey(seed, path), (key) => ({
      path,
      address: family.addressOf(key),
      publicKey: family.publicKeyOf?.(key),
    }));
  });
}

/** Lends out the key behind an address that was shown to the person, and wipes it afterwards. */
export async function withKey<T>(
  { accountId, address }: { accountId: string; address: string },
  family: Family,
  use: (key: Uint8Array) => T | Promise<T>,
): Promise<T> {
  const { account, phrase } = findAccount(await readVault(), accountId);
  const path = account.keys[family.id]?.path;
  const key =
    path &&
    (await wiping(await mnemonicToSeed(phrase.words), (seed) => family.deriveKey(seed, path)));
  if (!key) throw new CodedError(Code.unauthorized, `This account has no ${family.name} key.`);
  return wiping(key, () => {
    if (family.addressOf(key) !== address) {
      throw new CodedError(
        Code.internal,
        'The key does not match the address. Nothing was signed.',
      );
    }
    return use(key);
  });
}
