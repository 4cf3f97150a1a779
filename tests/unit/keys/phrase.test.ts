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

/** Numbered or not, down the columns. */
function inColumns(phrase, columns, cell = (word, number) => `${number}) ${word}`) {
  const cells = phrase.split(' ').map((word, at) => cell(word, at + 1));
  const height = Math.ceil(cells.length / columns);
  return Array.from({ length: height }, (_, row) =>
    cells.filter((_cell, at) => at % height === row).join('\t'),
  ).join('\n');
}

const HEADINGS = [
  ...['', 'Seed phrase: ', 'Seed phrase\n', 'Secret Recovery Phrase (12 words):\r\n', '助记词：'],
  ...['2021-03-04\n', '4.3.21 14:05\n', 'March 4, 2021\n', 'My old MetaMask wallet\n\n'],
  ...['Wallet 2\nSaved: 04/03/2021\nMnemonic: ', 'Secret seed phrase\n', 'MNEMONIC="', 'Main: '],
];

test('a heading or a date changes nothing, above a line, a list or numbered columns', async () => {
  const layouts = fc.constantFrom(
    (phrase) => phrase,
    (phrase) => phrase.replaceAll(' ', '\n'),
    (phrase) => inColumns(phrase, 2),
    (phrase) => inColumns(phrase, 3, (word, number) => `${number}: ${word}`),
    (phrase) => inColumns(phrase, 2).slice(3),
    (phrase) => inColumns(phrase, 1, (word, number) => `Word ${number}: ${word}`),
  );
  await fc.assert(
    fc.property(phrases, fc.constantFrom(...HEADINGS), layouts, (phrase, heading, layout) => {
      expect(readPhrase(heading + layout(phrase))).toBe(phrase);
    }),
    { numRuns: 1000 },
  );
});

test('a note with no numbers, or with some lost, gives its own phrase or none', async () => {
  const notes = fc
    .tuple(phrases, fc.integer({ min: 2, max: 4 }), fc.uniqueArray(fc.nat(12)), fc.boolean())
    .map(([phrase, columns, lost, isBare]) => {
      const cell = (word, number) =>
        isBare || lost.includes(number) ? word : `${number}. ${word}`;
      return [phrase, inColumns(phrase, columns, cell)];
    });
  await fc.assert(
    fc.property(notes, ([phrase, note]) => {
      let read = phrase;
      try {
        read = readPhrase(note);
      } catch (error) {
        expect(error.message).toMatch(/one place|down the columns|by itself/);
      }
      expect(read).toBe(phrase);
    }),
    { numRuns: 1500 },
  );
});

test('rows are read across where down is no phrase', () => {
  expect(readPhrase(CLEAN.replace(/(\w+ \w+ \w+ \w+) /g, '$1\n'))).toBe(CLEAN);
});

test.each([
  [CLEAN.replace('sausage', 'sosage'), 'Word 6, “sosage”'],
  [CLEAN.replace('worth', 'w0rth'), 'Word 7, “w0rth”'],
  [CLEAN.replace(' yellow', ''), 'This has 11'],
  ['', 'This has 0'],
  ['1 '.repeat(3000), 'too long'],
  [CLEAN.replace('legal', 'legl').replaceAll(' ', '\n'), 'Word 1, “legl”'],
  [`${CLEAN}\nPassphrase: dog cat fish`, 'passphrase too'],
  [`${CLEAN}\nhunter`, 'Word 13'],
  [`${CLEAN}\n${CLEAN}`, 'by itself'],
  [`old phone case\n${CLEAN}`, 'by itself'],
  [CLEAN.replace('yellow', 'year'), 'do not make a valid phrase'],
  [`0x${'ac'.repeat(32)}`, 'private key'],
])('a wrong note is refused with its cause (%#)', (text, cause) =>
  expect(() => readPhrase(text)).toThrow(cause),
);

test.each([12, 24])('a new phrase of %i words is valid, and new', (length) => {
  const phrase = createPhrase(length);
  expect([phrase.split(' ').length, Mnemonic.isValidMnemonic(phrase)]).toEqual([length, true]);
  expect(createPhrase(length)).not.toBe(phrase);
});
