// Set-up, auto-lock, and the vault's two copies.

import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { request, startSite } from '../../support/browser/dapp.ts';
import { launch } from '../../support/browser/launch.ts';
import { searchProfile } from '../../support/browser/profile.ts';
import * as screens from '../../support/screens/screens.ts';
import xdc from '../../vectors/xdc.json';

const ACCOUNT = xdc.paths.find(({ path }) => path.includes("550'")).accounts[0];
let session, site, page;

beforeAll(async () => {
  [session, site] = await Promise.all([launch(), startSite()]);
});
afterAll(async () => {
  await session?.close();
  site?.close();
});

const readSpare = () => page.evaluate(async () => (await chrome.storage.local.get('vault')).vault);
const writeSpare = (vault) =>
  page.evaluate((copy) => chrome.storage.local.set({ vault: copy }), vault);

/** Reads the main copy, or replaces it. */
function mainCopy(replacement) {
  return page.evaluate(
    (copy) =>
      new Promise((done) => {
        indexedDB.open('valise').onsuccess = ({ target: { result: db } }) => {
          const store = db.transaction('vault', 'readwrite').objectStore('vault');
          if (copy) store.put(copy, 'sealed');
          store.get('sealed').onsuccess = ({ target }) => done(target.result);
          db.close();
        };
      }),
    replacement,
  );
}

async function reopenAndUnlock() {
  await page.evaluate(() => chrome.storage.session.clear());
  await session.killWorker();
  await page.reload();
  await screens.unlock(page);
  expect(await screens.dataOf(page, 'address', 'address')).toBe(ACCOUNT.hex);
}

describe('import', () => {
  test('names what is wrong, and keeps what was typed', async () => {
    page = await screens.setUpTab(session);
    await screens.press(page, 'start-import');
    const misspelt = screens.PHRASE.replace('junk', 'junck');
    await screens.fill(page, 'phrase', misspelt);
    await screens.choosePassword(page, 'short');
    await expect.poll(() => screens.textOf(page, 'error')).toContain('Word 12, “junck”');
    expect(await page.$eval(screens.byId('phrase'), ({ value }) => value)).toBe(misspelt);

    await screens.fill(
      page,
      'phrase',
      screens.PHRASE.split(' ')
        .map((word, index) => `${index + 1}.\t${word.toUpperCase()},`)
        .join('\n'),
    );
    await screens.press(page, 'submit');
    await expect.poll(() => screens.textOf(page, 'error')).toContain('at least 8 characters');
    await screens.fill(page, 'password', screens.PASSWORD);
    await screens.press(page, 'submit');
    await expect.poll(() => screens.textOf(page, 'error')).toContain('differ');
  });

  test('no secret field lets the browser save or spell-check it', async () => {
    const fields = await page.$$eval('input, textarea', (all) =>
      all.map((field) => [field.getAttribute('autocomplete'), field.getAttribute('spellcheck')]),
    );
    expect(fields).toEqual(Array(3).fill(['off', 'false']));
  });

  test('opens coin type 550, and returns to the site that asked for it', async () => {
    const referrer = await session.visit(site.url);
    expect(await request(referrer, 'wallet_registerOnboarding')).toBe(true);
    await screens.fill(page, 'coin-type', '550');
    await screens.choosePassword(page);
    expect(await screens.dataOf(page, 'address', 'address')).toBe(ACCOUNT.hex);
    await expect
      .poll(() => page.evaluate(async () => (await chrome.tabs.query({ active: true }))[0].url))
      .toBe(referrer.url());

    const onXdc = await session.open('wallet.html#/?network=eip155:50');
    await expect.poll(() => screens.dataOf(onXdc, 'address', 'address')).toBe(ACCOUNT.xdc);
    await onXdc.close();
  });

  test('never overwrites a vault', async () => {
    const before = await mainCopy();
    const reply = await page.evaluate((header) => {
      const input = {
        phrase: `${'abandon '.repeat(11)}about`,
        kdf: JSON.parse(header).kdf,
        key: `~b${'11'.repeat(32)}`,
      };
      return chrome.runtime.sendMessage(JSON.stringify({ name: 'setUp', input }));
    }, before.header);
    expect(JSON.parse(reply).error.message).toContain('already set up');
    expect([await mainCopy(), await readSpare()]).toEqual([before, before]);
  });
});

