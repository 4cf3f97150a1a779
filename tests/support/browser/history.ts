// Gives a wallet a long history, written as the worker stores it.
import { ALICE } from '../nodes/anvil.ts';

/** Runs in an extension page. Hashes, payees and bytes are random, and so do not compress. */
async function write({ networkId, address, store, from, to }) {
  const done = (request, event) =>
    new Promise((resolve) => request.addEventListener(event, () => resolve(request.result)));
  const db = await done(indexedDB.open('valise'), 'success');
  const accounts = db.transaction('accounts').objectStore('accounts');
  const accountId = (await done(accounts.getAll(), 'success')).find(({ order }) => order === 0).id;
  const hex = (bytes) => `0x${crypto.getRandomValues(new Uint8Array(bytes)).toHex()}`;
  const amount = (value) => ({ symbol: 'ETH', decimals: 18, value });
  const rows = {
    activity: (at, createdAt) => ({
      ...{ id: crypto.randomUUID(), networkId, accountId, address, createdAt },
      summary: { title: 'Sent', counterparty: hex(20), amount: amount(-(10n ** 18n)) },
      ...{ hash: hex(32), raw: hex(118), nonce: BigInt(at), status: 'confirmed', end: 'final' },
      ...{ block: BigInt(at), blockHash: hex(32), fee: 21n * 10n ** 12n },
    }),
    received: (at, createdAt) => ({
      ...{ key: [networkId, address, at, 0], block: BigInt(at), createdAt },
      ...{ hash: hex(32), from: hex(20), amount: amount(10n ** 18n) },
    }),
    ledger: (at, createdAt) => ({
      ...{ id: `earlier/${at}`, networkId, accountId, address, createdAt },
      ...{ state: 'paid', hash: hex(32), revision: 1, paymentIds: [`P${at}`] },
      payments: [
        {
          token: hex(32),
          id: `P${at}`,
          creditor: hex(20),
          amount: '1',
          currency: 'ETH',
          date: '2025-01-01',
        },
      ],
    }),
  };
  const transaction = db.transaction(store, 'readwrite');
  for (let at = from; at < to; at++)
    transaction.objectStore(store).put(rows[store](at, 1.7e12 + at * 60_000));
  await done(transaction, 'complete');
  db.close();
}

const AT_ONCE = 10_000;

/** `counts` has the number of records for `activity`, `received` and `ledger`, or for some. */
export async function fillHistory(session, counts, networkId = 'eip155:31337') {
  const page = await session.open('manifest.json');
  for (const [store, count] of Object.entries(counts)) {
    for (let from = 0; from < count; from += AT_ONCE) {
      const to = Math.min(count, from + AT_ONCE);
      await page.evaluate(write, { networkId, address: ALICE, store, from, to });
    }
  }
  await page.close();
}

export function countRows(page, store: string) {
  return page.evaluate(
    (name) =>
      new Promise((done) => {
        indexedDB.open('valise').onsuccess = ({ target: { result: db } }) => {
          db.transaction(name).objectStore(name).count().onsuccess = ({ target }) =>
            done(target.result);
          db.close();
        };
      }),
    store,
  );
}
