import { generateMnemonic, validateMnemonic } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english';
import { refusal } from '../model/refusal.ts';
import { say } from '../model/words/say.ts';

const WORD_COUNTS = [12, 15, 18, 21, 24];
const MAX_NOTE_LENGTH = 5000;
const HEADING_WORD = /^(seed|phrase|secret|word|key|account|private|master|main|twelve|list|copy)$/;
const PASSPHRASE = /pass.?phrase|(13th|25th|extra) word/;
/** A line such as “3 March 2021”, a date in figures, or a time. */
const DATE =
  /^\W*(\p{L}+\W+)?(\d\d?\p{L}{0,2}\W+)?(\p{L}+\W+)?20\d\d\W*$|\b\d{1,4}[-/.年]\d\d?[-/.月]\d{1,4}日?|\b\d\d?:\d\d\S*( ?[ap]m\b)?/gu;

export function createPhrase(wordCount: 12 | 24): string {
  return generateMnemonic(wordlist, (wordCount * 32) / 3);
}

/** Digits inside a word are a typing slip to report, not a separator. */
const tokensOf = (text: string): string[] =>
  text.match(/\d+|[\p{L}\p{M}]+(?:\d+[\p{L}\p{M}]+)*/gu) ?? [];
const isNumber = (token: string): boolean => /^\d+$/.test(token);
const wordsOf = (text: string): string[] => tokensOf(text).filter((token) => !isNumber(token));
const isValid = (words: string[]): boolean => validateMnemonic(words.join(' '), wordlist);

/** Most of its words are no recovery words, or are those that headings are made of. */
function isProse(words: string[]): boolean {
  const plain = words.filter((word) => wordlist.includes(word) && !HEADING_WORD.test(word));
  return plain.length * 2 < words.length;
}

/** Takes off "Seed phrase:", and the whole of a line such as "Address: 0x…". */
function withoutLabel(line: string): string {
  const [, label = '', value = ''] = /^([^:=]*)[:=](.*)/.exec(line) ?? [];
  const isLabel = isProse(wordsOf(label)) || (/^\D*\p{L}\W*$/u.test(label) && !/:/.test(value));
  if (!isLabel) return line;
  const words = wordsOf(value);
  if (words.length >= 12 || !/[\p{L}\d]/u.test(value)) return value;
  if (PASSPHRASE.test(label)) throw refusal(say('phrase.hasPassphrase'));
  const known = wordsOf(value.trim().replace(DATE, '')).filter((word) => wordlist.includes(word));
  return known.length * 2 < Math.max(1, words.length) || /password/.test(label) ? '' : value;
}

/** The lines that hold the phrase. Nothing unlabelled after it is dropped: it may be a passphrase. */
function linesOf(note: string): string[] {
  // "Word" is a recovery word too.
  const text = /word\W*0?1\b.*word\W*12\b/s.test(note) ? note.replace(/word\W*(?=\d)/g, '') : note;
  const lines = text
    .split(/[\r\n\u2028\u2029]/)
    .map((line) => withoutLabel(line.replace(DATE, ' ')))
    .filter((line) => tokensOf(line).length > 0);
  for (;;) {
    const [first, rest] = [wordsOf(lines[0] ?? ''), wordsOf(lines.slice(1).join(' ')).length];
    // One word alone may be the phrase's first, misspelt. Then the rest are one short.
    const isTitle = first.length > 1 ? rest >= 12 : WORD_COUNTS.includes(rest);
    if (!isTitle || !isProse(first)) return lines;
    lines.shift();
  }
}

/** Numbers settle the order only if they leave no doubt about any word. */
function inNumberedOrder(tokens: string[]): string[] {
  const words = tokens.filter((token) => !isNumber(token));
  const numbers = tokens.filter(isNumber).map(Number);
  const shape = tokens.map((token) => (isNumber(token) ? 'n' : 'w')).join('');
  // A selection often starts just after the first number.
  if (/^w(nw)+$/.test(shape) && !numbers.includes(1)) numbers.unshift(1);
  const start = numbers.includes(0) ? 0 : 1;
  // Words before a whole list are its title.
  const listed = words.slice(-numbers.length);
  const placed = numbers.map((_number, at) => listed[numbers.indexOf(at + start)]);
  if (/^w{0,6}(nw)+$/.test(shape) && placed.every((word) => word !== undefined)) return placed;
  const isEachInTurn =
    numbers.length === words.length && numbers.every((number, at) => number === at + start);
  // Only some words have a number, such as the first of each row.
  const areSomeInPlace = tokens.every(
    (token, at) => !isNumber(token) || Number(token) === shape.slice(0, at).split('w').length,
  );
  if (isEachInTurn || areSomeInPlace) return words;
  throw refusal(say('phrase.unclearNumbers'));
}

/** One reading in 16 passes the checksum by chance, so that cannot choose between two. */
function refuseOtherReadings(rows: string[][]): void {
  const across = rows.flat();
  const isGrid = rows.every((row) => row.length === rows[0]?.length);
  if (rows.length > 1 && (isGrid ? rows.every(isValid) : rows.some(isValid)))
    throw refusal(say('phrase.severalLines'));
  const down = across.flatMap((_word, column) => rows.flatMap((row) => row[column] ?? []));
  if (down.join() !== across.join() && isValid(down)) throw refusal(say('phrase.unclearColumns'));
}

/**
 * Reads a BIP-39 phrase as people note it: in any case, numbered, under a heading or a date.
 * The message for an unknown word quotes it, so it is for the person's own screen alone.
 */
export function readPhrase(text: string): string {
  if (text.length > MAX_NOTE_LENGTH) throw refusal(say('phrase.tooLong'));
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\p{Cf}/gu, '');
  if (/[0-9a-f]{64}/.test(plain) && wordsOf(plain).length < 12) throw refusal(say('phrase.isKey'));
  const lines = linesOf(plain);
  const tokens = lines.flatMap(tokensOf);
  const isNumbered = tokens.some(isNumber);
  const words = isNumbered ? inNumberedOrder(tokens) : tokens;

  const unknown = words.findIndex((word) => !wordlist.includes(word));
  if (unknown >= 0) {
    const word = words[unknown]?.slice(0, 24) ?? '';
    throw refusal(say('phrase.unknownWord', { place: unknown + 1, word }));
  }
  if (!WORD_COUNTS.includes(words.length))
    throw refusal(say('phrase.wrongLength', { count: words.length }));
  if (!isNumbered) refuseOtherReadings(lines.map(wordsOf));
  if (!isValid(words)) throw refusal(say('phrase.wrongChecksum'));
  return words.join(' ');
}
