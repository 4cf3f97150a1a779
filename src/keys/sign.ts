// An account's key, derived for one use and wiped.
import { Code, CodedError } from '../model/errors.ts';
import type { Curve, Decryption, Signatures } from '../model/signing.ts';
import { say } from '../model/words/say.ts';
import { CURVES, signWithKey } from './curves.ts';
import { decryptWithKey } from './decrypt.ts';
import { findAccount, findPhrase } from './keyring.ts';
import type { VaultContents } from './vault/contents.ts';
import { withSeed } from './vault/handles.ts';
import { readVault } from './vault/vault.ts';
import { wiping } from './wiping.ts';

/** All that is known here of a chain family. */
export interface KeyKind {
  id: string;
  name: string;
  curve: Curve;
  addressOf(publicKey: Uint8Array): string;
}

interface Shown {
  accountId: string;
  /** As the person saw it. */
  address: string;
}

/** A copy, for the caller to wipe. */
export async function keyOf(
  contents: VaultContents,
  accountId: string,
  kind: KeyKind,
): Promise<Uint8Array> {
  const account = findAccount(contents, accountId);
  if ('isWatchOnly' in account) throw new CodedError(Code.unauthorized, say('keys.watchOnly'));
  const entry = account.keys[kind.id];
  if (entry && 'privateKey' in account) return account.privateKey.slice();
  const path = entry?.path;
  if (!path || !('phraseId' in account))
    throw new CodedError(Code.unauthorized, say('keys.noKey', { family: kind.name }));
  return withSeed(findPhrase(contents, account.phraseId), (seed) =>
    CURVES[kind.curve].derive(seed, path),
  );
}

async function withKey<T>(
  { accountId, address }: Shown,
  kind: KeyKind,
  use: (key: Uint8Array) => T | Promise<T>,
): Promise<T> {
  return wiping(await keyOf(await readVault(), accountId, kind), (key) => {
    if (kind.addressOf(CURVES[kind.curve].publicKey(key)) !== address)
      throw new CodedError(Code.internal, say('keys.otherAddress'));
    return use(key);
  });
}

export function signFor(
  account: Shown,
  kind: KeyKind,
  messages: Uint8Array[],
): Promise<Signatures> {
  return withKey(account, kind, (key) => signWithKey(kind.curve, messages, key));
}

export function decryptFor(account: Shown, kind: KeyKind, request: Decryption): Promise<unknown> {
  return withKey<unknown>(account, kind, (key) => decryptWithKey(request, key));
}