describe('auto-lock', () => {
  const readDeadline = () =>
    page.evaluate(async () => ({
      lockAt: JSON.parse((await chrome.storage.session.get('unlock')).unlock).lockAt,
      alarmAt: (await chrome.alarms.get('auto-lock')).scheduledTime,
    }));
  const setDeadline = (fromNow) =>
    page.evaluate(async (ms) => {
      await chrome.storage.session.set({
        unlock: JSON.stringify({ id: 'test', lockAt: Date.now() + ms }),
      });
      await chrome.alarms.create('auto-lock', { when: Date.now() + ms });
    }, fromNow);

  test('is put off to 30 minutes by using a screen', async () => {
    await setDeadline(5 * 60_000);
    const before = Date.now();
    await page.bringToFront();
    await page.reload();
    await expect
      .poll(async () => (await readDeadline()).alarmAt)
      .toBeGreaterThanOrEqual(before + 30 * 60_000);
    expect((await readDeadline()).lockAt).toBeLessThanOrEqual(Date.now() + 30 * 60_000);
  });

  test('takes the key away at the deadline, and open screens lock', async () => {
    await setDeadline(0);
    await screens.shown(page, 'password');
    await expect
      .poll(() => page.evaluate(() => chrome.storage.session.get('vault-key')))
      .toEqual({});
  });
});

describe('the two copies', () => {
  let sound;
  beforeAll(async () => {
    sound = await mainCopy();
  });

  test('an emptied database is rebuilt from the spare', async () => {
    await page.evaluate(
      () =>
        new Promise((done) =>
          Object.assign(indexedDB.deleteDatabase('valise'), { onsuccess: () => done() }),
        ),
    );
    await reopenAndUnlock();
    expect(await mainCopy()).toEqual(sound);
  });

  test('an emptied spare is rewritten', async () => {
    await page.evaluate(() => chrome.storage.local.clear());
    await reopenAndUnlock();
    expect(await readSpare()).toEqual(sound);
  });

  test('a damaged main copy is mended, not taken for a wrong password', async () => {
    await mainCopy({ ...sound, body: sound.body.slice(1) });
    await reopenAndUnlock();
    expect(await mainCopy()).toEqual(sound);
  });

  test('with both damaged it says so, and offers no set-up', async () => {
    await mainCopy({ ...sound, body: '' });
    await writeSpare('junk');
    await screens.press(page, 'lock');
    await screens.unlock(page);
    expect(await screens.textOf(page, 'error')).toContain('Neither copy of the vault can be read');
    await writeSpare(sound);
  });

  test('a database that cannot be opened leaves the wallet opening from the spare', async () => {
    // A version from the future makes every opening fail.
    await page.evaluate(
      () =>
        new Promise((done) =>
          Object.assign(indexedDB.open('valise', 1000), { onsuccess: () => done() }),
        ),
    );
    await reopenAndUnlock();
    expect(await screens.textOf(page, 'error')).toContain('database cannot be read');
  });
});

test('the profile on disk holds the vault, and no phrase, key or password', async () => {
  const { checksum } = await readSpare();
  const vaultKey = await page.evaluate(async () =>
    JSON.parse((await chrome.storage.session.get('vault-key'))['vault-key']).slice(2),
  );
  await session.browser.close();
  const isOnDisk = searchProfile(session.profile);
  expect(isOnDisk(checksum)).toBe(true);
  expect(
    [
      'test junk',
      'test junck',
      'JUNK,',
      screens.PASSWORD,
      ACCOUNT.privateKey.slice(2),
      vaultKey,
    ].filter(isOnDisk),
  ).toEqual([]);
});
