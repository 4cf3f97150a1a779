// A page must know at `document_start` whether it has a grant, and storage is too late for that.
// So a tiny script is registered for just those sites. Nothing trusts it: it only makes them ask.
import browser from 'webextension-polyfill';
import type { SiteHint } from '../../model/page-messages.ts';
import { exclusive } from '../../platform/exclusive.ts';
import { type Grant, grantTable } from './grants.ts';

const HINTS: SiteHint[] = ['connected', 'switched'];

function hintOf(grant: Grant): SiteHint {
  return grant.accountIds.length > 0 ? 'connected' : 'switched';
}

function matchPattern(origin: string): string {
  const { protocol, hostname, port } = new URL(origin);
  // Firefox's patterns have no port. In Chrome's, no port would mean any.
  const isFirefox = location.protocol === 'moz-extension:';
  const suffix = isFirefox ? '' : `:${port || (protocol === 'https:' ? 443 : 80)}`;
  return `${protocol}//${hostname}${suffix}/*`;
}

export function registerHints(): Promise<void> {
  return exclusive('hints', async () => {
    const grants = await grantTable.all();
    const registered = await browser.scripting.getRegisteredContentScripts();
    for (const id of HINTS) {
      const origins = grants.filter((grant) => hintOf(grant) === id).map(({ origin }) => origin);
      const matches = [...new Set(origins.map(matchPattern))].sort();
      const current = registered.find((script) => script.id === id);
      if (`${current?.matches?.toSorted() ?? []}` === `${matches}`) continue;

      if (matches.length === 0) await browser.scripting.unregisterContentScripts({ ids: [id] });
      else if (current) await browser.scripting.updateContentScripts([{ id, matches }]);
      else {
        await browser.scripting.registerContentScripts([
          { id, matches, js: [`${id}-site.js`], runAt: 'document_start', allFrames: true },
        ]);
      }
    }
  });
}
