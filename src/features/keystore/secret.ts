import { hex } from '@scure/base';
import { readPhrase } from '../../keys/phrase.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';

const KEY_DIGITS = 64;

export type Secret = { phrase: string } | { privateKey: Uint8Array };

/** Documents and chat programs put invisible marks and wide forms into what is copied from them. */
export const plainText = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .trim();

/** Tells a key from a phrase, and reads either. No message quotes any part of a key. */
export function readSecret(text: string): Secret {
  const plain = plainText(text);
  if (!plain) throw refusal(say('secrets.empty'));
  // A key may have been wrapped over lines, or copied with its quotes.
  const digits = plain.replace(/[\s"'“”‘’]/g, '').replace(/^(0x|xdc)/i, '');
  const hexCount = digits.replace(/[^0-9a-f]/gi, '').length;
  const isMeantAsKey = /^0x/i.test(plain) || (hexCount >= 24 && hexCount >= digits.length * 0.9);
  // It may be a key of another form with a slip in it, which the phrase reader would quote.
  if (!isMeantAsKey && /[0-9a-z]{24}/i.test(plain) && plain.split(/[^0-9a-z]+/i).length < 12) {
    throw refusal(say('secrets.unreadable'));
  }
  if (!isMeantAsKey) return { phrase: readPhrase(plain) };

  const stray = digits.search(/[^0-9a-f]/i);
  if (stray >= 0) throw refusal(say('secrets.strayCharacter', { place: stray + 1 }));
  if (digits.length === 40 || digits.length === 32) throw refusal(say('secrets.isAddress'));
  if (digits.length !== KEY_DIGITS)
    throw refusal(say('secrets.keyLength', { digits: KEY_DIGITS, count: digits.length }));
  return { privateKey: hex.decode(digits.toLowerCase()) };
}
