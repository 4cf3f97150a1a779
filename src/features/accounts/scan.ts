// The worker's side of a scan. The screen drives it one account at a time, so nothing is lost
// when the worker stops.

import { familyById } from '../../chains/registry.ts';
import type { Family } from '../../chains/shared/family.ts';
import { changeKeyring, findPhrase, readKeyring } from '../../keys/keyring.ts';
import type { PhraseAccount, Place } from '../../model/account.ts';
import { readTemplate } from '../../model/path.ts';
import { refusal } from '../../model/refusal.ts';
import {
  canSign,
  newAccount,
  phraseAccounts,
  twinsOf,
  withAccount,
  withAccountsLock,
} from '../../state/accounts/accounts.ts';
import { entryAt, locateKey, templateOn } from '../../state/accounts/entries.ts';
import { publishAccounts } from '../../state/accounts/publish.ts';
import { getNetwork } from '../../state/networks.ts';
import { say } from '../words.ts';

const MOST_ACCOUNTS = 10_000;

export interface ProbeRequest extends Place {
  phraseId: string;
  family: string;
  networkIds: string[];
  /** The path that the probe of the account before gave. */
  previousPath?: string;
}

export interface Probe {
  address: string;
  path?: string;
  /** The wallet has this address's key already. */
  isPresent: boolean;
  /** With no `use`, the network's node gave no answer. */
  networks: { networkId: string; use?: { balance: bigint; sent: bigint } }[];
}

export function readPlace({ index, template }: { index?: unknown; template?: unknown }): Place {
  if (typeof index !== 'number' || !Number.isInteger(index) || index < 0 || index >= MOST_ACCOUNTS)
    throw refusal(say('accounts.badNumber', { most: MOST_ACCOUNTS - 1 }));
  return { index, template: template === undefined ? undefined : readTemplate(`${template}`) };
}

async function askNetwork(
  family: Family,
  networkId: string,
  address: string,
): Promise<Probe['networks'][number]> {
  const owner = { network: await getNetwork(networkId), address };
  return Promise.all([family.balance(owner), family.accounts.sentCount(owner)]).then(
    ([balance, sent]) => ({ networkId, use: { balance, sent } }),
    () => ({ networkId }),
  );
}

export async function probeAccount(request: ProbeRequest): Promise<Probe> {
  const family = familyById(request.family);
  const place = readPlace(request);
  const keyring = await readKeyring();
  const phrase = findPhrase(keyring, request.phraseId);
  const { previousPath } = request;
  const { pathAfter } = family.accounts;
  const { address, path } = await (previousPath && pathAfter
    ? entryAt(phrase, family, (publicKeyAt) => pathAfter(publicKeyAt, previousPath))
    : locateKey(phrase, place, family));
  const isPresent =
    keyring.accounts.some(
      (other) => canSign(other) && other.keys[family.id]?.address === address,
    ) ||
    // A key that is not found yet will be at its account's place.
    phraseAccounts(keyring, request.phraseId).some(
      ({ keys, index, template }) =>
        !keys[family.id] &&
        index === place.index &&
        templateOn(family, template) === place.template,
    );
  const networks = await Promise.all(
    request.networkIds.map((id) => askNetwork(family, id, address)),
  );
  return { address, path, isPresent, networks };
}

/**
 * Leaves out those that the phrase has already, so it is safe to repeat. A place whose first address
 * is an imported key's is still added: it was found by what it holds on another family.
 */
export function addFoundAccounts(phraseId: string, places: Place[]): Promise<void> {
  return withAccountsLock(async () => {
    const phrase = findPhrase(await readKeyring(), phraseId);
    const found: PhraseAccount[] = [];
    for (const place of places) found.push(await newAccount(phrase, readPlace(place)));
    await changeKeyring((now) =>
      found.reduce(
        (keyring, account) =>
          twinsOf(keyring, account).some((twin) => 'phraseId' in twin)
            ? keyring
            : withAccount(keyring, account).keyring,
        now,
      ),
    );
    await publishAccounts();
  });
}
