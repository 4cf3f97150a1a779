// What a browser has written to disk.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Firefox keeps its tabs, and their forms, in an LZ4 block behind a header of its own. */
function expandMozLz4(file: Buffer) {
  const out = Buffer.alloc(file.readUInt32LE(8));
  let [from, to] = [12, 0];
  const length = (first) => {
    let total = first;
    if (first === 15)
      do total += file[from];
      while (file[from++] === 255);
    return total;
  };
  while (from < file.length) {
    const token = file[from++];
    const literals = length(token >> 4);
    to += file.copy(out, to, from, from + literals);
    from += literals;
    if (from >= file.length) break;
    const distance = file.readUInt16LE(from);
    from += 2;
    for (let left = length(token & 15) + 4; left > 0; left--, to++) out[to] = out[to - distance];
  }
  return out;
}

function readWhole(path: string) {
  try {
    const file = readFileSync(path);
    return file.subarray(0, 8).equals(Buffer.from('mozLz40\0')) ? expandMozLz4(file) : file;
  } catch {
    // A running browser replaces its files as it goes.
    return Buffer.alloc(0);
  }
}

/**
 * Reads a profile once. The function that it gives tells whether text is there, in UTF-8 or UTF-16,
 * or a key, as bytes, hex or base64.
 */
export function searchProfile(profile: string, paths = /./) {
  const files = readdirSync(profile, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .filter((path) => paths.test(path))
    .map(readWhole);
  const has = (needle: string | Buffer) => {
    if (typeof needle !== 'string')
      return (
        files.some((file) => file.includes(needle)) ||
        has(needle.toString('hex')) ||
        has(needle.toString('base64'))
      );
    // As bytes: given an encoding, `includes` would miss UTF-16 that starts at an odd offset.
    const forms = [Buffer.from(needle), Buffer.from(needle, 'utf16le')];
    return files.some((file) => forms.some((form) => file.includes(form)));
  };
  return has;
}

/** All the rows of one of the wallet's stores, read in one of its pages. Bigints come as text. */
export async function storedRows(page, store: string) {
  const json = await page.evaluate(
    (name) =>
      new Promise((done) => {
        indexedDB.open('valise').onsuccess = ({ target: { result: db } }) => {
          db.transaction(name).objectStore(name).getAll().onsuccess = ({ target }) =>
            done(JSON.stringify(target.result, (_key, v) => (typeof v === 'bigint' ? `${v}` : v)));
          db.close();
        };
      }),
    store,
  );
  return JSON.parse(json);
}
