import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { knownChains } from '../../../../scripts/known-chains.ts';
import { chainFindings } from '../../../../src/chains/evm/known-chains.ts';

const chains = JSON.parse(readFileSync('public/known-chains.json', 'utf8'));
const found = (id, name, symbol) =>
  chainFindings({ id: `eip155:${id}`, name, coin: { symbol } }, chains).map(
    ({ words }) => words.key,
  );

test("the list is viem's, and each chain in it passes under its own name", () => {
  expect(chains).toEqual(knownChains());
  expect(chains.filter(([id, name, symbol]) => found(id, name, symbol).length > 0)).toEqual([]);
});

test.each([
  [43114, 'Avalanche C-Chain', 'AVAX'],
  [56, 'Binance Smart Chain Mainnet', 'bnb'],
  [56, 'BSC', 'BNB'],
  [100, 'Gnosis Chain', 'xDAI'],
  [324, 'zkSync Mainnet', 'ETH'],
  [43113, 'Avalanche Fuji', 'AVAX'],
  [31337, 'My own', 'GO'],
])('chain %i may be called %s', (...claim) => {
  expect(found(...claim)).toEqual([]);
});

test.each([
  [43114, 'Free Testnet', 'TEST', 'chainMisnamed'],
  [43114, 'Avalanche', 'POINTS', 'chainMisnamed'],
  [43114, 'Avalanche Testnet', 'AVAX', 'chainMisnamed'],
  [59144, 'ETH Playground', 'ETH', 'chainMisnamed'],
  [987654321012, 'Ethereum Mainnet', 'ETH', 'chainImitated'],
  [987654321012, '\u0410valanche', 'AVAX', 'chainImitated'],
])('chain %i as %s, with %s, is found out', (id, name, symbol, key) => {
  expect(found(id, name, symbol)).toEqual([`finding.${key}`]);
});
