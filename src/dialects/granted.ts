import { Code, CodedError } from '../model/errors.ts';
import type { SigningAccount } from '../model/signing-account.ts';
import type { Intent } from '../pipeline/approvals/approval.ts';
import type { Method, SiteView } from '../pipeline/router/method.ts';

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

/** A method that needs a connected account, and always prompts. */
export function asking(ask: (params: unknown[], view: SiteView) => Intent): Method {
  return { access: 'connected', ask };
}
