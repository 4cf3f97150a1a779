import { generateMnemonic, validateMnemonic } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english';
import { refusal } from '../model/refusal.ts';
import { say } from '../model/words/say.ts';

const WORD_COUNTS = [12, 15, 18, 21, 24];

export function createPhrase(wordCount: 12 | 24): string {
  return generateMnemonic(wordlist, (wordCount * 32) / 3);
}

/** A numbered card that is copied across its columns lists words out of order: 1, 7, 2, 8… */
function inNumberedOrder(tokens: string[]): string[] {
  const words = tokens.filter((token) => !/^\d+$/.test(token));
  const numbered = words.map((_word, index) => {
    const at = tokens.findIndex((token) => Number(token) === index + 1);
    return at % 2 === 0 ? tokens[at + 1] : undefined;
  });
  const isComplete =
    tokens.length === words.length * 2 && numbered.every((word) => word && words.includes(word));
  return isComplete ? (numbered as string[]) : words;
}

/**
 * Reads a BIP-39 phrase as people write it: in any case, numbered, with any separators.
 * The message for an unknown word quotes it, so it is for the person's own screen alone.
 */
export function readPhrase(text: string): string {
  const plain = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\u00ad\u200b-\u200f\u2060\ufeff]/g, '');
  // Digits inside a word are a typing slip to report, not a separator.
  const words = inNumberedOrder(plain.match(/\d+|[\p{L}\p{M}]+(?:\d+[\p{L}\p{M}]+)*/gu) ?? []);

  if (/^\s*(0x)?[0-9a-f]{64}\s*$/.test(plain)) {
    throw refusal(say('phrase.isKey'));
  }
  const unknown = words.findIndex((word) => !wordlist.includes(word));
  if (unknown >= 0) {
    const word = words[unknown]?.slice(0, 24) ?? '';
    throw refusal(say('phrase.unknownWord', { place: unknown + 1, word }));
  }
  if (!WORD_COUNTS.includes(words.length)) {
    throw refusal(say('phrase.wrongLength', { count: words.length }));
  }
  const phrase = words.join(' ');
  if (!validateMnemonic(phrase, wordlist)) {
    throw refusal(say('phrase.wrongChecksum'));
  }
  return phrase;
}
