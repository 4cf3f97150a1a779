import { Mnemonic } from 'ethers';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createPhrase, readPhrase } from '../../../src/keys/phrase.ts';

const phrases = fc
  .constantFrom(16, 20, 24, 28, 32)
  .chain((length) => fc.uint8Array({ minLength: length, maxLength: length }))
  .map((entropy) => Mnemonic.fromEntropy(entropy).phrase);
const CLEAN = 'legal winner thank year wave sausage worth useful legal winner thank yellow';

test('a phrase is read however it is spaced, numbered or capitalised', async () => {
  const separators = fc.constantFrom(
    ' ',
    '  ',
    '\n',
    '\r\n',
    '\t',
    ',',
    ', ',
    ';',
    '\u00a0',
    '\u3000',
  );
  const numberings = fc.constantFrom('', '#. ', '#.', '#) ', '#\t', '#: ', '#');
  await fc.assert(
    fc.property(
      phrases,
      separators,
      numberings,
      fc.boolean(),
      (phrase, separator, numbering, isUpper) => {
        const text = phrase
          .split(' ')
          .map((word, index) => numbering.replace('#', index + 1) + word)
          .join(separator);
        return readPhrase(`\ufeff ${isUpper ? text.toUpperCase() : text}\n`) === phrase;
      },
    ),
    { numRuns: 300 },
  );
});

test('a numbered card copied across its columns is put in order', () => {
  const words = CLEAN.split(' ');
  const rows = [0, 1, 2, 3, 4, 5].map(
    (row) => `${row + 1}. ${words[row]}\t${row + 7}. ${words[row + 6]}`,
  );
  expect(readPhrase(rows.join('\n'))).toBe(CLEAN);
});

test.each([
  [CLEAN.replace('sausage', 'sosage'), 'Word 6, “sosage”'],
  [CLEAN.replace('worth', 'w0rth'), 'Word 7, “w0rth”'],
  [CLEAN.replace(' yellow', ''), 'This has 11'],
  ['', 'This has 0'],
  [CLEAN.replace('yellow', 'year'), 'do not make a valid phrase'],
  [`0x${'ac'.repeat(32)}`, 'private key'],
])('%j is refused with its cause', (text, cause) => expect(() => readPhrase(text)).toThrow(cause));

test.each([12, 24])('a new phrase of %i words is valid, and new', (length) => {
  const phrase = createPhrase(length);
  expect([phrase.split(' ').length, Mnemonic.isValidMnemonic(phrase)]).toEqual([length, true]);
  expect(createPhrase(length)).not.toBe(phrase);
});
