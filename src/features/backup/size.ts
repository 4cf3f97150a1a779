/** In characters. A backup crosses to the worker as one message, and Chrome stops at 64 MiB. */
export const MAX_BACKUP_LENGTH = 48_000_000;
