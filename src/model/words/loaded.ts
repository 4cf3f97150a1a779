// The parts of the catalogue that this script has. Each comes with the code that names its keys.
import { ERRORS } from './en/errors.ts';
import type { ErrorText } from './say.ts';
import { type Catalogue, isSaying, render } from './template.ts';

const loaded: Record<string, string> = { ...ERRORS };

export function load(part: Catalogue): void {
  Object.assign(loaded, part);
}

export const ENGLISH_AT_HAND: Catalogue = loaded;

/** For what no choice of language may change: an error for a site, or a name that is stored. */
export function inEnglish(text: ErrorText): string {
  return render(text, loaded);
}

/** Whether these words, and all those in their holes, can be said here. */
export function isAtHand(text: unknown): boolean {
  if (Array.isArray(text)) return text.every(isAtHand);
  if (!isSaying(text)) return true;
  return Object.hasOwn(loaded, text.key) && Object.values(text.args ?? {}).every(isAtHand);
}
