import type { Recipient } from '../../model/facts.ts';
import { dangersOf, type Review, type Warning, withWarnings } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { danger, notice, remark } from './levels.ts';
import type { RecipientChecker } from './recipient-checks.ts';

/** What is wrong with the address itself, whoever has been paid before. */
export function addressWarnings({ is }: Recipient): Warning[] {
  if (is === 'zero') return [danger(say('warning.zeroAddress'))];
  if (is === 'token') return [danger(say('warning.tokenContract'))];
  return is === 'contract' ? [notice(say('warning.paysContract'))] : [];
}

export function withRecipientWarnings(
  review: Review,
  paid: string[],
  check: RecipientChecker,
): Review {
  const recipients = new Set(paid);
  const found = [...recipients].flatMap((address) => check(address) ?? []);
  const warned = withWarnings(
    review,
    found.filter(({ level }) => level === 'danger'),
  );
  // Beside a danger, that a recipient is new is only more to read.
  if (found.length === 0 || dangersOf(warned).length > 0) return warned;
  const several = say('warning.firstTimes', { count: found.length, of: recipients.size });
  return withWarnings(warned, recipients.size > 1 ? [remark(several)] : found);
}
