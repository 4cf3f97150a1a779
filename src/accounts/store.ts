import { cachedTable } from '../storage/table.ts';

/** The public side of an account. Listing accounts derives nothing and needs no password. */
export interface Account {
  id: string;
  name: string;
  order: number;
  /** It has an address and no key, so it cannot sign. */
  isWatchOnly?: boolean;
  /** Left out of lists and pickers. */
  isHidden?: boolean;
  /** By family, in the family's own canonical form. A family is absent until its key is found. */
  addresses: Record<string, string>;
  /** By family, for those that need one before anything is signed. */
  publicKeys?: Record<string, string | undefined>;
}

export const accountTable = cachedTable('accounts');

export async function listAccounts(): Promise<Account[]> {
  return (await accountTable.all()).sort((a, b) => a.order - b.order);
}
