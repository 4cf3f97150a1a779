import type { Allowance, Permission } from '../../chains/shared/allowances.ts';
import type { BlockRange } from '../../chains/shared/assets.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { database } from '../../platform/storage/database.ts';

export { permissionKey } from '../../chains/shared/allowances.ts';
export type { Allowance };

/** What the last look found for one account. All of it can be found again on the chain. */
export interface AllowanceSearch {
  networkId: string;
  address: string;
  live: Allowance[];
  /** Their contracts gave no answer. */
  unread: Permission[];
  /** The blocks whose logs have been read, with no gap. */
  searched?: BlockRange;
  /** The node searches only contracts that are named, so these were the person's listed tokens. */
  onlyListed?: boolean;
  /** Why the last search of the logs ended early. */
  problem?: ErrorText;
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    allowances: { key: [string, string]; value: AllowanceSearch };
  }
}

export async function findSearch(
  networkId: string,
  address: string,
): Promise<AllowanceSearch | undefined> {
  return (await database()).get('allowances', [networkId, address]);
}
