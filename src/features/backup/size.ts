/** In characters, of the envelope or a part. Each is one message, and Chrome stops at 64 MiB. */
export const MAX_BACKUP_LENGTH = 48_000_000;
/** In bytes, of the whole file, which is read into one buffer. */
export const MAX_FILE_SIZE = 2_000_000_000;
