// Phrases, keys and addresses that are brought in after set-up. The screen chooses the new
// account's id, so that a call that is repeated finds its own work and not a duplicate.

import { FAMILIES, FIRST_FAMILY } from '../../chains/registry.ts';
import type { Family } from '../../chains/shared/family.ts';
import { readKeyring } from '../../keys/keyring.ts';
import type { Keyring, Phrase, SingleKey, VaultAccount } from '../../keys/vault/handles.ts';
import { toProblem } from '../../model/errors.ts';
import { templateOf } from '../../model/path.ts';
import { refusal } from '../../model/refusal.ts';
import type { ErrorKey } from '../../model/words/say.ts';
import { isSaying } from '../../model/words/template.ts';
import {
  canSign,
  newAccount,
  storeAccount,
  twinsOf,
  withAccountsLock,
} from '../../state/accounts/accounts.ts';
import { editAccount } from '../../state/accounts/edit.ts';
import { entriesOfKey } from '../../state/accounts/entries.ts';
import { publishAccounts } from '../../state/accounts/publish.ts';
import { say } from '../words.ts';

type Keys = VaultAccount['keys'];
type Addition = { account: VaultAccount; phrases?: Phrase[]; watched?: VaultAccount };

/** Gives the account's id, which is another if its address was watched. */
function addOnce(id: string, make: (keyring: Keyring) => Promise<Addition>): Promise<string> {
  return withAccountsLock(async () => {
    const keyring = await readKeyring();
    if (keyring.accounts.some((account) => account.id === id)) {
      await publishAccounts();
      return id;
    }
    const { account, ...beside } = await make(keyring);
    return storeAccount({ ...account, id }, beside);
  });
}

function shareAddress(a: Keys, b: Keys): boolean {
  return Object.entries(a).some(([family, { address }]) => b[family]?.address === address);
}

async function refuseIfPresent(
  what: 'Phrase' | 'Key' | 'Address',
  twin: VaultAccount | undefined,
): Promise<void> {
  if (!twin) return;
  const row = (await publishAccounts()).find(({ id }) => id === twin.id);
  throw refusal(
    say(`accounts.${row?.isHidden ? 'hidden' : 'known'}${what}`, { name: row?.name ?? '' }),
  );
}

const WRONG_CHECKSUM: ErrorKey[] = [
  'invalid.checksum',
  'invalid.mvxChecksum',
  'invalid.receiptChecksum',
];

/** An address in each family's canonical form, and whether some family found its checksum wrong. */
function readOnEach(text: string): { keys: Keys; isMistyped: boolean } {
  const keys: Keys = {};
  let isMistyped = false;
  for (const family of FAMILIES) {
    try {
      const address = family.readAddress(text, 'address');
      if (family.accounts.isUsable(address)) keys[family.id] = { address };
    } catch (error) {
      const problem = toProblem(error).words?.args?.problem;
      isMistyped ||= isSaying(problem) && WRONG_CHECKSUM.some((key) => key === problem.key);
    }
  }
  return { keys, isMistyped };
}

/**
 * A phrase that is already here gains its first account under another coin type, if that is new.
 * A key that was imported from the first account is hidden, as the two would be listed under one
 * address. It is not erased: on the other families it has addresses of its own.
 */
export async function importPhrase(id: string, phrase: Phrase): Promise<string> {
  let imported: VaultAccount | undefined;
  const storedId = await addOnce(id, async (keyring) => {
    const known = keyring.phrases.find(phrase.equals);
    const template =
      known && phrase.coinType !== undefined ? templateOf(phrase.coinType) : undefined;
    const account = await newAccount(known ?? phrase, { index: 0, template });
    imported = twinsOf(keyring, account).find(canSign);
    if (!known) return { account, phrases: [phrase] };
    await refuseIfPresent('Phrase', imported);
    return { account };
  });
  await editAccount(storedId, { isScanOffered: true });
  if (imported) await editAccount(imported.id, { isHidden: true });
  return storedId;
}

interface KeyOrigin {
  /** The family whose wallet wrote it. Bare hex digits are the first family's form. */
  family?: Family;
  /** A keystore's MAC leaves out its IV, so only the address beside it shows that kind of damage. */
  address?: string;
}

export function importKey(
  id: string,
  singleKey: SingleKey,
  { family = FIRST_FAMILY, address }: KeyOrigin,
): Promise<string> {
  return addOnce(id, async ({ accounts }) => {
    const keys = entriesOfKey(singleKey, family);
    const expected = readOnEach(address ?? '').keys;
    if (Object.keys(expected).length > 0 && !shareAddress(expected, keys))
      throw refusal(say('keyFile.otherAddress'));
    const twins = accounts.filter((other) => shareAddress(keys, other.keys));
    await refuseIfPresent('Key', twins.find(canSign));
    return { account: { id, singleKey, keys }, watched: twins[0] };
  });
}

export function watchAddress(id: string, text: string): Promise<string> {
  return addOnce(id, async ({ accounts }) => {
    const { keys, isMistyped } = readOnEach(text.replace(/[\s\p{Cf}]/gu, ''));
    if (Object.keys(keys).length === 0) {
      throw refusal(isMistyped ? say('accounts.addressChecksum') : say('accounts.notAnAddress'));
    }
    await refuseIfPresent(
      'Address',
      accounts.find((other) => shareAddress(keys, other.keys)),
    );
    return { account: { id, isWatchOnly: true, keys } };
  });
}
