// The only two functions that give out a secret. Each needs the key of a password just typed.
import { CURVES } from './curves.ts';
import { findPhrase } from './keyring.ts';
import { type KeyKind, keyOf } from './sign.ts';
import { openWithPassword } from './vault/password.ts';

export async function revealPhrase(
  passwordKey: Uint8Array,
  phraseId: string,
): Promise<{ words: string; passphrase?: string }> {
  const { contents } = await openWithPassword(passwordKey);
  const { words, passphrase } = findPhrase(contents, phraseId);
  return { words, passphrase };
}

export async function revealKey(
  passwordKey: Uint8Array,
  accountId: string,
  kind: KeyKind,
): Promise<{ privateKey: Uint8Array; address: string }> {
  const { contents } = await openWithPassword(passwordKey);
  const privateKey = await keyOf(contents, accountId, kind);
  return { privateKey, address: kind.addressOf(CURVES[kind.curve].publicKey(privateKey)) };
}
