// Takes a backup to and from the worker, a part at a time.
import { joinFile, splitFile } from '../../../features/backup/layout.ts';
import type { Bookmark, Part } from '../../../features/backup/parts.ts';
import { MAX_BACKUP_LENGTH, MAX_FILE_SIZE } from '../../../features/backup/size.ts';
import { refusal } from '../../../model/refusal.ts';
import { say } from '../../../model/words/say.ts';
import { readFileBytes, readTextFile } from '../../components/fields.tsx';
import { call } from '../../worker.ts';
import { t } from './words.ts';

type OnProgress = (fraction: number) => void;

export interface Backup {
  /** The envelope. */
  text: string;
  parts: Uint8Array[];
}

/** The share of a restore's time that goes to checking. */
const CHECKING = 0.2;

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

export async function makeBackup(key: Uint8Array, onProgress: OnProgress): Promise<Blob> {
  const text = await call('createBackup', { key });
  const plan = await call('backupParts', { text, key });
  if (!plan) return joinFile(text, []);
  const parts: Blob[] = [];
  let from: Bookmark | undefined;
  let rows = 0;
  do {
    const part = await call('sealBackupPart', { key: plan.key, index: parts.length, from });
    parts.push(new Blob([part.text]));
    rows += part.rows;
    onProgress(rows / plan.rows);
    from = part.next;
  } while (from);
  const file = joinFile(text, parts);
  if (file.size > MAX_FILE_SIZE) throw refusal(t('security.backupTooMuch'));
  return file;
}

export async function readBackupFile(file: File): Promise<Backup> {
  const tooLarge = t('security.backupTooLarge');
  // Only a small file can have been through an editor, and come out in another encoding.
  const bytes =
    file.size <= MAX_BACKUP_LENGTH
      ? new TextEncoder().encode(await readTextFile(file, tooLarge, MAX_BACKUP_LENGTH))
      : await readFileBytes(file, tooLarge, MAX_FILE_SIZE);
  const { envelope, parts } = splitFile(bytes);
  if ([...envelope, ...parts].some(({ length }) => length > MAX_BACKUP_LENGTH))
    throw refusal(tooLarge);
  return { text: envelope.map(textOf).join(''), parts };
}

/** Every part is checked before any is used. Gives each as a way to read it, with its store. */
async function checkedParts(
  { text, parts }: Backup,
  key: Uint8Array,
  onProgress: OnProgress,
): Promise<{ store: string; read(): Part }[]> {
  const plan = await call('backupParts', { text, key });
  if (!plan) return [];
  if (parts.length === 0) throw refusal(say('secrets.damagedBackup'));
  const checked = [];
  for (const [index, bytes] of parts.entries()) {
    const isLast = index === parts.length - 1;
    const read = (): Part => ({ key: plan.key, index, isLast, text: textOf(bytes) });
    checked.push({ store: await call('checkBackupPart', read()), read });
    onProgress(checked.length / parts.length);
  }
  return checked;
}

export async function restoreBackup(
  backup: Backup,
  key: Uint8Array,
  onProgress: OnProgress,
): Promise<void> {
  const parts = await checkedParts(backup, key, (fraction) => onProgress(CHECKING * fraction));
  if (parts.length > 0) await call('clearBackupParts');
  try {
    for (const [at, { read }] of parts.entries()) {
      await call('restoreBackupPart', read());
      onProgress(CHECKING + ((1 - CHECKING) * (at + 1)) / parts.length);
    }
    await call('restoreBackup', { text: backup.text, key });
  } catch (error) {
    // The worker refuses this if the wallet came to be after all.
    if (parts.length > 0) await call('clearBackupParts').catch(() => {});
    throw error;
  }
}

/** Gives the number of payments that the ledger learnt of, or learnt more of. */
export async function mergeBackup(
  backup: Backup,
  key: Uint8Array,
  onProgress: OnProgress,
): Promise<number> {
  let count = 0;
  for (const { store, read } of await checkedParts(backup, key, onProgress))
    if (store === 'ledger') count += await call('mergeBackupPart', read());
  return count + (await call('mergeBackup', { text: backup.text, key }));
}
