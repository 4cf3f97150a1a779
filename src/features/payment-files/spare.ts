// The ledger's encrypted copy in `storage.local`: one item an entry, so that a write costs the same
// however long the ledger is. An item's name has the entry's state, which shows a stale one unread.

import browser from 'webextension-polyfill';
import { type Box, type Boxed, openBox } from '../../keys/vault/box.ts';
import { OUTLASTS_RESET } from '../../keys/vault/erase.ts';
import type { RecordKey } from '../../keys/vault/handles.ts';
import { chunksOf } from '../../model/chunks.ts';
import { database } from '../../platform/storage/database.ts';
import { localKeys } from '../../platform/storage/local.ts';
import { currentUnlock } from '../../platform/storage/session.ts';
import { withLedgerLock, writeEntries } from './ledger.ts';
import { ENTRY_STATES, type Entry } from './store.ts';

const PREFIX = `${OUTLASTS_RESET}ledger `;
const AT_ONCE = 200;

const nameOf = (id: string, state: string): string => `${PREFIX}${state} ${id}`;

export async function writeSpare(entries: Entry[], box: Box): Promise<void> {
  for (const chunk of chunksOf(entries, AT_ONCE)) {
    const items: Record<string, Boxed> = {};
    for (const entry of chunk) {
      const name = nameOf(entry.id, entry.state);
      items[name] = await box.seal(name, entry);
    }
    await browser.storage.local.set(items);
    const stale = chunk.flatMap(({ id, state }) =>
      ENTRY_STATES.slice(0, ENTRY_STATES.indexOf(state)).map((earlier) => nameOf(id, earlier)),
    );
    if (stale.length > 0) await browser.storage.local.remove(stale);
  }
}

/** Writes both copies. While the wallet is locked the spare stays behind, until it is next mended. */
export async function record(entries: Entry[]): Promise<void> {
  if (entries.length === 0) return;
  const written = await writeEntries(entries);
  if (await currentUnlock()) await writeSpare(written, await openBox());
}

async function storedNames(): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  const db = await database();
  for (const state of ENTRY_STATES) {
    for (const id of await db.getAllKeysFromIndex('ledger', 'state', state))
      names.set(nameOf(id, state), id);
  }
  return names;
}

/** Gives the number of items that no box opens. */
async function bringBack(names: string[], boxes: Box[]): Promise<number> {
  let unreadable = 0;
  for (const chunk of chunksOf(names, AT_ONCE)) {
    const entries: Entry[] = [];
    for (const [name, boxed] of Object.entries(await browser.storage.local.get(chunk))) {
      await Promise.any(boxes.map((box) => box.open<Entry>(name, boxed as Boxed))).then(
        (entry) => entries.push(entry),
        () => unreadable++,
      );
    }
    await writeEntries(entries, { isCopy: true });
  }
  return unreadable;
}

/**
 * Gives each copy what only the other has. `earlierKey` is the record key of a backup, for items
 * from before a reset. Returns the number of items that stay unreadable.
 */
export function mendLedger(earlierKey?: RecordKey): Promise<number> {
  return withLedgerLock(async () => {
    const box = await openBox();
    const spared = new Set((await localKeys()).filter((name) => name.startsWith(PREFIX)));
    const before = await storedNames();
    const unreadable = await bringBack(
      [...spared].filter((name) => earlierKey || !before.has(name)),
      earlierKey ? [box, await openBox(earlierKey)] : [box],
    );
    const db = await database();
    // After a merge all are written anew, as some may be under the earlier key.
    const lacking = [...(await storedNames())].filter(([name]) => earlierKey || !spared.has(name));
    const entries = await Promise.all(lacking.map(([, id]) => db.get('ledger', id)));
    await writeSpare(
      entries.filter((entry) => entry !== undefined),
      box,
    );
    return unreadable;
  });
}
