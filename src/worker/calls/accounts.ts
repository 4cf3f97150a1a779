import { editAccount } from '../../accounts/edit.ts';
import { importKey, importPhrase, watchAddress } from '../../accounts/import.ts';
import { findAccount } from '../../accounts/keyring.ts';
import { removeAccount } from '../../accounts/remove.ts';
import { addFoundAccounts, probeAccount } from '../../accounts/scan.ts';
import { importWrittenKey, lockOf } from '../../accounts/written-key.ts';
import { FAMILIES } from '../../chains/registry.ts';
import { tellPages } from '../../sites/pages.ts';
import { changeSettings } from '../../storage/settings.ts';
import type { AccountCalls } from '../../transport/calls/accounts.ts';
import { readVault } from '../../vault/vault.ts';
import type { HandlersOf } from './handlers-of.ts';

export async function selectAccount(accountId: string): Promise<void> {
  await changeSettings({ accountId });
  await tellPages();
}

export const ACCOUNT_HANDLERS: HandlersOf<AccountCalls> = {
  async importPhrase({ id, ...source }) {
    await importPhrase(id, source);
    await selectAccount(id);
  },
  async importKey({ id, privateKey, address }) {
    await importKey(id, privateKey, { address }).finally(() => privateKey.fill(0));
    await selectAccount(id);
  },
  keyLock: async ({ text }) => lockOf(text),
  async importWrittenKey(input) {
    const networkId = await importWrittenKey(input).finally(() => input.stretched?.fill(0));
    if (networkId) {
      await changeSettings({ networkId });
      await selectAccount(input.id);
    }
    return { networkId };
  },
  async watchAddress({ id, address }) {
    await watchAddress(id, address);
    await selectAccount(id);
  },
  editAccount: ({ accountId, ...edit }) => editAccount(accountId, edit),
  removeAccount: ({ accountId, acceptsLoss }) => removeAccount(accountId, acceptsLoss),

  listFamilies: async () =>
    FAMILIES.map(({ id, name, accounts: { hasPathChoice, branches, hasKeystores } }) => ({
      id,
      name,
      hasPathChoice,
      branches,
      hasKeystores,
    })),
  async accountPaths({ accountId }) {
    const { keys } = findAccount(await readVault(), accountId);
    return Object.fromEntries(Object.entries(keys).map(([family, { path }]) => [family, path]));
  },
  probeAccount,
  addFoundAccounts: ({ phraseId, places }) => addFoundAccounts(phraseId, places),
};
