// Gives a wallet 200 accounts, 200 tokens and 10,000 activity records, all on the network in view.
import { ALICE, BOB } from '../support/nodes/anvil.ts';

/** Runs in an extension page. Accounts come from the worker; the rest is written as it stores it. */
async function fill(networkId, address, counterparty) {
  const call = async (name, input) => {
    const { error } = JSON.parse(await chrome.runtime.sendMessage(JSON.stringify({ name, input })));
    if (error) throw new Error(error.message);
  };
  const done = (request, event) =>
    new Promise((resolve) => request.addEventListener(event, () => resolve(request.result)));
  const db = await done(indexedDB.open('valise'), 'success');
  const [{ id: accountId }] = await done(
    db.transaction('accounts').objectStore('accounts').getAll(),
    'success',
  );
  for (let count = 1; count < 200; count++) await call('addAccount', {});
  await call('selectAccount', { accountId });

  const transaction = db.transaction(['tokens', 'activity'], 'readwrite');
  const hex = (number, digits) => `0x${number.toString().padStart(digits, '0')}`;
  for (let at = 0; at < 200; at++) {
    const token = {
      networkId,
      standard: 'ERC-20',
      address: hex(1000 + at, 40),
      symbol: `T${at}`,
      decimals: 18,
    };
    transaction.objectStore('tokens').put({ ...token, id: `${networkId} ${token.address} ` });
  }
  for (let at = 0; at < 10_000; at++) {
    const summary = {
      title: 'Sent',
      counterparty,
      amount: { symbol: 'ETH', decimals: 18, value: -(10n ** 18n) },
    };
    transaction.objectStore('activity').put({
      ...{
        id: `${at}`,
        networkId,
        accountId,
        address,
        summary,
        createdAt: Date.now() - at * 60_000,
      },
      ...{
        hash: hex(at, 64),
        raw: hex(at, 236),
        nonce: BigInt(at),
        status: 'confirmed',
        block: BigInt(at),
      },
    });
  }
  await done(transaction, 'complete');
  db.close();
}

export async function fillWallet(session, anvil) {
  const page = await session.open('manifest.json');
  await page.evaluate(fill, `eip155:${anvil.chainId}`, ALICE, BOB);
  await page.close();
}
