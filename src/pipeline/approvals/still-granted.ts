import { Code, CodedError } from '../../model/errors.ts';
import { say } from '../../model/words/say.ts';
import type { Asker } from '../../state/sites/asker.ts';
import { findGrant } from '../../state/sites/grants.ts';
import { liveSession } from '../../state/sites/sessions.ts';

/** The asker may have been disconnected, or a site have moved, while its request waited. */
export async function assertStillGranted(
  asker: Asker,
  { accountId, networkId }: { accountId: string; networkId: string },
): Promise<void> {
  if (asker.kind === 'wallet') return;
  const grant = await (asker.kind === 'site' ? findGrant(asker) : liveSession(asker.topic));
  if (!grant?.accountIds.includes(accountId))
    throw new CodedError(Code.unauthorized, say('error.noLongerConnected'));
  // A peer names a network in each request, and is not on any one.
  if (asker.kind === 'site' && grant.networkId !== networkId)
    throw new CodedError(Code.unavailable, say('error.siteMoved'));
}
