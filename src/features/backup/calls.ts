import { trackPending } from '../../pipeline/outbox/tracker.ts';
import { publishAccounts } from '../../state/accounts/publish.ts';
import { updateSites } from '../sites/update.ts';
import {
  checkPart,
  clearParts,
  createBackup,
  mergeBackup,
  mergePart,
  partsOf,
  restoreBackup,
  restorePart,
} from './backup.ts';
import { readEnvelope } from './file.ts';
import { sealPart } from './parts.ts';

interface BackupFile {
  text: string;
  key: Uint8Array;
}

/** A backup's `key` is made from a password that was just typed. A part's comes from `backupParts`. */
export const BACKUP_CALLS = {
  createBackup: ({ key }: { key: Uint8Array }) => createBackup(key).finally(() => key.fill(0)),
  /** Refuses a file that no password could open. */
  backupSettings: async ({ text }: { text: string }) => readEnvelope(text).kdf,
  backupParts: ({ text, key }: BackupFile) => partsOf(text, key).finally(() => key.fill(0)),
  sealBackupPart: sealPart,
  checkBackupPart: checkPart,
  clearBackupParts: clearParts,
  restoreBackupPart: restorePart,
  mergeBackupPart: mergePart,
  async restoreBackup({ text, key }: BackupFile): Promise<void> {
    await restoreBackup(text, key).finally(() => key.fill(0));
    await publishAccounts();
    await updateSites();
    trackPending();
  },
  /** Gives the number of payments that the ledger learnt of, or learnt more of. */
  mergeBackup: ({ text, key }: BackupFile) =>
    mergeBackup(text, key).finally(() => {
      key.fill(0);
      trackPending();
    }),
};
