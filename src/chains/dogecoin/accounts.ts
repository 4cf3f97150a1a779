import type { AccountTraits } from '../shared/accounts.ts';
import { spell } from './address.ts';
import { askUsage, withIndexer } from './node.ts';

export const accounts: AccountTraits = {
  hasPathChoice: false,
  // BIP-44's receiving and change addresses of the first account.
  branches: ["m/44'/3'/0'/0/i", "m/44'/3'/0'/1/i"],
  hasKeystores: false,
  isUsable: () => true,
  /** Of a busy address, only the latest few thousand transactions are looked at. */
  async sentCount(owner) {
    const { network, address } = owner;
    if (!(await askUsage(owner)).hasSent) return 0n;
    const { found } = await withIndexer(network, async (indexer) =>
      indexer.movements(spell(address, network), { from: 0n, to: await indexer.head() }),
    );
    return BigInt(Math.max(1, found.filter(({ spent }) => spent > 0n).length));
  },
};
