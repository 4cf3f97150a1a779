import { changeKeyring } from '../../keys/keyring.ts';
import { refusal } from '../../model/refusal.ts';
import { phraseAccounts, withAccountsLock } from '../../state/accounts/accounts.ts';
import { publishAccounts } from '../../state/accounts/publish.ts';
import { say } from '../words.ts';

/** A phrase goes with its last account. No secret goes unless the person has accepted that. */
export function removeAccount(accountId: string, acceptsLoss: boolean): Promise<void> {
  return withAccountsLock(async () => {
    // Rows from 0.1.0 get their phrases' numbers while the list still has its order.
    await publishAccounts();
    await changeKeyring((keyring) => {
      const account = keyring.accounts.find(({ id }) => id === accountId);
      if (!account) return keyring;
      const accounts = keyring.accounts.filter((other) => other !== account);
      if (accounts.length === 0) throw refusal(say('accounts.onlyOne'));
      const phrases = keyring.phrases.filter(
        ({ id }) => phraseAccounts({ ...keyring, accounts }, id).length > 0,
      );
      if (('singleKey' in account || phrases.length < keyring.phrases.length) && !acceptsLoss)
        throw refusal(say('accounts.erasesSecret'));
      return { ...keyring, phrases, accounts };
    });
    await publishAccounts();
  });
}
