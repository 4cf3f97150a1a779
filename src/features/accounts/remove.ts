import { changeVault } from '../../keys/vault/vault.ts';
import { refusal } from '../../model/refusal.ts';
import { phraseAccounts, withAccountsLock } from '../../state/accounts/accounts.ts';
import { publishAccounts } from '../../state/accounts/publish.ts';

/** A phrase goes with its last account. No secret goes unless the person has accepted that. */
export function removeAccount(accountId: string, acceptsLoss: boolean): Promise<void> {
  return withAccountsLock(async () => {
    await changeVault((contents) => {
      const account = contents.accounts.find(({ id }) => id === accountId);
      if (!account) return contents;
      const accounts = contents.accounts.filter((other) => other !== account);
      if (accounts.length === 0)
        throw refusal('This is the only account. Add another first, or reset Valise.');
      const phrases = contents.phrases.filter(
        ({ id }) => phraseAccounts({ ...contents, accounts }, id).length > 0,
      );
      if (('privateKey' in account || phrases.length < contents.phrases.length) && !acceptsLoss)
        throw refusal('This erases a secret. Tick the box to confirm that you have a copy.');
      return { ...contents, phrases, accounts };
    });
    await publishAccounts();
  });
}
