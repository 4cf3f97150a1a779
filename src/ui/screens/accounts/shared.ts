// What the account screens share.
import type { Account } from '../../../state/accounts/store.ts';
import { reloadScreens } from '../../hooks.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

/** Rows from 0.1.0 have no number until the next unlock, and went by their place in the list. */
function phraseNumbers(accounts: Account[]): Map<string, number> {
  const numbers = new Map<string, number>();
  for (const { phraseId, phraseNumber } of accounts)
    if (phraseId && !numbers.has(phraseId)) numbers.set(phraseId, phraseNumber ?? numbers.size + 1);
  return numbers;
}

/** In the order of their numbers. */
export function phraseIdsOf(accounts: Account[]): string[] {
  return [...phraseNumbers(accounts)].sort((a, b) => a[1] - b[1]).map(([id]) => id);
}

export function phraseName(accounts: Account[], phraseId: string): string {
  return t('accounts.recoveryPhrase', { number: phraseNumbers(accounts).get(phraseId) ?? 0 });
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
