import type { AccountTraits } from '../shared/accounts.ts';
import { askAccount } from './node.ts';

export const accounts: AccountTraits = {
  hasPathChoice: false,
  hasKeystores: false,
  isUsable: () => true,
  sentCount: async (owner) => (await askAccount(owner)).nonce,
};
