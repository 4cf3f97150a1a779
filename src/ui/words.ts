// Turns words into sentences. Every sentence on a screen passes through here.
import { type ComponentChild, isValidElement, type VNode } from 'preact';
import { type ErrorData, toProblem } from '../model/errors.ts';
import { ENGLISH } from '../model/words/en/catalogue.ts';
import { SHARED_SCREENS } from '../model/words/en/screens/shared.ts';
import { ENGLISH_AT_HAND, isAtHand, load } from '../model/words/loaded.ts';
import type { Text, Words } from '../model/words/say.ts';
import { type Catalogue, type Holes, render, type Saying } from '../model/words/template.ts';

/** Every window has these: reviews, records, errors, components and the lock screen. */
type Common = typeof ENGLISH & typeof SHARED_SCREENS;
load(ENGLISH);

/** For words that come from a review or a record. */
export function textOf(text: Text): string {
  return render(text, ENGLISH_AT_HAND);
}

/** For `data-` values, which programs read, and which no choice of language may change. */
export function englishOf(text: Saying | string): string {
  return render(text, ENGLISH_AT_HAND);
}

/** An error's words may be of a part that this window lacks. Its English comes with it. */
export function problemText(problem: Pick<ErrorData, 'words' | 'message'>): string {
  const { words, message } = problem;
  return words && isAtHand(words) ? textOf(words) : message;
}

export function errorText(error: unknown): string {
  return problemText(toProblem(error));
}

type Args<Template extends string, Nested> = Template extends `${string}{${string}`
  ? [args: Holes<Template, Nested>]
  : [];

/** The keys of a part whose sentences have no holes. */
export type PlainKey<Part extends Catalogue> = {
  [Key in keyof Part]: Part[Key] extends `${string}{${string}` ? never : Key;
}[keyof Part];

interface Speaker<Known extends Catalogue> {
  <Key extends keyof Known & string>(key: Key, ...args: Args<Known[Key], Words>): string;
  /** For a sentence with a link, or another element, in one of its holes. */
  rich<Key extends keyof Known & string>(
    key: Key,
    args: Holes<Known[Key], Words | VNode>,
  ): ComponentChild[];
}

/** The `t` of a folder of screens. Its part of the catalogue is loaded with it, and no sooner. */
export function speaking<Part extends Catalogue>(part: Part): Speaker<Part & Common> {
  load(part);
  const fill = (key: string, args?: unknown): string => render({ key, args }, ENGLISH_AT_HAND);
  const rich = (key: string, args: unknown): ComponentChild[] =>
    // The template is cut, not the sentence, so no argument can pass for a hole.
    (ENGLISH_AT_HAND[key] ?? key).split(/(\{\w+\})/).map((piece, at) => {
      const value = at % 2 === 1 && (args as Record<string, unknown>)[piece.slice(1, -1)];
      return isValidElement(value)
        ? value
        : render({ key, args }, { ...ENGLISH_AT_HAND, [key]: piece });
    });
  return Object.assign(fill, { rich });
}

export const t = speaking(SHARED_SCREENS);
