import { FAMILIES } from '../../chains/registry.ts';
import { findAccount } from '../../keys/keyring.ts';
import { readVault } from '../../keys/vault/vault.ts';
import { changeSettings } from '../../platform/storage/settings.ts';
import { editAccount } from '../../state/accounts/edit.ts';
import { tellPages } from '../../state/sites/pages.ts';
import type { AccountCalls } from '../../worker/call-types/accounts.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { importKey, importPhrase, watchAddress } from './import.ts';
import { removeAccount } from './remove.ts';
import { addFoundAccounts, probeAccount } from './scan.ts';
import { importWrittenKey, lockOf } from './written-key.ts';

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
