import { inBackground } from '../../model/errors.ts';
import { refreshBadge } from '../../pipeline/badge.ts';
import { registerHints } from '../../state/sites/hints.ts';
import { tellPages } from '../../state/sites/pages.ts';
import { registerEthereumChoice } from './leave-ethereum.ts';

/** For when every grant and setting has changed at once. */
export async function updateSites(): Promise<void> {
  inBackground(registerHints());
  inBackground(registerEthereumChoice());
  await refreshBadge();
  await tellPages();
}
