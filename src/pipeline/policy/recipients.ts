import {
  dangersOf,
  notice,
  RECIPIENT,
  type Review,
  type Row,
  withWarnings,
} from '../../model/review.ts';
import type { RecipientChecker } from './recipient-checks.ts';

export function recipientsIn(rows: Row[]): string[] {
  return rows.flatMap((row) => (row.label === RECIPIENT && 'address' in row ? row.address : []));
}

/** Checks each of the rows that names a recipient. */
export function withRecipientWarnings(
  review: Review,
  rows: Row[],
  check: RecipientChecker,
): Review {
  const recipients = new Set(recipientsIn(rows));
  const found = [...recipients].flatMap((address) => check(address) ?? []);
  const warned = withWarnings(
    review,
    found.filter(({ level }) => level === 'danger'),
  );
  // Beside a danger, that a recipient is new is only more to read.
  if (found.length === 0 || dangersOf(warned).length > 0) return warned;
  const several = `You have not paid ${found.length} of these ${recipients.size} addresses before. Check each against its source.`;
  return withWarnings(warned, recipients.size > 1 ? [notice(several)] : found);
}
