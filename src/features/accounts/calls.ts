import { FAMILIES } from '../../chains/registry.ts';
import { findAccount } from '../../keys/keyring.ts';
import type { Place } from '../../keys/vault/contents.ts';
import { readVault } from '../../keys/vault/vault.ts';
import { changeSettings } from '../../platform/storage/settings.ts';
import { addAccount, findAddress, type PhraseSource } from '../../state/accounts/accounts.ts';
import { editAccount } from '../../state/accounts/edit.ts';
import type { AccountEdit } from '../../state/accounts/store.ts';
import { tellPages } from '../../state/sites/pages.ts';
import { importKey, importPhrase, watchAddress } from './import.ts';
import { removeAccount } from './remove.ts';
import { addFoundAccounts, probeAccount } from './scan.ts';
import { importWrittenKey, lockOf, type WrittenKey } from './written-key.ts';

export interface FamilyInfo {
  id: string;
  name: string;
  hasPathChoice: boolean;
  branches?: string[];
  hasKeystores: boolean;
}

interface Which {
  accountId: string;
}

async function selectAccount(accountId: string): Promise<void> {
  await changeSettings({ accountId });
  await tellPages();
}

/** Each import takes the new account's id, and selects that account. */
export const ACCOUNT_CALLS = {
  addAccount: async (input?: { phraseId: string }) =>
    selectAccount(await addAccount(input?.phraseId)),
  selectAccount: ({ accountId }: Which) => selectAccount(accountId),
  /** Finds an account's address on a family that it has not been used with yet. */
  findAddress: ({ accountId, family }: Which & { family: string }) =>
    findAddress(accountId, family),

  async importPhrase({ id, ...source }: { id: string } & PhraseSource): Promise<void> {
    await importPhrase(id, source);
    await selectAccount(id);
  },
  /** `address` is what a keystore says the key's address is. */
  async importKey(input: { id: string; privateKey: Uint8Array; address?: string }): Promise<void> {
    const { id, privateKey, address } = input;
    await importKey(id, privateKey, { address }).finally(() => privateKey.fill(0));
    await selectAccount(id);
  },
  keyLock: async ({ text }: { text: string }) => lockOf(text),
  /** Selects a network of the key's family too. Gives none for a wrong password. */
  async importWrittenKey(input: WrittenKey): Promise<{ networkId?: string }> {
    const networkId = await importWrittenKey(input).finally(() => input.stretched?.fill(0));
    if (networkId) {
      await changeSettings({ networkId });
      await selectAccount(input.id);
    }
    return { networkId };
  },
  async watchAddress({ id, address }: { id: string; address: string }): Promise<void> {
    await watchAddress(id, address);
    await selectAccount(id);
  },
  editAccount: ({ accountId, ...edit }: Which & AccountEdit) => editAccount(accountId, edit),
  removeAccount: ({ accountId, acceptsLoss }: Which & { acceptsLoss: boolean }) =>
    removeAccount(accountId, acceptsLoss),

  listFamilies: async (): Promise<FamilyInfo[]> =>
    FAMILIES.map(({ id, name, accounts: { hasPathChoice, branches, hasKeystores } }) => ({
      id,
      name,
      hasPathChoice,
      branches,
      hasKeystores,
    })),
  /** By family. */
  async accountPaths({ accountId }: Which): Promise<Record<string, string | undefined>> {
    const { keys } = findAccount(await readVault(), accountId);
    return Object.fromEntries(Object.entries(keys).map(([family, { path }]) => [family, path]));
  },
  probeAccount,
  addFoundAccounts: ({ phraseId, places }: { phraseId: string; places: Place[] }) =>
    addFoundAccounts(phraseId, places),
};
