import { FAMILIES, familyById } from '../../chains/registry.ts';
import { type PhraseSource, pathsOf, takePhrase } from '../../keys/keyring.ts';
import { takeKey } from '../../keys/vault/handles.ts';
import type { Place } from '../../model/account.ts';
import { readTemplate } from '../../model/path.ts';
import { changeSettings } from '../../platform/storage/settings.ts';
import { addAccount, findAddress, phrasePaths } from '../../state/accounts/accounts.ts';
import { editAccount } from '../../state/accounts/edit.ts';
import type { AccountEdit } from '../../state/accounts/store.ts';
import { tellPages } from '../../state/sites/pages.ts';
import { importKey, importPhrase, watchAddress } from './import.ts';
import { networkFor } from './network-for.ts';
import { removeAccount } from './remove.ts';
import { addFoundAccounts, probeAccount } from './scan.ts';

export interface FamilyInfo {
  id: string;
  name: string;
  hasPathChoice: boolean;
  branches?: string[];
  hasKeystores: boolean;
}

interface ImportedKey {
  id: string;
  privateKey: Uint8Array;
  /** The family whose wallet wrote it. */
  family?: string;
  /** What a keystore says the key's address is. */
  address?: string;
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
  addAccount: async (input?: { phraseId: string; template?: string }) =>
    selectAccount(
      await addAccount(input?.phraseId, input?.template && readTemplate(input.template)),
    ),
  phrasePaths,
  selectAccount: ({ accountId }: Which) => selectAccount(accountId),
  /** Finds an account's address on a family that it has not been used with yet. */
  findAddress: ({ accountId, family }: Which & { family: string }) =>
    findAddress(accountId, family),

  async importPhrase({ id, ...source }: { id: string } & PhraseSource): Promise<void> {
    await selectAccount(await importPhrase(id, takePhrase(source)));
  },
  async importKey({ id, privateKey, family, address }: ImportedKey): Promise<void> {
    const storedId = await takeKey(privateKey, (key) =>
      importKey(id, key, { family: family ? familyById(family) : undefined, address }),
    );
    await selectAccount(storedId);
  },
  /** Selects a network for a key of this family, and gives its id. `shownId` stays if it will do. */
  async selectNetworkOf(input: {
    family: string;
    shownId: string;
    isTest?: boolean;
  }): Promise<string> {
    const { id } = await networkFor(familyById(input.family), input.shownId, input.isTest);
    await changeSettings({ networkId: id });
    await tellPages();
    return id;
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
  accountPaths: ({ accountId }: Which) => pathsOf(accountId),
  probeAccount,
  addFoundAccounts: ({ phraseId, places }: { phraseId: string; places: Place[] }) =>
    addFoundAccounts(phraseId, places),
};
