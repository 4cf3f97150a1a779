// The vault as the rest of the wallet sees it. Each secret is a handle, which gives public keys and
// can be put back into the vault. What is behind one is in no property, so it cannot be logged,
// stored or sent by mistake.
import { mnemonicToSeed } from '@scure/bip39';
import type { AnyAccount, PhraseAccount, WatchedAccount } from '../../model/account.ts';
import type { Curve, PublicKeyAt } from '../../model/signing.ts';
import { CURVES, withPublicKeysOfSeed } from '../curves.ts';
import { wiping } from '../wiping.ts';
import type { StoredPhrase, VaultContents } from './contents.ts';

export interface Phrase extends Readonly<Pick<StoredPhrase, 'id' | 'coinType'>> {
  withPublicKeys<T>(curve: Curve, use: (publicKeyAt: PublicKeyAt) => T | Promise<T>): Promise<T>;
  /** Whether it has the same words and passphrase. */
  equals(other: Phrase): boolean;
}

export interface SingleKey {
  /** Curves differ in range, so what is no key on one may still be one on the others. */
  publicKey(curve: Curve): Uint8Array | undefined;
}

export interface RecordKey {
  isRecordKey: true;
}

export type VaultAccount = PhraseAccount | (AnyAccount & { singleKey: SingleKey }) | WatchedAccount;

export interface Keyring {
  phrases: Phrase[];
  accounts: VaultAccount[];
  recordKey?: RecordKey;
}

const PHRASES = new WeakMap<Phrase, StoredPhrase>();
const BYTES = new WeakMap<SingleKey | RecordKey, Uint8Array>();

function hide<Handle extends object, Secret>(
  secrets: WeakMap<object, Secret>,
  secret: Secret,
  handle: Handle,
): Handle {
  secrets.set(handle, secret);
  return handle;
}

/** A copy of a handle has nothing behind it, and must never be stored in the secret's place. */
function behind<Secret>(secrets: WeakMap<object, Secret>, handle: object): Secret {
  const secret = secrets.get(handle);
  if (!secret) throw new TypeError('That is not a handle to a secret.');
  return secret;
}

export const bytesOf = (handle: SingleKey | RecordKey): Uint8Array => behind(BYTES, handle);

export async function withSeed<T>(
  { words, passphrase }: StoredPhrase,
  use: (seed: Uint8Array) => T | Promise<T>,
): Promise<T> {
  return wiping(await mnemonicToSeed(words, passphrase), use);
}

export function phraseHandle(phrase: StoredPhrase): Phrase {
  return hide<Phrase, StoredPhrase>(PHRASES, phrase, {
    id: phrase.id,
    coinType: phrase.coinType,
    withPublicKeys: (curve, use) =>
      withSeed(phrase, (seed) => withPublicKeysOfSeed(seed, curve, use)),
    equals(other) {
      const { words, passphrase } = behind(PHRASES, other);
      return words === phrase.words && passphrase === phrase.passphrase;
    },
  });
}

function keyHandle(key: Uint8Array): SingleKey {
  return hide(BYTES, key, {
    publicKey(curve: Curve) {
      try {
        return CURVES[curve].publicKey(key);
      } catch {
        return undefined;
      }
    },
  });
}

/** The handle lasts as long as `use` does. Then the bytes are wiped. */
export function takeKey<T>(
  privateKey: Uint8Array,
  use: (key: SingleKey) => Promise<T>,
): Promise<T> {
  const handle = keyHandle(privateKey);
  return wiping(privateKey, () => use(handle).finally(() => BYTES.delete(handle)));
}

export function toKeyring({ phrases, accounts, recordKey }: VaultContents): Keyring {
  return {
    phrases: phrases.map(phraseHandle),
    accounts: accounts.map((account) => {
      if (!('privateKey' in account)) return account;
      const { privateKey, ...open } = account;
      return { ...open, singleKey: keyHandle(privateKey) };
    }),
    recordKey: recordKey && hide(BYTES, recordKey, { isRecordKey: true } as const),
  };
}

export function toContents({ phrases, accounts, recordKey }: Keyring): VaultContents {
  return {
    phrases: phrases.map((phrase) => behind(PHRASES, phrase)),
    accounts: accounts.map((account) => {
      if (!('singleKey' in account)) return account;
      const { singleKey, ...open } = account;
      return { ...open, privateKey: bytesOf(singleKey) };
    }),
    recordKey: recordKey && bytesOf(recordKey),
  };
}
