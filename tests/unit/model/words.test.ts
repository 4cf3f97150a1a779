import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromErrorData, toErrorData, toProblem } from '../../../src/model/errors.ts';
import { render } from '../../../src/model/words/template.ts';

const CATALOGUE = {
  fee: '{who} pays {fee, amount} for {count, plural, # call|# calls}: {names, list}.',
  you: 'You',
  quote: '<{text}>',
};

test('each kind of hole is filled', () => {
  const fee = { value: 1_500_000n, decimals: 6, symbol: 'USDC' };
  const args = { who: { key: 'you' }, fee, names: ['a', { key: 'you' }] };
  expect(render({ key: 'fee', args: { ...args, count: 1n } }, CATALOGUE)).toBe(
    'You pays 1.5 USDC for 1 call: a, You.',
  );
  expect(render({ key: 'fee', args: { ...args, count: 1200 } }, CATALOGUE)).toContain(
    '1,200 calls',
  );
});

test("a stranger's text is never read as a template or a key", () => {
  const piece = fc.oneof(fc.string(), fc.constantFrom('{text}', '$&', 'you', '{fee, amount}', '#'));
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const text = pieces.join('');
      expect(render({ key: 'quote', args: { text } }, CATALOGUE)).toBe(`<${text}>`);
      expect(render(text, CATALOGUE)).toBe(text);
    }),
  );
});

test('a key that the catalogue lacks shows as itself', () => {
  expect(render({ key: 'constructor' }, CATALOGUE)).toBe('constructor');
});

test("a screen gets an error's words, and a site only its English", () => {
  const message = 'Valise met an internal error (RangeError). Try again.';
  const problem = toProblem(new RangeError('a secret'));
  expect(problem).toEqual({
    ...{ code: -32603, message },
    words: { key: 'error.internal', args: { kind: 'RangeError' } },
  });
  expect(toErrorData(fromErrorData(problem))).toEqual({ code: -32603, message });
});
