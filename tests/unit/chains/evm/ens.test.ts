import { ensNormalize, namehash as ethersNamehash } from 'ethers';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { namehash, normaliseName } from '../../../../src/chains/evm/ens.ts';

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
