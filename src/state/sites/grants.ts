import { cachedTable } from '../../platform/storage/table.ts';

/** One injected name on one origin. */
export interface Site {
  origin: string;
  name: string;
}

/** What a site may see. With no accounts it is not connected, but keeps the network it chose. */
export interface Grant extends Site {
  id: string;
  networkId: string;
  accountIds: string[];
  /** It may move among these without a prompt, for as long as it stays connected. */
  freeNetworkIds?: string[];
  grantedAt: number;
}

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    grants: { key: string; value: Grant };
  }
}

export const grantTable = cachedTable('grants');

export function grantId({ name, origin }: Site): string {
  return `${name} ${origin}`;
}

export function findGrant(site: Site): Promise<Grant | undefined> {
  return grantTable.get(grantId(site));
}
