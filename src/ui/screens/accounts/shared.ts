// What the account screens share.
import type { Account } from '../../../state/accounts/store.ts';
import { reloadScreens } from '../../hooks.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

/** In the order in which they came, which is how they are numbered. */
export function phraseIdsOf(accounts: Account[]): string[] {
  return [...new Set(accounts.flatMap(({ phraseId }) => phraseId ?? []))];
}

export function phraseName(accounts: Account[], phraseId: string): string {
  return t('accounts.recoveryPhrase', { number: phraseIdsOf(accounts).indexOf(phraseId) + 1 });
}

export function sourceName(accounts: Account[], { phraseId, isWatchOnly }: Account): string {
  if (phraseId) return phraseName(accounts, phraseId);
  return isWatchOnly ? t('accounts.watchOnly') : t('accounts.importedKey');
}

/** The route's `?id=`, or else the selected account. One that is gone is never swapped for another. */
export function accountAsked({ wallet, account, query }: ScreenProps): Account | undefined {
  const id = query.get('id');
  return id === null ? account : wallet.accounts.find((other) => other.id === id);
}

/** Reads the wallet first, so that home never shows the account that was selected before. */
export async function goHome(query: URLSearchParams): Promise<void> {
  await reloadScreens();
  const network = query.get('network');
  location.hash = network ? `#/?network=${network}` : '#/';
}
