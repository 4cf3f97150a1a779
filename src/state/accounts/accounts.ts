// Accounts that come from a recovery phrase.

import { FIRST_FAMILY, familyById } from '../../chains/registry.ts';
import {
  changeKeyring,
  findAccount,
  findPhrase,
  type PhraseSource,
  readKeyring,
  takePhrase,
} from '../../keys/keyring.ts';
import type { Keyring, Phrase, VaultAccount } from '../../keys/vault/handles.ts';
import { createVault } from '../../keys/vault/vault.ts';
import type { PhraseAccount, Place } from '../../model/account.ts';
import { Code, CodedError } from '../../model/errors.ts';
import type { KdfSettings } from '../../model/kdf.ts';
import { templateOf, USUAL_COIN_TYPE } from '../../model/path.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../../model/words/say.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { editAccount } from './edit.ts';
import { locateKey } from './entries.ts';
import { publishAccounts } from './publish.ts';

/** Other families' keys are found when first needed, as a search may take seconds. */
export async function newAccount(phrase: Phrase, place: Place): Promise<PhraseAccount> {
  const { index, template } = place;
  const keys = { [FIRST_FAMILY.id]: await locateKey(phrase, place, FIRST_FAMILY) };
  return { id: crypto.randomUUID(), phraseId: phrase.id, index, template, keys };
}

export function phraseAccounts({ accounts }: Keyring, phraseId?: string): PhraseAccount[] {
  return accounts
    .filter((account) => 'phraseId' in account)
    .filter((account) => phraseId === undefined || account.phraseId === phraseId);
}

/** The accounts of any kind that have this one's first address. */
export function twinsOf({ accounts }: Keyring, { keys }: VaultAccount): VaultAccount[] {
  const address = keys[FIRST_FAMILY.id]?.address;
  return accounts.filter((other) => address && other.keys[FIRST_FAMILY.id]?.address === address);
}

export const canSign = (account: VaultAccount): boolean => !('isWatchOnly' in account);

/** An address that was only watched gains its key: the account takes over its id, and so its name. */
export function withAccount(
  keyring: Keyring,
  account: VaultAccount,
  watched = twinsOf(keyring, account).find((twin) => !canSign(twin)),
): { keyring: Keyring; id: string } {
  const id = watched?.id ?? account.id;
  const accounts = watched
    ? keyring.accounts.map((other) => (other.id === id ? { ...account, id } : other))
    : [...keyring.accounts, account];
  return { keyring: { ...keyring, accounts }, id };
}

/** Stores and lists a new account, and gives its id. */
export async function storeAccount(
  account: VaultAccount,
  { phrases = [], watched }: { phrases?: Phrase[]; watched?: VaultAccount } = {},
): Promise<string> {
  let storedId = account.id;
  await changeKeyring((now) => {
    const { keyring, id } = withAccount(now, account, watched);
    storedId = id;
    return { ...keyring, phrases: [...now.phrases, ...phrases] };
  });
  await publishAccounts();
  if (storedId !== account.id) await editAccount(storedId, { isHidden: false });
  return storedId;
}

export async function setUpWallet(
  input: PhraseSource & { kdf: KdfSettings; key: Uint8Array },
): Promise<void> {
  const phrase = takePhrase(input);
  const account = await newAccount(phrase, { index: 0 });
  await createVault({ phrases: [phrase], accounts: [account] }, input.key, input.kdf);
  await publishAccounts();
  // Only an imported phrase comes with a coin type, and only that can have been used before.
  if (input.coinType !== undefined) await editAccount(account.id, { isScanOffered: true });
}

/** Adding reads the vault, derives and then writes. No other addition or removal comes between. */
export const withAccountsLock = <T>(task: () => Promise<T>): Promise<T> =>
  exclusive('accounts', task);

/**
 * Adds a phrase's first account whose address Valise has no key for, and returns its id. With no
 * phrase given, it is the one that was last added to. With no template, the path is the phrase's own.
 */
export function addAccount(phraseId?: string, template?: string): Promise<string> {
  return withAccountsLock(async () => {
    const keyring = await readKeyring();
    const newest = phraseAccounts(keyring, phraseId).at(-1);
    if (!newest) throw refusal(say('accounts.noPhrase'));
    const phrase = findPhrase(keyring, newest.phraseId);
    const taken = new Set(
      phraseAccounts(keyring, phrase.id)
        .filter((sibling) => sibling.template === template)
        .map(({ index }) => index),
    );
    for (let index = 0; ; index++) {
      if (taken.has(index)) continue;
      const account = await newAccount(phrase, { index, template });
      if (!twinsOf(keyring, account).some(canSign)) return storeAccount(account);
    }
  });
}

/** By phrase: its own path on the first family, then any others that it has accounts on. */
export async function phrasePaths(): Promise<Record<string, string[]>> {
  const keyring = await readKeyring();
  return Object.fromEntries(
    keyring.phrases.map(({ id, coinType = USUAL_COIN_TYPE }) => {
      const others = phraseAccounts(keyring, id).flatMap(({ template }) => template ?? []);
      return [id, [...new Set([templateOf(coinType), ...others])]];
    }),
  );
}

/** Makes sure that an account has its address on a family. The search is done once, then stored. */
export function findAddress(accountId: string, familyId: string): Promise<void> {
  return exclusive(`find-address:${accountId}:${familyId}`, async () => {
    const keyring = await readKeyring();
    const account = findAccount(keyring, accountId);
    if (!account.keys[familyId]) {
      const family = familyById(familyId);
      if (!('phraseId' in account))
        throw new CodedError(Code.notFound, say('accounts.noAddress', { family: family.name }));
      const found = await locateKey(findPhrase(keyring, account.phraseId), account, family);
      await changeKeyring((now) => ({
        ...now,
        accounts: now.accounts.map((other) =>
          other.id === accountId ? { ...other, keys: { ...other.keys, [familyId]: found } } : other,
        ),
      }));
    }
    await publishAccounts();
  });
}
