// The vault as it is stored. docs/storage.md describes the format.

import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils';
import { Code, CodedError } from '../../model/errors.ts';
import { isObject } from '../../model/fields.ts';
import type { KdfSettings } from '../../model/kdf.ts';
import { say } from '../../model/words/say.ts';
import { decode, encode } from '../../platform/codec.ts';
import { CONTENTS_VERSION, migrateContents, type VaultContents } from './contents.ts';

/** Text only, so that both storage areas hold the very same thing. */
export interface SealedVault {
  /** Authenticated as it stands, as AES-GCM's additional data. */
  header: string;
  body: string;
  /** Tells damage from a wrong password. It is no defence against forgery: GCM's tag is. */
  checksum: string;
}

interface Header {
  version: number;
  kdf: KdfSettings;
}

interface Body {
  iv: Uint8Array<ArrayBuffer>;
  ciphertext: Uint8Array<ArrayBuffer>;
}

const LEAST = { memoryKiB: 64 * 1024, passes: 3, lanes: 1 };
/** Keeps a forged spare copy from asking for more than a computer has. */
const MOST = { memoryKiB: 1024 * 1024, passes: 32, lanes: 8 };
const SALT_BYTES = 16;
export const IV_BYTES = 12;
export const KEY_BYTES = 32;

export function newKdfSettings(): KdfSettings {
  return { name: 'argon2id', ...LEAST, salt: crypto.getRandomValues(new Uint8Array(SALT_BYTES)) };
}

export function isAcceptable(kdf: KdfSettings): boolean {
  const inRange = (cost: keyof typeof LEAST): boolean =>
    Number.isInteger(kdf[cost]) && kdf[cost] >= LEAST[cost] && kdf[cost] <= MOST[cost];
  return (
    kdf.name === 'argon2id' &&
    kdf.salt instanceof Uint8Array &&
    kdf.salt.length >= SALT_BYTES &&
    (['memoryKiB', 'passes', 'lanes'] as const).every(inRange)
  );
}

function checksumOf(header: string, body: string): string {
  return bytesToHex(sha256(utf8ToBytes(`${header}\n${body}`)));
}

/** Whether a stored copy is whole. One from a later release is whole too, and must be kept. */
export function isSound(copy: unknown): copy is SealedVault {
  return (
    isObject(copy) &&
    typeof copy.header === 'string' &&
    typeof copy.body === 'string' &&
    copy.checksum === checksumOf(copy.header, copy.body)
  );
}

export function readHeader(vault: SealedVault): Header {
  const header = decode<Header>(vault.header);
  if (header.version > CONTENTS_VERSION) {
    throw new CodedError(Code.internal, say('vault.newer'));
  }
  if (!isAcceptable(header.kdf)) {
    throw new CodedError(Code.internal, say('vault.refusedCosts'));
  }
  return header;
}

export function importKey(key: Uint8Array, use: KeyUsage): Promise<CryptoKey> {
  if (key.length !== KEY_BYTES) throw new RangeError('The vault key has the wrong length.');
  return crypto.subtle.importKey('raw', key as Uint8Array<ArrayBuffer>, 'AES-GCM', false, [use]);
}

export function cipher(header: string, iv: Body['iv']): AesGcmParams {
  return { name: 'AES-GCM', iv, additionalData: new TextEncoder().encode(header) };
}

export async function seal(
  contents: VaultContents,
  key: Uint8Array,
  kdf: KdfSettings,
): Promise<SealedVault> {
  if (!isAcceptable(kdf)) throw new RangeError('The password costs are out of range.');
  const header = encode({ version: CONTENTS_VERSION, kdf } satisfies Header);
  const iv = crypto.getRandomValues(new Uint8Array(IV_BYTES));
  const plain = new TextEncoder().encode(encode(contents));
  try {
    const sealing = await importKey(key, 'encrypt');
    const ciphertext = new Uint8Array(
      await crypto.subtle.encrypt(cipher(header, iv), sealing, plain),
    );
    const body = encode({ iv, ciphertext } satisfies Body);
    return { header, body, checksum: checksumOf(header, body) };
  } finally {
    plain.fill(0);
  }
}

export async function unseal(vault: SealedVault, key: Uint8Array): Promise<VaultContents> {
  const { version } = readHeader(vault);
  const { iv, ciphertext } = decode<Body>(vault.body);
  const opening = await importKey(key, 'decrypt');
  const plain = await crypto.subtle.decrypt(cipher(vault.header, iv), opening, ciphertext).then(
    (buffer) => new Uint8Array(buffer),
    () => {
      throw new CodedError(Code.unauthorized, say('vault.wrongPassword'));
    },
  );
  try {
    return migrateContents(decode(new TextDecoder().decode(plain)), version);
  } finally {
    plain.fill(0);
  }
}
