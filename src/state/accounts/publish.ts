// The public account list, which follows the vault.

import { readKeyring } from '../../keys/keyring.ts';
import type { VaultAccount } from '../../keys/vault/handles.ts';
import { inEnglish } from '../../model/words/loaded.ts';
import { say } from '../../model/words/say.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { grantTable } from '../sites/grants.ts';
import { tellPages } from '../sites/pages.ts';
import { changeGrant } from '../sites/permissions.ts';
import { type Account, accountTable } from './store.ts';

/** Taken before the vault's lock, never inside it. */
export const withListLock = <T>(task: () => Promise<T>): Promise<T> =>
  exclusive('account-list', task);

/** All that the vault decides about an account's row. The rest is the person's to edit. */
export function publicSide(account: VaultAccount, order: number): Omit<Account, 'name'> {
  const entries = Object.entries(account.keys);
  return {
    id: account.id,
    order,
    phraseId: 'phraseId' in account ? account.phraseId : undefined,
    isSingleKey: 'singleKey' in account || undefined,
    isWatchOnly: 'isWatchOnly' in account || undefined,
    addresses: Object.fromEntries(entries.map(([family, { address }]) => [family, address])),
    publicKeys: Object.fromEntries(entries.map(([family, { publicKey }]) => [family, publicKey])),
  };
}

function takeFreeName(taken: Set<string>, order: number): string {
  let number = order + 1;
  const name = (): string => inEnglish(say('accounts.defaultName', { number }));
  while (taken.has(name())) number++;
  taken.add(name());
  return name();
}

/** A phrase has its rows' number. One with none follows the highest, in the order of the list. */
function numberPhrases(accounts: VaultAccount[], rows: Map<string, Account>): Map<string, number> {
  const numbers = new Map<string, number>();
  const fromPhrases = accounts.filter((account) => 'phraseId' in account);
  for (const { id, phraseId } of fromPhrases) {
    const number = rows.get(id)?.phraseNumber;
    if (number) numbers.set(phraseId, number);
  }
  for (const { phraseId } of fromPhrases)
    if (!numbers.has(phraseId)) numbers.set(phraseId, Math.max(0, ...numbers.values()) + 1);
  return numbers;
}

/** The row goes last: while it is there, the next publication takes this up again. */
async function withdraw(accountId: string): Promise<void> {
  for (const grant of await grantTable.all()) {
    const kept = grant.accountIds.filter((id) => id !== accountId);
    if (kept.length < grant.accountIds.length) await changeGrant(grant, grant.networkId, kept);
  }
  await accountTable.delete(accountId);
  // WalletConnect sessions lose it with its row.
  await tellPages();
}

/**
 * Brings the public list into line with the vault, and returns it. The vault is always written
 * first, so this also finishes a change that was cut short. It answers even if the database fails.
 */
export function publishAccounts(): Promise<Account[]> {
  return withListLock(async () => {
    const { accounts } = await readKeyring();
    const rows = new Map(await accountTable.byId().catch(() => []));
    const names = new Set([...rows.values()].map(({ name }) => name));
    const numbers = numberPhrases(accounts, rows);
    const published = await Promise.all(
      accounts.map(async (source, order) => {
        const stored = rows.get(source.id);
        rows.delete(source.id);
        const name = stored?.name ?? takeFreeName(names, order);
        const phraseNumber = 'phraseId' in source ? numbers.get(source.phraseId) : undefined;
        const account = { ...stored, ...publicSide(source, order), name, phraseNumber };
        if (JSON.stringify(account) !== JSON.stringify(stored)) {
          await accountTable.put(account).catch(() => {});
        }
        return account;
      }),
    );
    for (const removedId of rows.keys()) await withdraw(removedId);
    return published;
  });
}
