import type { Asker } from '../../state/sites/asker.ts';
import { withSiteWarnings } from '../policy/site.ts';
import type { Approval, Intent } from './approval.ts';
import { handlerOf } from './intents/handlers.ts';

/** What an approval starts with. The window waits for it, so it calls no node. */
export async function firstReview(
  intent: Intent,
  asker: Asker,
): Promise<Pick<Approval, 'review' | 'needsCheck'>> {
  const handler = handlerOf(intent);
  const review = await withSiteWarnings(await handler.review(intent, asker), asker);
  return { review, needsCheck: handler.needsCheck?.(review) ?? Boolean(handler.check) };
}
