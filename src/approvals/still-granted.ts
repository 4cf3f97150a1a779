import { Code, CodedError } from '../lib/errors.ts';
import { findGrant } from '../sites/grants.ts';
import type { Asker } from './asker.ts';

/** The asker may have been disconnected while its request waited. */
export async function assertStillGranted(
  asker: Asker,
  { accountId }: { accountId: string; networkId: string },
): Promise<void> {
  if (asker.kind === 'site' && !(await findGrant(asker))?.accountIds.includes(accountId)) {
    throw new CodedError(Code.unauthorized, 'The account is no longer connected to this site.');
  }
}
