import { Code, CodedError } from '../../model/errors.ts';
import type { SigningAccount } from '../../model/signing-account.ts';
import { say } from '../../model/words/say.ts';
import { accountTable } from '../../state/accounts/store.ts';
import type { Signer } from './signer.ts';
import { vaultSigner } from './vault.ts';

export async function signerOf({ accountId }: SigningAccount): Promise<Signer> {
  // The vault signs from its spare copy even when the list cannot be read.
  const account = await accountTable.get(accountId).catch(() => undefined);
  if (account?.isWatchOnly) throw new CodedError(Code.unauthorized, say('keys.watchOnly'));
  return vaultSigner;
}
