// The accounts of a backup. No address of a key is believed: each is derived again.
import { familyById } from '../../chains/registry.ts';
import { findPhrase } from '../../keys/keyring.ts';
import type { Keyring, VaultAccount } from '../../keys/vault/handles.ts';
import type { KeyEntry } from '../../model/account.ts';
import { readObject, readString } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { entriesOfKey, entryAt } from '../../state/accounts/entries.ts';
import { readPlace } from '../accounts/scan.ts';
import { say } from '../words.ts';

async function checkAccount(account: VaultAccount, keyring: Keyring): Promise<VaultAccount> {
  if ('singleKey' in account) return { ...account, keys: entriesOfKey(account.singleKey) };
  const phrase =
    'phraseId' in account
      ? findPhrase(keyring, readString(account.phraseId, 'phrase id'))
      : undefined;
  const keys: Record<string, KeyEntry> = {};
  for (const [familyId, stored] of Object.entries(readObject(account.keys, 'keys'))) {
    const family = familyById(familyId);
    const { path, address } = readObject(stored, 'key');
    const entry = phrase
      ? await entryAt(phrase, family, () => readString(path, 'path'))
      : { address: family.readAddress(address, 'address') };
    if (entry.address !== address || !family.accounts.isUsable(entry.address))
      throw refusal(say('backup.foreignAddress'));
    keys[family.id] = entry;
  }
  if (Object.keys(keys).length === 0) throw refusal(say('backup.noAddress'));
  return 'phraseId' in account
    ? { ...account, ...readPlace(account), keys }
    : { id: account.id, isWatchOnly: true, keys };
}

export async function checkAccounts(keyring: Keyring): Promise<Keyring> {
  const accounts: VaultAccount[] = [];
  for (const account of keyring.accounts) accounts.push(await checkAccount(account, keyring));
  return { ...keyring, accounts };
}
