// Storage is too late for `document_start`, so a script is registered where the name is left.
import browser from 'webextension-polyfill';
import { exclusive } from '../../platform/exclusive.ts';
import { changeSettings, readSettings } from '../../platform/storage/settings.ts';
import {
  type EthereumChoice,
  readHost,
  TAKEN_EVERYWHERE,
} from '../../state/sites/ethereum-choice.ts';

const SCRIPT_ID = 'leave-ethereum';

async function register({ isLeft, hosts }: EthereumChoice): Promise<void> {
  const exceptions = hosts
    .filter((site) => site.isLeft !== isLeft)
    .map(({ host }) => `*://${host}/*`)
    .sort();
  const matches = isLeft ? ['*://*/*'] : exceptions;
  const excludeMatches = isLeft ? exceptions : [];
  const [current] = await browser.scripting.getRegisteredContentScripts({ ids: [SCRIPT_ID] });
  const isSame = (now: string[] | undefined, wanted: string[]): boolean =>
    `${now?.toSorted() ?? []}` === `${wanted}`;
  if (isSame(current?.matches, matches) && isSame(current?.excludeMatches, excludeMatches)) return;

  // An update keeps the fields that it leaves out, and a list of exclusions may not be empty.
  if (current) await browser.scripting.unregisterContentScripts({ ids: [SCRIPT_ID] });
  if (matches.length === 0) return;
  await browser.scripting.registerContentScripts([
    {
      id: SCRIPT_ID,
      js: [`${SCRIPT_ID}.js`],
      matches,
      ...(excludeMatches.length > 0 && { excludeMatches }),
      runAt: 'document_start',
      allFrames: true,
      world: 'MAIN',
    },
  ]);
}

const storedChoice = async (): Promise<EthereumChoice> =>
  (await readSettings()).ethereum ?? TAKEN_EVERYWHERE;

export function registerEthereumChoice(): Promise<void> {
  return exclusive(SCRIPT_ID, async () => register(await storedChoice()));
}

/** It is stored once it is in force, so that the screen never shows a choice that is not. */
function change(edit: (choice: EthereumChoice) => EthereumChoice): Promise<void> {
  return exclusive(SCRIPT_ID, async () => {
    const before = await storedChoice();
    const ethereum = edit(before);
    try {
      await register(ethereum);
      await changeSettings({ ethereum });
    } catch (error) {
      await register(before);
      throw error;
    }
  });
}

export function leaveEthereum(isLeft: boolean): Promise<void> {
  return change((choice) => ({ ...choice, isLeft }));
}

/** With no `isLeft`, the site follows the global switch again. */
export async function leaveEthereumOn(site: string, isLeft?: boolean): Promise<void> {
  const host = readHost(site);
  await change((choice) => {
    const others = choice.hosts.filter((other) => other.host !== host);
    return { ...choice, hosts: isLeft === undefined ? others : [...others, { host, isLeft }] };
  });
}
