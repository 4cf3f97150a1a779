import type { SiteHint } from '../../model/page-messages.ts';
import { SITE_HINT } from '../wire.ts';

/** Run by scripts that the worker registers for sites with a grant, so other sites pay nothing. */
export function hintSite(detail: SiteHint): void {
  const unheard = (): boolean =>
    dispatchEvent(new CustomEvent(SITE_HINT, { detail, cancelable: true }));
  // No browser promises to run this after the provider.
  if (unheard()) setTimeout(unheard);
}
