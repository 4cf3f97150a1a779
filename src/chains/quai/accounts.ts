import type { AccountTraits } from '../shared/accounts.ts';
import { isUsableAddress } from './address.ts';
import { pathAfter } from './keys.ts';
import { transactionCount } from './node.ts';

export const accounts: AccountTraits = {
  hasPathChoice: false,
  hasKeystores: true,
  isUsable: isUsableAddress,
  pathAfter,
  sentCount: (owner) => transactionCount(owner, 'latest'),
};
