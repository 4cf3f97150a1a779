/** Argon2id's salt and costs. A screen turns the password into a key; the worker never sees it. */
export interface KdfSettings {
  name: 'argon2id';
  memoryKiB: number;
  passes: number;
  lanes: number;
  salt: Uint8Array;
}
