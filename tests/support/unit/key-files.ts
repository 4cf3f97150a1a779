// Reading what a person brings, as the import screen does.
import { refuseBinary } from '../../../src/features/keystore/foreign.ts';
import { readEntries, unlockWith } from '../../../src/features/keystore/read.ts';
import { stretch } from '../../../src/features/keystore/stretch.ts';
import { decodeText } from '../../../src/model/decode-text.ts';

const inThread = (text, kdf) => stretch(new TextEncoder().encode(text), kdf, () => {});

export async function entriesOf(file: string | Uint8Array | object, password = '') {
  const isJson = typeof file === 'object' && !(file instanceof Uint8Array);
  const bytes = Buffer.from(isJson ? JSON.stringify(file) : file);
  refuseBinary(bytes);
  const unlock = unlockWith(password, inThread);
  return (await readEntries(decodeText(bytes), unlock)).map(({ open, ...entry }) => ({
    ...entry,
    async open() {
      const { privateKey, ...rest } = await open(unlock);
      return privateKey ? { key: Buffer.from(privateKey).toString('hex'), ...rest } : rest;
    },
  }));
}

/** Its only secret, with a key in hex. */
export async function secretOf(file, password?) {
  const entries = await entriesOf(file, password);
  if (entries.length !== 1) throw new Error(`It holds ${entries.length} secrets.`);
  return entries[0].open();
}
