import type { AccountTraits } from '../shared/accounts.ts';
import { askSequence } from './resources.ts';

export const accounts: AccountTraits = {
  hasPathChoice: false,
  hasKeystores: false,
  isUsable: () => true,
  sentCount: askSequence,
};
