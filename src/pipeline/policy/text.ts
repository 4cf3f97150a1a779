import { allRows, notice, type Review, withWarnings } from '../../model/review.ts';
import { visible } from '../../model/visible.ts';

/** It joins two pictures into one, such as a family, and hides nothing. */
const EMOJI_JOINER =
  /(?<=[\p{Extended_Pictographic}\p{Emoji_Modifier}]\ufe0f?)\u200d(?=\p{Extended_Pictographic})/gu;

function hasHidden(text: string): boolean {
  const apart = text.replace(EMOJI_JOINER, '');
  return visible(apart, { multiline: true }) !== apart;
}

export function withTextWarning(review: Review): Review {
  const isHiding = allRows(review.rows).some((row) =>
    Object.values(row).some((part) => typeof part === 'string' && hasHidden(part)),
  );
  const text =
    'This holds characters that hide or reorder text. They are written out here, each as ⟨U+…⟩.';
  return isHiding ? withWarnings(review, [notice(text)]) : review;
}
