import { getAddress, Interface } from 'ethers';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeCall } from '../../../../src/chains/evm/decode/calls.ts';
import { encodeTokenTransfer } from '../../../../src/chains/evm/token-transfer.ts';

const uint256 = fc.bigInt(0n, 2n ** 256n - 1n);
const address = fc
  .bigInt(0n, 2n ** 160n - 1n)
  .map((value) => getAddress(`0x${value.toString(16).padStart(40, '0')}`));

test('token transfers are the ones that ethers encodes, and are read back', async () => {
  const encode = (signature: string, ...args: unknown[]) =>
    new Interface([`function ${signature}`]).encodeFunctionData(signature, args);
  await fc.assert(
    fc.property(address, address, address, uint256, uint256, (contract, from, to, item, count) => {
      for (const [standard, tokenId, amount, data] of [
        ['ERC-20', undefined, count, encode('transfer(address,uint256)', to, count)],
        ['ERC-721', item, 1n, encode('safeTransferFrom(address,address,uint256)', from, to, item)],
        [
          'ERC-1155',
          item,
          count,
          encode(
            'safeTransferFrom(address,address,uint256,uint256,bytes)',
            from,
            to,
            item,
            count,
            '0x',
          ),
        ],
      ]) {
        const token = { standard, tokenId, address: contract };
        expect(encodeTokenTransfer({ token, to, amount }, from)).toBe(data);
        const { recipient, moves } = decodeCall({ to: contract, value: 0n, data }, () => false);
        const moved = tokenId === undefined ? {} : { item: { id: tokenId, standard } };
        expect([recipient, moves]).toEqual([to, [{ token: contract, amount, ...moved }]]);
      }
    }),
    { numRuns: 40 },
  );
});
