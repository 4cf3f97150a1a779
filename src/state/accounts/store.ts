import { cachedTable } from '../../platform/storage/table.ts';

/** The public side of an account. Listing accounts derives nothing and needs no password. */
export interface Account {
  id: string;
  name: string;
  order: number;
  /** The recovery phrase that it comes from, if any. */
  phraseId?: string;
  /** In that phrase's name, which it keeps whatever else comes and goes. */
  phraseNumber?: number;
  /** It was imported as one key, which no phrase brings back. */
  isSingleKey?: boolean;
  /** Its phrase was imported, and home offers to look for the phrase's other accounts. */
  isScanOffered?: boolean;
  /** It has an address and no key, so it cannot sign. */
  isWatchOnly?: boolean;
  /** Left out of lists and pickers. */
  isHidden?: boolean;
  /** By family, in the family's own canonical form. A family is absent until its key is found. */
  addresses: Record<string, string>;
  /** By family, for those that need one before anything is signed. */
  publicKeys?: Record<string, string | undefined>;
}

export type AccountEdit = Partial<Pick<Account, 'name' | 'isHidden' | 'isScanOffered'>>;

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    accounts: { key: string; value: Account };
  }
}

export const MAX_NAME_LENGTH = 40;

/** Only a phrase's addresses are found later. Any other account has all of its own from the start. */
export function lacksAddress(account: Account, family: string): boolean {
  return !account.addresses[family] && Boolean(account.isSingleKey || account.isWatchOnly);
}

export const accountTable = cachedTable('accounts');

export async function listAccounts(): Promise<Account[]> {
  return (await accountTable.all()).sort((a, b) => a.order - b.order);
}
