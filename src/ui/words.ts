// Turns words into sentences. Every sentence on a screen passes through here.
import { toProblem, wordsOf } from '../model/errors.ts';
import { ENGLISH } from '../model/words/en/catalogue.ts';
import { type ArgsOf, say, type Text, type WordKey } from '../model/words/say.ts';
import { render } from '../model/words/template.ts';

/** For words that come from a review or a record. */
export function textOf(text: Text): string {
  return render(text, ENGLISH);
}

/** For `data-` values, which programs read, and which no choice of language may change. */
export function englishOf(text: Text): string {
  return render(text, ENGLISH);
}

export function t<Key extends WordKey>(key: Key, ...args: ArgsOf<Key>): string {
  return textOf(say(key, ...args));
}

export function errorText(error: unknown): string {
  return textOf(wordsOf(toProblem(error)));
}
