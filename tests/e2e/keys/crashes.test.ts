// The browser is killed while it writes the vault, and each storage area runs out of room.
// `npm run test:faults` kills it at more moments.
import { Wallet } from 'ethers';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import { launch } from '../../support/browser/launch.ts';
import { storedRows } from '../../support/browser/profile.ts';
import { ALICE } from '../../support/nodes/anvil.ts';
import { accountNames, expectError, submit } from '../../support/screens/account-screens.ts';
import * as screens from '../../support/screens/screens.ts';

const MOMENTS = process.env.LONG ? ['before', 'between', 'after'] : ['between'];

let session, page, password, addresses;
let made = 0;
afterAll(() => session?.close());

/** Stops the worker in the debugger before the first copy is written, between the two, or after both. */
function haltAt(moment) {
  let writes = 0;
  const haltIf = (isDue) => {
    // biome-ignore lint/suspicious/noDebugger: it holds the worker still until the browser is killed
    if (isDue) debugger;
  };
  /** Gives what is to run once the write is done. */
  function beginWrite() {
    const isSecond = ++writes === 2;
    haltIf(moment === (isSecond ? 'between' : 'before'));
    return () => haltIf(isSecond && moment === 'after');
  }
  const { put } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.put = function (...args) {
    if (this.name === 'vault') this.transaction.addEventListener('complete', beginWrite());
    return put.apply(this, args);
  };
  const set = chrome.storage.local.set.bind(chrome.storage.local);
  // The polyfill passes a callback. It stands aside where the browser has `browser` itself.
  chrome.storage.local.set = (items, done) => {
    const ended = items.vault && beginWrite();
    return set(items).then(ended).then(done);
  };
}

async function crashDuring(moment, act) {
  const cdp = await session.inWorker(haltAt, moment);
  await cdp.send('Debugger.enable');
  const halted = new Promise((heard) => cdp.once('Debugger.paused', heard));
  await act();
  await halted;
  await session.killBrowser();
  await session.start();
  page = await session.open('wallet.html');
}

async function expectOpens() {
  await screens.unlock(page, password);
  await screens.shown(page, 'home');
  const stored = async () =>
    (await storedRows(page, 'accounts')).map((account) => account.addresses.evm).sort();
  await expect.poll(stored).toEqual(addresses.toSorted());
}

async function setUp() {
  await screens.press(page, 'start-import');
  await screens.fill(page, 'phrase', screens.PHRASE);
  await screens.choosePassword(page);
}

async function changePassword(next) {
  await screens.go(page, '#/settings/security/password');
  await submit(page, { 'current-password': password, password: next, 'password-again': next });
}

async function importKey({ privateKey }) {
  await screens.go(page, '#/import');
  await submit(page, { secret: privateKey });
}

const newKey = () => new Wallet(`0x${`${++made}`.padStart(64, '7')}`);

describe.each(MOMENTS)('killed %s the two writes', (moment) => {
  // The main copy decides. Set-up writes it first, and a change last.
  const isSetUp = moment !== 'before';
  const isKept = moment === 'after';

  test('of set-up, it is whole or not begun', async () => {
    await session?.close();
    session = await launch();
    page = await screens.setUpTab(session);
    [password, addresses] = [screens.PASSWORD, [ALICE]];
    await crashDuring(moment, setUp);
    if (isSetUp) return expectOpens();
    await setUp();
    expect(await screens.dataOf(page, 'address', 'address')).toBe(ALICE);
  });

  test('of an import, it has every key that it had', async () => {
    const key = newKey();
    await crashDuring(moment, () => importKey(key));
    if (isKept) addresses.push(key.address);
    await expectOpens();
  });

  test('of a password change, it opens under one of the two', async () => {
    await crashDuring(moment, () => changePassword('another long password'));
    if (isKept) password = 'another long password';
    await expectOpens();
  });
});

describe.each(['IndexedDB', 'storage.local'])('with %s full', (area) => {
  function refuseWrites(full) {
    const refuse = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
    if (full === 'IndexedDB') IDBObjectStore.prototype.put = refuse;
    else chrome.storage.local.set = refuse;
  }
  afterEach(() => session.killWorker());

  test('a change says that it failed, and the wallet opens as it was', async () => {
    const names = await accountNames(page);
    const cdp = await session.inWorker(refuseWrites, area);
    await changePassword('never to be stored');
    await expectError(page, 'could not be saved');
    await screens.go(page, '#/');
    await screens.press(page, 'lock');
    await expectOpens();
    expect(await accountNames(page)).toEqual(names);
    await cdp.detach().catch(() => {});
  });
});
