import { getAddress } from 'ethers';
import { expect, test } from 'vitest';
import { checksumHome, readSpeltAddress } from '../../../../src/chains/evm/address.ts';
import { readQuaiAddress } from '../../../../src/chains/quai/address.ts';

// From EIP-1191's test cases.
test.each([
  ['0x5aaEB6053f3e94c9b9a09f33669435E7ef1bEAeD', 30, 'Rootstock'],
  ['0xFb6916095cA1Df60bb79ce92cE3EA74c37c5d359', 30, 'Rootstock'],
  ['0x5aAeb6053F3e94c9b9A09F33669435E7EF1BEaEd', 31, 'Rootstock Testnet'],
  ['0xd1220a0CF47c7B9Be7A2E6Ba89f429762E7b9adB', 31, 'Rootstock Testnet'],
])('%s is at home on chain %i only', (text, chainId, name) => {
  const { address, chainIds } = readSpeltAddress(text, 'to');
  expect(address).toBe(getAddress(text.toLowerCase()));
  const homes = [chainId, 61 - chainId, 1].map((id) => checksumHome(chainIds, `eip155:${id}`));
  expect(homes).toEqual([undefined, name, name]);
  expect(checksumHome(readSpeltAddress(address, 'to').chainIds, 'eip155:1')).toBeUndefined();
  for (const wrong of [text.replace('b', 'B'), text.replace('9', '8'), text.replace('0x', 'xdc')])
    expect(() => readSpeltAddress(wrong, 'to')).toThrow('wrong checksum');
  expect(() => readQuaiAddress(text, 'to')).toThrow('wrong checksum');
});
