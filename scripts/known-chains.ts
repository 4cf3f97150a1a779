// Writes public/known-chains.json from viem's list. Run it after viem is updated, then format the file.
import { writeFileSync } from 'node:fs';
import * as chains from 'viem/chains';
import type { KnownChain } from '../src/chains/evm/known-chains.ts';

/** Hardhat's, anvil's, geth's and Moonbeam's, which viem does not mark as test chains. */
const DEVELOPMENT = [1281, 1337, 31337];
const FORMER_NAMES: Record<number, string[]> = { 56: ['Binance'] };

/** Only those whose coins are worth something. */
export function knownChains(): KnownChain[] {
  return Object.entries(chains)
    .flatMap(([key, chain]): KnownChain[] => {
      if (!('id' in chain) || chain.testnet || DEVELOPMENT.includes(chain.id)) return [];
      const aliases = [key, ...(FORMER_NAMES[chain.id] ?? [])];
      return [[chain.id, chain.name, chain.nativeCurrency.symbol, ...aliases]];
    })
    .sort(([a], [b]) => a - b);
}

if (import.meta.filename === process.argv[1])
  writeFileSync('public/known-chains.json', JSON.stringify(knownChains()));
