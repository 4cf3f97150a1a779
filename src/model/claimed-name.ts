import { brief } from './visible.ts';

/** No script needs more marks on one letter. A taller stack is drawn over the lines around it. */
const STACKED_MARKS = /(\p{M}{3})\p{M}+/gu;
/** Symbols, dashes and cuneiform signs that are each as wide as several letters, or a whole line. */
const WIDE = /[\ufdfa-\ufdfd\u2e3a\u2e3b\ua9c1-\ua9c5\p{Script=Cuneiform}]/gu;

/** A name that a stranger gives itself, in a form that stays within a few lines. */
export function claimedName(text: string, length: number): string {
  const tame = text.trim().replace(STACKED_MARKS, '$1').replace(WIDE, '\ufffd');
  return brief(tame, length);
}
