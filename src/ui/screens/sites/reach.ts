import { visible } from '../../../model/visible.ts';
import { t } from './words.ts';

function firstAndMore([first, ...others]: string[]): string {
  if (first === undefined) return t('sites.noAccount');
  return others.length > 0 ? t('sites.andMore', { first, count: others.length }) : first;
}

/** The accounts that a site or a session sees, and the networks that it sees them on. */
export function reachText(accounts: string[], networks: string[]): string {
  return visible(
    t('sites.reach', { accounts: firstAndMore(accounts), networks: firstAndMore(networks) }),
  );
}
