import type { AccountTraits } from '../shared/accounts.ts';
import { askQuantity } from './node.ts';

export const accounts: AccountTraits = {
  hasPathChoice: true,
  hasKeystores: true,
  isUsable: () => true,
  sentCount: ({ network, address }) =>
    askQuantity(network, 'eth_getTransactionCount', [address, 'latest']),
};
