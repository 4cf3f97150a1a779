import type { AccountTraits } from '../shared/accounts.ts';
import { askTransfers } from './history.ts';
import { NEO_HASH } from './known-tokens.ts';
import { askBalance } from './tokens.ts';

export const accounts: AccountTraits = {
  hasPathChoice: false,
  hasKeystores: false,
  isUsable: () => true,

  // Neo counts nothing by sender. Any transfer shows use, and so does NEO where none is listed.
  async sentCount(owner) {
    const listed = await askTransfers(owner, 1, Date.now());
    const count = listed ? listed.sent.length + listed.received.length : 0;
    if (count > 0) return BigInt(count);
    return (await askBalance(NEO_HASH, owner)) > 0n ? 1n : 0n;
  },
};
