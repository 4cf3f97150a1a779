import { Code, CodedError } from '../lib/errors.ts';
import { findGrant } from '../sites/grants.ts';
import { liveSession } from '../walletconnect/sessions.ts';
import type { Asker } from './asker.ts';

/** The asker may have been disconnected while its request waited. */
export async function assertStillGranted(
  asker: Asker,
  { accountId }: { accountId: string },
): Promise<void> {
  if (asker.kind === 'wallet') return;
  const grant = await (asker.kind === 'site' ? findGrant(asker) : liveSession(asker.topic));
  if (!grant?.accountIds.includes(accountId))
    throw new CodedError(Code.unauthorized, 'The account is no longer connected to this site.');
}
