import type { Approval, Intent } from './approval.ts';
import type { Asker } from './asker.ts';
import { handlerOf } from './intents/handlers.ts';
import { withSiteWarnings } from './warnings/site.ts';

/** What an approval starts with. The window waits for it, so it calls no node. */
export async function firstReview(
  intent: Intent,
  asker: Asker,
): Promise<Pick<Approval, 'review' | 'needsCheck'>> {
  const handler = handlerOf(intent);
  const review = await withSiteWarnings(await handler.review(intent, asker), asker);
  return { review, needsCheck: handler.needsCheck?.(review) ?? Boolean(handler.check) };
}
