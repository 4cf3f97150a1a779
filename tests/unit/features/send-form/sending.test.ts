// What the send form and the fee editor parse and encode, against ethers.
import {
  ensNormalize,
  namehash as ethersNamehash,
  formatUnits,
  getAddress,
  Interface,
  parseUnits,
} from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeCall } from '../../../../src/chains/evm/decode/calls.ts';
import { namehash, normaliseName } from '../../../../src/chains/evm/ens.ts';
import { feeOptions } from '../../../../src/chains/evm/fee-options.ts';
import { encodeTokenTransfer } from '../../../../src/chains/evm/token-transfer.ts';
import { readFeeChoice } from '../../../../src/model/fees.ts';
import { readTypedAmount } from '../../../../src/model/typed.ts';

const uint256 = fc.bigInt(0n, 2n ** 256n - 1n);
const address = fc
  .bigInt(0n, 2n ** 160n - 1n)
  .map((value) => getAddress(`0x${value.toString(16).padStart(40, '0')}`));

describe('typed amounts', () => {
  const read = (text: string, decimals = 6) =>
    readTypedAmount(text, { symbol: 'TEA', decimals }, 'amount');

  test.each([
    ['0,5', '0.5'],
    [' .5\n', '0.5'],
    ['5.', '5'],
    ['0,500', '0.5'],
    ['1234,567', '1234.567'],
    ['1.000', '1'],
    ['1,000.5', '1000.5'],
    ['1.000,5', '1000.5'],
    ['1,000,000', '1000000'],
    ['1 000', '1000'],
    ['1.50000000', '1.5'],
  ])('%j is %s', (typed, plain) => expect(read(typed)).toBe(parseUnits(plain, 6)));

  test.each([
    ['1,000', 'mean 1000 or 1?'],
    ['10,000', 'mean 10000 or 10?'],
    ['12,340', 'mean 12340 or 12.34?'],
    ['0.0000001', 'at most 6 decimals'],
    ...['', '.', '-1', '1e3', '0x10', '1,00,0', '1.2.3', '1,000,5', '1 5', '５'].map((text) => [
      text,
      'Enter a number',
    ]),
  ])('%j is refused', (typed, cause) => expect(() => read(typed)).toThrow(cause));

  test('any text gives an amount or a coded error', async () => {
    const text = fc.string({
      unit: fc.constantFrom(...'0019.,, e-+x\u00a0\u0661'),
      size: 'medium',
    });
    await fc.assert(
      fc.property(fc.oneof(text, fc.string({ unit: 'binary' })), (typed) => {
        try {
          return read(typed) >= 0n;
        } catch (error) {
          return error.code === -32602;
        }
      }),
    );
  });

  test('what ethers writes is read back, with or without groups', async () => {
    await fc.assert(
      fc.property(uint256, fc.integer({ min: 1, max: 36 }), (value, decimals) => {
        const [whole, fraction] = formatUnits(value, decimals).split('.');
        expect(read(`${whole}.${fraction}`, decimals)).toBe(value);
        expect(read(`${BigInt(whole).toLocaleString('en-US')}.${fraction}`, decimals)).toBe(value);
      }),
    );
  });
});

test('a name that is taken has the normal form and the hash that ethers gives', async () => {
  const label = fc.string({ unit: fc.constantFrom(...'abXn09--_$\u212a\u00e9'), maxLength: 5 });
  let taken = 0;
  await fc.assert(
    fc.property(label, (first) => {
      const typed = `${first}.ETH`;
      let name;
      try {
        name = normaliseName(typed);
      } catch {
        expect(first).not.toMatch(/^[a-zA-Z0-9]+$/);
        return;
      }
      taken++;
      expect([name, namehash(name)]).toEqual([ensNormalize(typed), ethersNamehash(typed)]);
    }),
    { numRuns: 1000 },
  );
  expect(taken).toBeGreaterThan(50);
  expect(() => normaliseName('xn--ls8h.eth')).toThrow('not an ENS name');
});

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

test("every preset clears the floor and a rival's 10%, and is taken when typed", async () => {
  const price = fc.bigInt(0n, 10n ** 12n);
  await fc.assert(
    fc.property(
      fc.constantFrom(0, 2),
      price,
      price,
      price,
      price,
      price,
      (type, baseFee, tip, floor, rivalTip, more) => {
        const rival = { tip: rivalTip, feeCap: rivalTip + more };
        const options = feeOptions({
          ...{
            coin: { symbol: 'ETH', decimals: 18 },
            type,
            fees: rival,
            gases: [],
            floor,
            rivals: [rival],
          },
          market: { baseFee, tip, gasPrice: baseFee + tip },
        });
        for (const { values } of options.presets) {
          const cap = values.feeCap ?? values.gasPrice;
          expect(cap).toBeGreaterThanOrEqual(floor);
          expect(cap).toBeGreaterThanOrEqual(baseFee);
          expect(cap * 10n).toBeGreaterThan(rival.feeCap * 11n);
          expect((values.tip ?? cap) * 10n).toBeGreaterThan(rival.tip * 11n);
          const typed = Object.fromEntries(
            Object.entries(values).map(([name, value]) => [name, formatUnits(value, 9)]),
          );
          expect(readFeeChoice({ typed }, options).values).toEqual(values);
        }
      },
    ),
  );
});
