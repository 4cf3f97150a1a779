// The vault of MetaMask, which XDCPay, Samurai and StarMask took over with the rest of its code.

import { base64 } from '@scure/base';
import { isObject } from '../../model/fields.ts';
import { USUAL_COIN_TYPE } from '../../model/path.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import {
  countIn,
  damaged,
  type Fields,
  fieldsOf,
  type KeystoreKdf,
  parseJson,
  pbkdf2Of,
  spoilt,
  textIn,
  unsupported,
} from './fields.ts';
import type { Entry, Unlock } from './key-format.ts';
import { hexEntry, sealedPhrase } from './secret.ts';

/** What vaults used before they named a number. */
const FIRST_ROUNDS = 10_000;
const STARCOIN_COIN_TYPE = 101_010;

function base64In(file: Fields, field: string): Uint8Array<ArrayBuffer> {
  try {
    return Uint8Array.from(base64.decode(file.get(field) as string));
  } catch {
    throw damaged(field);
  }
}

function kdfOf(file: Fields): KeystoreKdf {
  const salt = base64In(file, 'salt');
  if (!file.has('keymetadata')) return pbkdf2Of(salt, FIRST_ROUNDS);
  const metadata = fieldsOf(file.get('keymetadata'), 'keyMetadata');
  if (textIn(metadata, 'algorithm') !== 'pbkdf2') throw unsupported(say('keyFile.kdf'));
  return pbkdf2Of(salt, countIn(fieldsOf(metadata.get('params'), 'params'), 'iterations'));
}

function phraseEntry({ mnemonic, hdPath }: Record<string, unknown>, number: number): Entry {
  // It was text at first, then a Buffer, and is now a list of bytes.
  const bytes = isObject(mnemonic) ? mnemonic.data : mnemonic;
  const phrase = sealedPhrase(
    Array.isArray(bytes) ? Uint8Array.from(bytes) : new TextEncoder().encode(String(bytes)),
  );
  if (!phrase) throw spoilt();
  const coinType = Number(/^m\/44'\/(\d{1,9})'/.exec(String(hdPath))?.[1] ?? USUAL_COIN_TYPE);
  return {
    name: say('import.phraseInFile', { number }),
    open: () =>
      coinType === STARCOIN_COIN_TYPE ? { phrase, family: 'starcoin' } : { phrase, coinType },
  };
}

/** A device's keyring holds no secret, and is left out. */
function entriesOf(keyrings: unknown): Entry[] {
  if (!Array.isArray(keyrings)) throw refusal(say('keyFile.foreignContents'));
  const dataOf = (wanted: string): unknown[] =>
    keyrings.filter(isObject).flatMap(({ type, data }) => (type === wanted ? data : []));
  const phrases = dataOf('HD Key Tree').filter(isObject);
  const keys = dataOf('Simple Key Pair').map((key) => (isObject(key) ? key.privateKey : key));
  if (phrases.length + keys.length === 0) throw refusal(say('keyFile.emptyVault'));
  const isStarMask = phrases.some(({ hdPath }) => `${hdPath}`.includes(`/${STARCOIN_COIN_TYPE}'`));
  return [
    ...phrases.map((data, at) => phraseEntry(data, at + 1)),
    ...keys.map((key, at) => ({
      ...hexEntry(String(key), { family: isStarMask ? 'starcoin' : undefined }),
      name: say('import.keyInFile', { number: at + 1 }),
    })),
  ];
}

/** The vault alone, or within the extension's stored state. */
function vaultIn(file: Fields): Fields | undefined {
  if (['data', 'iv', 'salt'].every((field) => typeof file.get(field) === 'string')) return file;
  const inner = file.get('vault') ?? file.get('keyringcontroller') ?? file.get('data');
  const value = typeof inner === 'string' ? parseJson(inner) : inner;
  return isObject(value) ? vaultIn(fieldsOf(value, 'vault')) : undefined;
}

/** What it holds shows only once it is open. */
export async function readVault(file: Fields, unlock: Unlock): Promise<Entry[] | undefined> {
  const vault = vaultIn(file);
  if (!vault) return undefined;
  const [iv, data] = [base64In(vault, 'iv'), base64In(vault, 'data')];
  const { subtle } = crypto;
  const plain = await unlock(kdfOf(vault), async (stretched) => {
    const raw = stretched as BufferSource;
    const key = await subtle.importKey('raw', raw, 'AES-GCM', false, ['decrypt']);
    return subtle.decrypt({ name: 'AES-GCM', iv }, key, data).catch(() => undefined);
  });
  const keyrings = parseJson(new TextDecoder().decode(plain));
  new Uint8Array(plain).fill(0);
  return entriesOf(keyrings);
}
