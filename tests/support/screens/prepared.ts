// A wallet with the test phrase, as set-up leaves it. Set-up stretches the password and searches for
// a Quai address, so it is gone through once, and each browser is given what that stored.
import { decode, encode } from '../../../src/platform/codec.ts';
import { deriveKey } from '../browser/argon2.ts';
import { launch, type Session } from '../browser/launch.ts';
import { kept } from '../simulated/kept.ts';
import { importWallet, PASSWORD, setUpTab, shown } from './screens.ts';

/** Runs in the page. */
async function readAll() {
  const done = (request) =>
    new Promise((give) => request.addEventListener('success', () => give(request.result)));
  const db = await done(indexedDB.open('valise'));
  const puts = [];
  for (const name of db.objectStoreNames) {
    const store = db.transaction(name).objectStore(name);
    const [rows, keys] = await Promise.all([store.getAll(), store.getAllKeys()].map(done));
    puts.push(...rows.map((row, at) => ({ name, row, key: store.keyPath ? undefined : keys[at] })));
  }
  db.close();
  return { puts, local: await chrome.storage.local.get() };
}

async function prepare() {
  const session = await launch({ kind: 'node' });
  try {
    const stored = await (await importWallet(session)).evaluate(readAll);
    const { kdf } = decode(stored.local.vault.header);
    const key = await deriveKey(Buffer.from(PASSWORD), kdf);
    return JSON.stringify({ ...stored, unlock: encode({ name: 'unlock', input: { key } }) });
  } finally {
    await session.close();
  }
}

/** Runs in the page. */
async function putAll(puts) {
  const opening = indexedDB.open('valise');
  await new Promise((done) => opening.addEventListener('success', done));
  const transaction = opening.result.transaction([...opening.result.objectStoreNames], 'readwrite');
  for (const { name, row, key } of puts) transaction.objectStore(name).put(row, key);
  await new Promise((done) => transaction.addEventListener('complete', done));
  opening.result.close();
}

let isTaken = false;

/** Gives the set-up tab, on home. `networks` are rows that the wallet has from the start. */
export async function openPrepared(session: Session, networks: object[] = []) {
  const tab = await setUpTab(session);
  await shown(tab, 'start-import');
  await tab.evaluate(
    putAll,
    networks.map((row) => ({ name: 'networks', row })),
  );
  // A test file's further wallets stand for other computers, which share no key or id with the first.
  if (isTaken) return importWallet(session);
  isTaken = true;
  const { puts, local, unlock } = JSON.parse(await kept('wallet.json', prepare));
  await tab.evaluate(putAll, puts);
  await tab.evaluate((items) => chrome.storage.local.set(items), local);
  await tab.evaluate((call) => chrome.runtime.sendMessage(call), unlock);
  await shown(tab, 'home');
  return tab;
}
