// What is wrong with the asker, whatever it asks for.

import { type Review, type Warning, withWarnings } from '../../model/review.ts';
import { isLoopback } from '../../model/url.ts';
import { say } from '../../model/words/say.ts';
import { type Asker, sourceOf } from '../../state/sites/asker.ts';
import { type Grant, grantTable } from '../../state/sites/grants.ts';
import { imitates } from './imitation.ts';
import { danger, notice } from './levels.ts';

export function siteWarnings(origin: string, grants: Grant[]): Warning[] {
  if (!URL.canParse(origin)) return [];
  const { protocol, hostname } = new URL(origin);
  const connected = grants
    .filter(({ accountIds }) => accountIds.length > 0)
    .sort((a, b) => a.grantedAt - b.grantedAt)
    .map((grant) => new URL(grant.origin).hostname);
  // Of two that look alike, the one that was connected first is taken for the real one.
  const own = connected.indexOf(hostname);
  const model = connected
    .slice(0, own < 0 ? undefined : own)
    .find((host) => imitates(hostname, host));
  const warnings = model ? [danger(say('warning.imitation', { model }))] : [];
  const isLocal = isLoopback(hostname) || hostname.endsWith('.localhost');
  return protocol === 'http:' && !isLocal
    ? [...warnings, notice(say('warning.plainHttp'))]
    : warnings;
}

export async function withSiteWarnings(review: Review, asker: Asker): Promise<Review> {
  const source = sourceOf(asker);
  if (!source) return review;
  return withWarnings(review, siteWarnings(source.origin, await grantTable.all()));
}
