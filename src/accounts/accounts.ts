import { FIRST_FAMILY, familyById } from '../chains/registry.ts';
import { exclusive } from '../lib/exclusive.ts';
import type { KdfSettings } from '../transport/screen-calls.ts';
import type { Phrase, VaultAccount } from '../vault/contents.ts';
import { changeVault, createVault, readVault } from '../vault/vault.ts';
import { findAccount, locateKey } from './keyring.ts';
import { readPhrase } from './phrase.ts';
import { type Account, accountTable } from './store.ts';

/** Other families' keys are found when first needed, as a search may take seconds. */
async function newAccount(phrase: Phrase, index: number): Promise<VaultAccount> {
  const keys = { [FIRST_FAMILY.id]: await locateKey(phrase, index, FIRST_FAMILY) };
  return { id: crypto.randomUUID(), phraseId: phrase.id, index, keys };
}

/**
 * Brings the public list into line with the vault, and returns it. The vault is always written
 * first, so this also finishes a change that was cut short. It answers even if the database fails.
 */
export function publishAccounts(): Promise<Account[]> {
  return exclusive('publish-accounts', async () => {
    const { accounts } = await readVault();
    return Promise.all(
      accounts.map(async ({ id, keys }, order) => {
        const stored = await accountTable.get(id).catch(() => undefined);
        const addresses = Object.fromEntries(
          Object.entries(keys).map(([family, { address }]) => [family, address]),
        );
        const publicKeys = Object.fromEntries(
          Object.entries(keys).map(([family, { publicKey }]) => [family, publicKey]),
        );
        const account = {
          id,
          name: `Account ${order + 1}`,
          ...stored,
          order,
          addresses,
          publicKeys,
        };
        if (JSON.stringify(account) !== JSON.stringify(stored)) {
          await accountTable.put(account).catch(() => {});
        }
        return account;
      }),
    );
  });
}

export async function setUpWallet(input: {
  phrase: string;
  coinType?: number;
  kdf: KdfSettings;
  key: Uint8Array;
}): Promise<void> {
  const phrase = {
    id: crypto.randomUUID(),
    words: readPhrase(input.phrase),
    coinType: input.coinType,
  };
  const contents = { phrases: [phrase], accounts: [await newAccount(phrase, 0)] };
  await createVault(contents, input.key, input.kdf);
  await publishAccounts();
}

/** Adds the next account of the phrase that the newest account came from. Returns its id. */
export function addAccount(): Promise<string> {
  return exclusive('add-account', async () => {
    const contents = await readVault();
    const { account: newest, phrase } = findAccount(contents, contents.accounts.at(-1)?.id ?? '');
    const account = await newAccount(phrase, newest.index + 1);
    await changeVault((now) => ({ ...now, accounts: [...now.accounts, account] }));
    await publishAccounts();
    return account.id;
  });
}

/** Makes sure that an account has its address on a family. The search is done once, then stored. */
export function findAddress(accountId: string, familyId: string): Promise<void> {
  return exclusive(`find-address:${accountId}:${familyId}`, async () => {
    const { account, phrase } = findAccount(await readVault(), accountId);
    if (!account.keys[familyId]) {
      const found = await locateKey(phrase, account.index, familyById(familyId));
      const withFound = (other: VaultAccount): VaultAccount =>
        other.id === accountId ? { ...other, keys: { ...other.keys, [familyId]: found } } : other;
      await changeVault((now) => ({ ...now, accounts: now.accounts.map(withFound) }));
    }
    await publishAccounts();
  });
}
