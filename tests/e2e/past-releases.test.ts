// What each release stored, and the backup that it wrote, open whole in this build.
// `node scripts/keep-fixtures.ts` adds a release's files.
import { readdirSync, readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { HDNodeWallet, verifyMessage, Wallet } from 'ethers';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { expectAccessible } from '../support/browser/accessible.ts';
import { lendArgon2 } from '../support/browser/argon2.ts';
import { askAndApprove, request } from '../support/browser/dapp.ts';
import { launch } from '../support/browser/launch.ts';
import { NAMES } from '../support/browser/playground.ts';
import { writeStored } from '../support/browser/stored.ts';
import { ALICE, startAnvil } from '../support/nodes/anvil.ts';
import { accountNames, chooseFile, submit } from '../support/screens/account-screens.ts';
import { CONTACT, PAYMENT_FILE, SECRETS } from '../support/screens/every-feature.ts';
import { expectStatuses } from '../support/screens/payment-screen.ts';
import * as screens from '../support/screens/screens.ts';
import { listen } from '../support/system/server.ts';

const RELEASES = readdirSync('tests/vectors').filter((name) => name.startsWith('release-'));
const XDC = 'network=eip155:50';
const SECRET_BY_ADDRESS = {
  [ALICE]: screens.PHRASE,
  [HDNodeWallet.fromPhrase(SECRETS.secondPhrase).address]: SECRETS.secondPhrase,
  [new Wallet(SECRETS.key).address]: SECRETS.key,
};

/** The stored URLs name ports that are no longer ours, so the browser is given this as its proxy. */
async function startEveryServer() {
  const anvil = await startAnvil(50);
  const pushedWith = [];
  const server = await listen(async (asked, response) => {
    const body = await text(asked);
    if (asked.url.includes('/api/v2/write')) pushedWith.push(asked.headers.authorization);
    if (!body.includes('"jsonrpc"')) return response.setHeader('content-type', 'text/html').end();
    const headers = { 'content-type': 'application/json' };
    return response.end(await (await fetch(anvil.url, { method: 'POST', headers, body })).text());
  });
  const chromeFlags = [`--proxy-server=${server.url}`, '--proxy-bypass-list=<-loopback>'];
  function close() {
    server.close();
    anvil.close();
  }
  return { chromeFlags, pushedWith, close };
}

let servers;
beforeAll(async () => {
  servers = await startEveryServer();
});
afterAll(() => servers?.close());

async function start() {
  const session = await launch({ chromeFlags: servers.chromeFlags, ownArgon2: true });
  onTestFinished(() => session.close());
  return session;
}

async function expectSecrets(home) {
  await expect.poll(() => accountNames(home)).toHaveLength(3);
  const ids = await home.$$eval(`${screens.byId('account')} option`, (options) =>
    options.map(({ value }) => value),
  );
  for (const [at, id] of [...ids.entries()].reverse()) {
    const [address, secret] = Object.entries(SECRET_BY_ADDRESS)[at];
    await screens.go(home, '#/?network=eip155:1');
    await screens.fill(home, 'account', id);
    await expect.poll(() => screens.dataOf(home, 'address', 'address')).toBe(address);
    await screens.go(
      home,
      secret === SECRETS.key ? '#/accounts/key?family=evm' : '#/accounts/phrase',
    );
    await submit(home, { 'current-password': SECRETS.lastPassword });
    expect(await screens.textOf(home, 'revealed')).toBe(secret.replaceAll(' ', ''));
  }
}

async function expectRecords(home, { activity }) {
  await screens.go(home, `#/contacts?${XDC}`);
  expect(await screens.textOf(home, 'contact')).toContain(CONTACT);
  await screens.go(home, `#/assets?${XDC}`);
  await expect.poll(() => home.$eval('main', (main) => main.textContent)).toContain('COIN');
  await screens.go(home, `#/activity?${XDC}`);
  const sent = activity.rows.filter(({ networkId }) => networkId === 'eip155:50');
  expect(sent).toHaveLength(5);
  await expect
    .poll(() => home.$$eval('[data-hash]', (rows) => rows.map((row) => row.dataset.hash)))
    .toEqual(expect.arrayContaining(sent.map(({ hash }) => hash)));
  await screens.go(home, `#/payments?${XDC}`);
  await chooseFile(home, 'run.csv', PAYMENT_FILE);
  await expectStatuses(home, ['duplicate', 'duplicate']);
}

async function expectGrants(session, { grants }) {
  const site = await session.visit(grants.rows[0].origin);
  for (const name of NAMES) {
    const method = name === 'starcoin' ? 'stc_accounts' : 'eth_accounts';
    expect(await request(site, method, [], name), name).toHaveLength(1);
  }
  expect(await request(site, 'eth_chainId')).toBe('0x7a69');
  const { result } = await askAndApprove(session, site, 'personal_sign', ['Still here', ALICE]);
  expect(verifyMessage('Still here', result)).toBe(ALICE);
}

describe.each(RELEASES)('%s', (release) => {
  const read = (name) => readFileSync(`tests/vectors/${release}/${name}.json`, 'utf8');
  const { stores } = JSON.parse(read('profile'));

  async function expectWhole(session, home) {
    // The wallet's own Argon2id has opened the release's file by now.
    lendArgon2(session.browser);
    await expectSecrets(home);
    await expectRecords(home, stores);
    await expectGrants(session, stores);
  }

  test('its profile opens', async () => {
    const session = await start();
    await (await screens.setUpTab(session)).close();
    await writeStored(await session.open('manifest.json'), read('profile'));
    await session.restart();
    const home = await session.open('wallet.html');
    await screens.unlock(home, SECRETS.lastPassword);
    await expectWhole(session, home);
    // Sessions expire, so this token stands for all that is encrypted outside the vault.
    await home.evaluate(() => chrome.alarms.create('push-metrics', { when: Date.now() }));
    await expect.poll(() => servers.pushedWith).toContain(`Token ${SECRETS.influxToken}`);
  });

  test('its backup restores', async () => {
    const session = await start();
    const home = await screens.setUpTab(session);
    await screens.press(home, 'start-restore');
    await chooseFile(home, 'backup', Buffer.from(read('backup')));
    await submit(home, { 'file-password': SECRETS.lastPassword });
    await screens.shown(home, 'home');
    await expectWhole(session, home);
  });
});

test('a ledger of 0.1.0 in which one hash paid two payments shows the one to pay', async () => {
  const profile = JSON.parse(readFileSync('tests/vectors/release-0.1.0/profile.json', 'utf8'));
  const [first, second] = profile.stores.ledger.rows;
  second.hash = first.hash;
  const session = await start();
  await (await screens.setUpTab(session)).close();
  await writeStored(await session.open('manifest.json'), JSON.stringify(profile));
  await session.restart();
  const home = await session.open('wallet.html');
  await screens.unlock(home, SECRETS.lastPassword);
  expect(await screens.textOf(home, 'missed-payment')).toContain('kept-2');
  await expectAccessible(home, 'missed-payment');
  // The ledger's spare still has it as paid.
  await screens.go(home, `#/payments?${XDC}&account=${second.accountId}`);
  await chooseFile(home, 'run.csv', PAYMENT_FILE);
  await expectStatuses(home, ['duplicate', 'ready']);
});
