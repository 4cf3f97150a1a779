// A backup's envelope. docs/accounts.md describes the format.
import { sha256 } from '@noble/hashes/sha2';
import { base64, hex } from '@scure/base';
import {
  type OpenedSecrets,
  openSecrets,
  type SealedSecrets,
  sealSecrets,
} from '../../keys/backup.ts';
import { IV_BYTES, isAcceptable } from '../../keys/vault/sealed.ts';
import { isObject } from '../../model/fields.ts';
import type { KdfSettings } from '../../model/kdf.ts';
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';
import { MAX_BACKUP_LENGTH } from './size.ts';

const FORMAT = 'valise-backup';
/** Version 2 has parts. A backup that needs none is still written as version 1. */
const VERSIONS = [1, 2];
export const NEWER = say('secrets.newerBackup');
export const DAMAGED = say('secrets.damagedBackup');

export type Envelope = SealedSecrets & { version: number };

/** The additional data. It is built from the values, so that a reformatted file still opens. */
const headerOf =
  (version: number) =>
  ({ name, memoryKiB, passes, lanes, salt }: KdfSettings): string =>
    [FORMAT, version, name, memoryKiB, passes, lanes, hex.encode(salt)].join(' ');

/** Tells damage from a wrong password, as the vault's does. */
function checksumOf({ version, kdf, iv, ciphertext }: Envelope): string {
  const header = headerOf(version)(kdf);
  return hex.encode(sha256.create().update(header).update(iv).update(ciphertext).digest());
}

function parse(text: string): Record<string, unknown> {
  let file: unknown;
  try {
    // A note or a mail that it was kept in may have left lines around it.
    file = JSON.parse(text.slice(text.indexOf('{'), text.lastIndexOf('}') + 1));
  } catch {
    if (text.includes(FORMAT)) throw refusal(DAMAGED);
  }
  if (isObject(file) && file.format === FORMAT) return file;
  throw refusal(
    isObject(file) && (file.crypto || file.Crypto)
      ? say('backup.isKeystore')
      : say('backup.notBackup'),
  );
}

function readFields({ version, kdf, iv, ciphertext }: Record<string, unknown>): Envelope {
  try {
    const { name, memoryKiB, passes, lanes, salt } = kdf as KdfSettings & { salt: string };
    return {
      version: version as number,
      kdf: { name, memoryKiB, passes, lanes, salt: hex.decode(salt) },
      iv: hex.decode(iv as string) as Envelope['iv'],
      ciphertext: base64.decode(ciphertext as string) as Envelope['ciphertext'],
    };
  } catch {
    throw refusal(DAMAGED);
  }
}

/** Checks all that can be checked with no password, and so before any work. */
export function readEnvelope(text: string): Envelope {
  if (text.length > MAX_BACKUP_LENGTH) throw refusal(say('backup.tooLarge'));
  const file = parse(text);
  if (!VERSIONS.some((known) => known === file.version))
    throw refusal(Number(file.version) > Math.max(...VERSIONS) ? NEWER : DAMAGED);
  const envelope = readFields(file);
  if (envelope.iv.length !== IV_BYTES || file.checksum !== checksumOf(envelope))
    throw refusal(DAMAGED);
  if (!isAcceptable(envelope.kdf)) throw refusal(say('backup.refusedCosts'));
  return envelope;
}

/** The vault's contents are put beside `payload` inside keys/, which also tries the password. */
export async function sealBackup(payload: { parts?: object }, key: Uint8Array): Promise<string> {
  const version = payload.parts ? 2 : 1;
  const { kdf, iv, ciphertext } = await sealSecrets(payload, key, headerOf(version));
  const file = {
    format: FORMAT,
    version,
    kdf: { ...kdf, salt: hex.encode(kdf.salt) },
    iv: hex.encode(iv),
    checksum: checksumOf({ version, kdf, iv, ciphertext }),
    ciphertext: base64.encode(ciphertext),
  };
  const text = `${JSON.stringify(file, null, 2)}\n`;
  if (text.length > MAX_BACKUP_LENGTH) throw refusal(say('backup.tooMuch'));
  return text;
}

export function openBackup(envelope: Envelope, key: Uint8Array): Promise<OpenedSecrets> {
  return openSecrets(envelope, key, headerOf(envelope.version));
}
