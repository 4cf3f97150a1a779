// Where a secret's accounts are on each family. It works with public keys alone.
import { FAMILIES } from '../../chains/registry.ts';
import type { Family } from '../../chains/shared/family.ts';
import type { Phrase, SingleKey } from '../../keys/vault/handles.ts';
import type { KeyEntry, Place } from '../../model/account.ts';
import { fillTemplate } from '../../model/path.ts';
import { refusal } from '../../model/refusal.ts';
import type { PublicKeyAt } from '../../model/signing.ts';
import { say } from '../../model/words/say.ts';

function entryOf(publicKey: Uint8Array, family: Family): KeyEntry {
  return { address: family.addressOf(publicKey), publicKey: family.spellPublicKey?.(publicKey) };
}

export function entryAt(
  phrase: Phrase,
  family: Family,
  findPath: (publicKeyAt: PublicKeyAt) => string | Promise<string>,
): Promise<KeyEntry> {
  return phrase.withPublicKeys(family.curve, async (publicKeyAt) => {
    const path = await findPath(publicKeyAt);
    return { path, ...entryOf(publicKeyAt(path), family) };
  });
}

/** An account's template, if it holds for this family. */
export function templateOn({ accounts }: Family, template?: string): string | undefined {
  return accounts.hasPathChoice ? template : accounts.branches?.find((own) => own === template);
}

/** Finds where a family keeps one of a phrase's accounts. */
export function locateKey(
  phrase: Phrase,
  { index, template }: Place,
  family: Family,
): Promise<KeyEntry> {
  return entryAt(phrase, family, (publicKeyAt) =>
    template && templateOn(family, template)
      ? fillTemplate(template, index)
      : family.findPath(publicKeyAt, index, phrase.coinType),
  );
}

/** A single key's address on each family where it has one. It must be a key of `home`, if given. */
export function entriesOfKey(key: SingleKey, home?: Family): Record<string, KeyEntry> {
  const entries = FAMILIES.flatMap((family) => {
    const publicKey = key.publicKey(family.curve);
    const entry = publicKey && entryOf(publicKey, family);
    return entry && family.accounts.isUsable(entry.address) ? [[family.id, entry] as const] : [];
  });
  if (!entries.some(([id]) => !home || id === home.id)) throw refusal(say('secrets.outOfRange'));
  return Object.fromEntries(entries);
}
