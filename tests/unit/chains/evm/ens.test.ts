import { ensNormalize, namehash as ethersNamehash } from 'ethers';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { namehash, readName } from '../../../../src/chains/evm/ens.ts';
import { normaliseName } from '../../../../src/ui/screens/send/ens-name.ts';

test('a name that is taken has the normal form and the hash that ethers gives', async () => {
  const units = [..."abXn09--_$'\u212a\u00e9\u0430\u00df\u200d\ufe0f", '🚀', '👨‍👩‍👦', '1️⃣'];
  const label = fc.string({ unit: fc.constantFrom(...units), maxLength: 5 });
  let taken = 0;
  await fc.assert(
    fc.property(label, (first) => {
      const typed = `${first}.ETH`;
      let name;
      try {
        name = readName(/[^ -~]|'/.test(typed) ? normaliseName(typed) : typed);
      } catch {
        expect(() => ensNormalize(typed)).toThrow();
        return;
      }
      taken++;
      expect([name, namehash(name)]).toEqual([ensNormalize(typed), ethersNamehash(typed)]);
    }),
    { numRuns: 1000 },
  );
  expect(taken).toBeGreaterThan(50);
  expect(() => readName('xn--ls8h.eth')).toThrow('not an ENS name');
});
