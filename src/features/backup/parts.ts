// A long history goes beside a backup's envelope in parts, as no message could carry it whole.
// Each is a call of its own, so the worker may stop between any two.
import { base64 } from '@scure/base';
import { cipher, IV_BYTES, importKey, KEY_BYTES } from '../../keys/vault/sealed.ts';
import { readArray, readCount, readObject } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { decode, encode } from '../../platform/codec.ts';
import { readAtMost } from '../../platform/read-at-most.ts';
import { database } from '../../platform/storage/database.ts';
import { DAMAGED, NEWER } from './file.ts';
import { readRow } from './rows.ts';
import { MAX_BACKUP_LENGTH } from './size.ts';

/** The stores that grow with use. Their rows hold no secret, and are checked without the vault. */
export const LONG_STORES = ['activity', 'batches', 'ledger', 'received'] as const;
export type LongStore = (typeof LONG_STORES)[number];

const ROWS_PER_PART = 5000;
/** In characters. The row that passes it is the part's last. */
const PART_LENGTH = 6_000_000;
const NO_KEYS = { phrases: [], accounts: [] };

/** What the envelope says of its parts. */
export interface Parts {
  /** Random, so that no part of another backup opens. */
  key: Uint8Array;
  /** About how many rows they hold, to show progress by. */
  rows: number;
}

/** Where the next part starts. */
export interface Bookmark {
  store: LongStore;
  after?: IDBValidKey;
}

export interface Part {
  key: Uint8Array;
  index: number;
  isLast: boolean;
  text: string;
}

/** The additional data. No part can be moved, and none can be left out. */
const labelOf = ({ index, isLast }: Pick<Part, 'index' | 'isLast'>): string =>
  `valise-backup part ${index} ${isLast ? 'last' : 'more'}`;

/** With no `after`, the store has no more. */
async function readPage({
  store,
  after,
}: Bookmark): Promise<{ rows: unknown[]; texts: string[]; after?: IDBValidKey }> {
  const source = (await database()).transaction(store).store;
  const range = after === undefined ? null : IDBKeyRange.lowerBound(after, true);
  const [keys, rows] = await Promise.all([
    source.getAllKeys(range, ROWS_PER_PART + 1),
    source.getAll(range, ROWS_PER_PART),
  ]);
  const texts: string[] = [];
  for (let length = 0; texts.length < rows.length && length < PART_LENGTH; ) {
    const text = encode(rows[texts.length]);
    texts.push(text);
    length += text.length;
  }
  const taken = texts.length;
  return {
    rows: rows.slice(0, taken),
    texts,
    after: keys.length > taken ? keys[taken - 1] : undefined,
  };
}

/** Nothing for a history that is short enough for the envelope. */
export async function planParts(): Promise<Parts | undefined> {
  const pages = await Promise.all(LONG_STORES.map((store) => readPage({ store })));
  if (pages.every(({ after }) => after === undefined)) return undefined;
  const db = await database();
  let rows = 0;
  for (const store of LONG_STORES) rows += await db.count(store);
  return { key: crypto.getRandomValues(new Uint8Array(KEY_BYTES)), rows };
}

export function readParts(value: unknown, field: string): Parts {
  const { key, rows } = readObject(value, field);
  if (!(key instanceof Uint8Array) || key.length !== KEY_BYTES) throw refusal(DAMAGED);
  return { key, rows: readCount(rows, field) };
}

const piped = (bytes: BlobPart, stream: CompressionStream | DecompressionStream): Response =>
  new Response(new Blob([bytes]).stream().pipeThrough(stream));

/** With no `next`, it is the last. */
export async function sealPart({
  key,
  index,
  from = { store: LONG_STORES[0] },
}: Pick<Part, 'key' | 'index'> & { from?: Bookmark }): Promise<{
  text: string;
  rows: number;
  next?: Bookmark;
}> {
  const { store } = from;
  const { rows, texts, after } = await readPage(from);
  // A backup that would not restore must fail now, while the wallet is still here.
  for (const row of rows) readRow(store, row, NO_KEYS);
  // An open transaction is in the envelope, with the lane that it was read together with.
  const kept = texts.filter(
    (_text, at) => store !== 'activity' || !readObject(rows[at], store).open,
  );
  const nextStore = after === undefined ? LONG_STORES[LONG_STORES.indexOf(store) + 1] : store;
  const plain = piped(`{"store":"${store}","rows":[${kept}]}`, new CompressionStream('gzip'));
  const iv = crypto.getRandomValues(new Uint8Array(IV_BYTES));
  const sealed = await crypto.subtle.encrypt(
    cipher(labelOf({ index, isLast: !nextStore }), iv),
    await importKey(key, 'encrypt'),
    await plain.arrayBuffer(),
  );
  const text = base64.encode(iv) + base64.encode(new Uint8Array(sealed));
  return { text, rows: rows.length, next: nextStore && { store: nextStore, after } };
}

async function unseal(part: Part): Promise<string> {
  const bytes = base64.decode(part.text) as Uint8Array<ArrayBuffer>;
  const packed = await crypto.subtle.decrypt(
    cipher(labelOf(part), bytes.subarray(0, IV_BYTES)),
    await importKey(part.key, 'decrypt'),
    bytes.subarray(IV_BYTES),
  );
  const plain = await readAtMost(piped(packed, new DecompressionStream('gzip')), MAX_BACKUP_LENGTH);
  if (!plain) throw refusal(DAMAGED);
  return plain.text();
}

/** Its key came out of the envelope, so a part that does not open is damaged. */
export async function openPart(part: Part): Promise<{ store: LongStore; rows: unknown[] }> {
  const text = await unseal(part).catch(() => {
    throw refusal(DAMAGED);
  });
  const fields = readObject(decode(text), 'part');
  const store = LONG_STORES.find((name) => name === fields.store);
  if (!store) throw refusal(NEWER);
  return { store, rows: readArray(fields.rows, store).map((row) => readRow(store, row, NO_KEYS)) };
}
