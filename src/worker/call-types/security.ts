import type { KdfSettings } from '../../model/kdf.ts';

/** In characters. A backup crosses to the worker as one message, and Chrome stops at 64 MiB. */
export const MAX_BACKUP_LENGTH = 48_000_000;
export const RESET_WORD = 'erase';

/** Each `key` is made from a password that was just typed. The worker tries it on the vault. */
export interface SecurityCalls {
  /** The vault's settings, and those for a new password. */
  passwordSettings(): { current: KdfSettings; fresh: KdfSettings };
  revealPhrase(input: { key: Uint8Array; phraseId: string }): {
    words: string;
    passphrase?: string;
  };
  revealKey(input: { key: Uint8Array; accountId: string; family: string; networkId?: string }): {
    privateKey: Uint8Array;
    address: string;
    /** As the family's own wallets take it, where that is not hex. */
    written?: { format: string; text: string };
  };
  changePassword(input: { key: Uint8Array; newKey: Uint8Array; kdf: KdfSettings }): void;
  createBackup(input: { key: Uint8Array }): string;
  /** Refuses a file that no password could open. */
  backupSettings(input: { text: string }): KdfSettings;
  restoreBackup(input: { text: string; key: Uint8Array }): void;
  reset(input: { confirmation: string }): void;
}
