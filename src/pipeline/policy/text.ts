import { type Review, withWarnings } from '../../model/review.ts';
import { visible } from '../../model/visible.ts';
import { say } from '../../model/words/say.ts';
import { notice } from './levels.ts';

/** Wherever it is: in a label, a value, or a hole of either. */
function hasHidden(text: unknown): boolean {
  if (typeof text !== 'string') return Object.values(text ?? {}).some(hasHidden);
  return visible(text, { multiline: true }) !== text;
}

export function withTextWarning(review: Review): Review {
  const warning = notice(say('warning.hiddenText'));
  return hasHidden(review.rows) ? withWarnings(review, [warning]) : review;
}
