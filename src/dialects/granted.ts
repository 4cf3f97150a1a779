import type { SigningAccount } from '../activity/store.ts';
import { Code, CodedError } from '../lib/errors.ts';
import type { SiteView } from '../router/method.ts';

/** Fixes who signs, and where. `address` is in the family's canonical form. */
export function signingAccount(
  { accounts, network }: SiteView,
  address: string | undefined,
): SigningAccount {
  const account = accounts.find((granted) => granted.address === address);
  if (!account)
    throw new CodedError(Code.unauthorized, 'That account is not connected to this site.');
  return { networkId: network.id, accountId: account.id, address: account.address };
}
