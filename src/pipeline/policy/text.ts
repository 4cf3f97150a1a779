import { type Review, withWarnings } from '../../model/review.ts';
import { visible } from '../../model/visible.ts';
import { say } from '../../model/words/say.ts';
import { notice } from './levels.ts';

/** It joins two pictures into one, such as a family, and hides nothing. */
const EMOJI_JOINER =
  /(?<=[\p{Extended_Pictographic}\p{Emoji_Modifier}]\ufe0f?)\u200d(?=\p{Extended_Pictographic})/gu;

/** Wherever it is: in a label, a value, or a hole of either. */
function hasHidden(text: unknown): boolean {
  if (typeof text !== 'string') return Object.values(text ?? {}).some(hasHidden);
  const apart = text.replace(EMOJI_JOINER, '');
  return visible(apart, { multiline: true }) !== apart;
}

export function withTextWarning(review: Review): Review {
  const warning = notice(say('warning.hiddenText'));
  return hasHidden(review.rows) ? withWarnings(review, [warning]) : review;
}
