// Keys in the forms that one family's own wallets write. Each family reads its own.

import { FAMILIES } from '../../chains/registry.ts';
import type { FoundSecret, LockedSecret } from '../../chains/shared/accounts.ts';
import type { Family } from '../../chains/shared/family.ts';
import type { Network } from '../../model/network.ts';
import { refusal } from '../../model/refusal.ts';
import { listNetworks } from '../../state/networks.ts';
import type { KeystoreKdf } from '../keystore/fields.ts';
import { importKey, importPhrase } from './import.ts';

/** Whether some family reads a text as its key, and how its password is stretched if it has one. */
export interface KeyLock {
  isKnown: boolean;
  kdf?: KeystoreKdf;
}

export interface WrittenKey {
  id: string;
  text: string;
  stretched?: Uint8Array;
  /** The network on screen. */
  networkId: string;
}

function recognise(text: string): [Family, FoundSecret | LockedSecret] | undefined {
  for (const family of FAMILIES) {
    const found = family.accounts.keyFormats?.read(text);
    if (found) return [family, found];
  }
  return undefined;
}

export function lockOf(text: string): KeyLock {
  const [, found] = recognise(text) ?? [];
  if (found && 'privateKey' in found) found.privateKey.fill(0);
  return { isKnown: found !== undefined, kdf: found && 'kdf' in found ? found.kdf : undefined };
}

/** The network on screen if it will do, or else the family's first that does. */
export async function networkFor(
  family: Family,
  shownId?: string,
  isTest?: boolean,
): Promise<Network> {
  const fitting = (await listNetworks()).filter(
    (network) => network.family === family.id && (isTest ?? !!network.isTest) === !!network.isTest,
  );
  const network = fitting.find(({ id }) => id === shownId) ?? fitting[0];
  if (network) return network;
  // The person may have marked them all as test networks, or none.
  if (isTest !== undefined) return networkFor(family, shownId);
  throw refusal(`Valise has no ${family.name} network.`);
}

/** Gives the network to show the account on, or nothing for a wrong password. */
export async function importWrittenKey(input: WrittenKey): Promise<string | undefined> {
  const { id, text, stretched, networkId } = input;
  const [family, found] = recognise(text) ?? [];
  if (!family || !found) throw refusal('This is not a key that Valise can read.');
  const secret = 'open' in found ? stretched && (await found.open(stretched)) : found;
  if (!secret) return undefined;
  if ('phrase' in secret) await importPhrase(id, { phrase: secret.phrase });
  else await importKey(id, secret.privateKey, { family }).finally(() => secret.privateKey.fill(0));
  return (await networkFor(family, networkId, secret.isTest)).id;
}
