// The payments screen: what it shows and asks, Stop, the reports, and the ledger's copies.
import { readdirSync, readFileSync } from 'node:fs';
import { parseEther } from 'viem';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { outOfView } from '../../support/inputs/hostile-names.ts';
import { asCsv, asPain001, makePayments, tokenOf } from '../../support/inputs/payment-files.ts';
import { BOB } from '../../support/nodes/anvil.ts';
import {
  chooseFile,
  expectError,
  submit,
  submitForFile,
} from '../../support/screens/account-screens.ts';
import * as payments from '../../support/screens/payment-screen.ts';
import * as screens from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';

const { expectStatuses, openFile, openReview, payTable, rowData } = payments;
const { press, textOf, textsOf } = screens;
const [coin, token, later, other] = makePayments('INV', 4, ['XDC', 'USD']);
const MIXED = [
  { ...coin, name: '=Müller <b>& Söhne</b>' },
  token,
  coin,
  { ...coin, amount: '9' },
  { ...later, date: '2999-01-01' },
  { ...other, creditor: BOB.replace('C5', 'c5') },
];
let chain, wallet, page, olderBackup;

beforeAll(async () => {
  chain = await payments.startPayingChain();
  wallet = await payments.startPayingWallet(chain, 'node');
  page = wallet.home;
});
afterAll(async () => {
  await wallet?.close();
  chain?.close();
});

const timesPaid = (run) => payments.timesPaid(chain.anvil, { USD: chain.dollar }, run);
const repeated = (counts) =>
  Object.entries(counts).flatMap(([value, count]) => Array(count).fill(value));

/** The screen is made for a tab, so that is where it is tested. */
const look = (name) => expectAccessible(page, name, { width: 1200, height: 800 });

async function backUp() {
  await screens.go(page, '#/settings/security/backup');
  return submitForFile(page, { 'current-password': screens.PASSWORD });
}

test('a bad file is refused with its cause, and an ambiguous one is asked about', async () => {
  await screens.go(page, '#/payments');
  await screens.shown(page, 'deploy-registry');
  await look('payments-empty');
  const xml = asPain001([coin], '<CtrlSum>1.25</CtrlSum>');
  for (const [content, cause] of [
    [xml.replace('<CtrlSum>1.25', '<CtrlSum>1.26'), 'add up to 1.25'],
    [xml.replace('<Document', '<!DOCTYPE Document>$&'), 'DOCTYPE'],
    [asCsv([{ ...coin, debtor: BOB }]), `debtor is ${BOB}`],
  ]) {
    await chooseFile(page, 'bad', Buffer.from(content));
    await expectError(page, cause);
    expect(await rowData(page, 'status')).toEqual([]);
  }

  await openFile(page, [{ ...coin, amount: '"1,000"', date: '03/04/2026' }]);
  await expectError(page, 'mean 1000 or 1?');
  await look('payments-question');
  await press(page, 'answer');
  await expectError(page, '3 April 2026 or 4 March 2026');
  expect(await screens.has(page, 'submit')).toBe(false);
  await press(page, 'answer');
  await expect
    .poll(() => rowData(page, 'token'))
    .toEqual([tokenOf({ ...coin, amount: '1000', date: '2026-04-03' })]);
});

test('good rows are paid while bad ones wait, and are paid only once final', async () => {
  await openFile(page, MIXED);
  await expectStatuses(page, ['ready', 'invalid', 'duplicate', 'conflict', 'future', 'invalid']);
  await payments.mapDollar(page);
  await expectStatuses(page, ['ready', 'ready', 'duplicate', 'conflict', 'future', 'invalid']);
  expect((await rowData(page, 'token')).slice(0, 5)).toEqual(
    MIXED.slice(0, 5).map((one) => tokenOf(one)),
  );
  const rows = await textsOf(page, 'payment-row');
  expect(rows[0]).toContain(MIXED[0].name);
  expect(rows[5]).toContain('wrong checksum');
  await expect
    .poll(async () => (await textsOf(page, 'total'))[1])
    .toMatch(/2\.25 USDX.*10,?000 USDX/);
  await look('payments-table');

  const number = await chain.anvil.rpc('eth_blockNumber');
  chain.front.intercept = (_method, params, pass) =>
    params?.[0] === 'finalized' ? { number } : pass();
  const review = await openReview(page);
  expect(review.changes).toEqual([
    expect.stringContaining('1.25 XDC'),
    expect.stringContaining('2.25 USDX'),
  ]);
  expect(review.warnings).toEqual([expect.stringContaining('not paid 2 of these addresses')]);
  await look('payments-review');
  expect(await outOfView(page, [screens.byId('approve')])).toEqual([]);
  await screens.decide(page, 'approve');
  await expect.poll(() => timesPaid([coin, token])).toEqual([1, 1]);
  await screens.enabled(page, 'export-xml');
  await expectStatuses(page, ['pending', 'pending', 'duplicate', 'conflict', 'future', 'invalid']);
  chain.front.intercept = undefined;
  await expectStatuses(page, ['paid', 'paid', 'duplicate', 'conflict', 'future', 'invalid']);
  expect(await timesPaid([later])).toEqual([0]);
  await look('payments-done');
});

test('the reports give each status, with the hashes that the chain has', async () => {
  await page.evaluate(() => {
    window.reports = [];
    URL.createObjectURL = (blob) => `${window.reports.push(blob)}`;
    HTMLAnchorElement.prototype.click = () => {};
  });
  await press(page, 'export-xml');
  await press(page, 'export-csv');
  const [statuses, csv] = await page.evaluate(async () => {
    const [xml, text] = await Promise.all(window.reports.map((blob) => blob.text()));
    const report = new DOMParser().parseFromString(xml, 'application/xml');
    const read = (one) =>
      ['TxSts', 'Cd', 'AddtlInf'].map((name) => one.querySelector(name)?.textContent ?? '');
    return [[...report.querySelectorAll('TxInfAndSts')].map(read), text];
  });
  expect(statuses.map(([status, reason]) => `${status} ${reason}`.trim())).toEqual([
    'ACSC',
    'ACSC',
    'RJCT AM05',
    'RJCT DU04',
    'PDNG',
    'RJCT AC03',
  ]);
  const hash = statuses[0][2];
  expect((await chain.anvil.rpc('eth_getTransactionByHash', hash)).to).toBe(coin.creditor);
  const line = csv.split('\r\n')[1];
  expect(line).toContain(`"'${MIXED[0].name}"`);
  expect(line).toContain(`"ACSC","","","${tokenOf(coin)}","${hash}"`);
});

test('a future payment goes once it is ticked', async () => {
  await press(page, 'pay-early');
  expect((await payTable(page)).warnings.join()).toContain('before the requested date');
  await expectStatuses(page, ['paid', 'paid', 'duplicate', 'conflict', 'paid', 'invalid']);
  expect(await timesPaid([coin, token, later])).toEqual([1, 1, 1]);
  olderBackup = await backUp();
});

const stopped = makePayments('stop', 13);

test('Stop ends a run, and the rest can be paid later, around a creditor that refuses', async () => {
  await chain.anvil.rpc('evm_setAutomine', false);
  await openFile(page, stopped);
  await payTable(page);
  await expect.poll(() => textOf(page, 'run')).toContain('10 of 13');
  await look('payments-progress');
  const otherTab = await wallet.session.open('wallet.html');
  await openFile(otherTab, stopped);
  await expectStatuses(otherTab, repeated({ duplicate: 13 }));
  await otherTab.close();

  await press(page, 'stop');
  expect(await textOf(page, 'warning')).toContain('You stopped it');
  await chain.anvil.rpc('evm_setAutomine', true);
  await chain.anvil.rpc('evm_mine');
  await expectStatuses(page, repeated({ paid: 10, ready: 3 }));
  expect(await timesPaid(stopped.slice(9))).toEqual([1, 0, 0, 0]);

  await chain.anvil.rpc('anvil_setCode', stopped[10].creditor, '0x60006000fd');
  await payTable(page);
  await expectStatuses(page, [...repeated({ paid: 10, failed: 1 }), 'paid', 'paid']);
  await look('payments-failed');
  expect(await timesPaid(stopped.slice(9))).toEqual([1, 0, 1, 1]);
});

const everything = [coin, stopped[0], stopped[10], stopped[12]];
const REMEMBERED = ['duplicate', 'duplicate', 'ready', 'duplicate'];

test('a lost ledger comes back from its spare copy, which is encrypted', async () => {
  const spare = JSON.stringify(await page.evaluate(() => chrome.storage.local.get()));
  for (const text of [coin.id, coin.creditor.slice(2)]) expect(spare).not.toContain(text);
  await screens.go(page, '#/');
  await page.evaluate(async () => {
    const { target } = await new Promise((done) =>
      indexedDB.open('valise').addEventListener('success', done),
    );
    const transaction = target.result.transaction('ledger', 'readwrite');
    transaction.objectStore('ledger').clear();
    await new Promise((done) => transaction.addEventListener('complete', done));
    target.result.close();
  });
  await openFile(page, everything);
  await expectStatuses(page, REMEMBERED);
});

test('an older backup forgets no payment, and teaches another profile its own', async () => {
  await screens.go(page, '#/');
  await press(page, 'lock');
  await press(page, 'open-reset');
  await submit(page, { confirmation: 'Erase' });
  await press(page, 'start-restore');
  await chooseFile(page, 'backup', Buffer.from(olderBackup));
  await submit(page, { 'file-password': screens.PASSWORD });
  await screens.shown(page, 'home');
  await openFile(page, everything);
  await expectStatuses(page, REMEMBERED);

  const second = await payments.startPayingWallet(chain, 'node');
  onTestFinished(second.close);
  await screens.go(second.home, '#/settings/security/backup?merge');
  await chooseFile(second.home, 'backup', Buffer.from(olderBackup));
  await submit(second.home, { 'file-password': screens.PASSWORD });
  expect(await textOf(second.home, 'done')).toContain('gained 3 payments');
  await openFile(second.home, [coin, stopped[10]]);
  await expectStatuses(second.home, ['duplicate', 'ready']);
});

test('each sample file is paid', async () => {
  const creditor = '0x9965507D1a55bcC2695C58ba16FB37d819B0A4dc';
  const held = async () => BigInt(await chain.anvil.rpc('eth_getBalance', creditor, 'latest'));
  const before = await held();
  for (const name of readdirSync('docs/samples')) {
    await openFile(page, readFileSync(`docs/samples/${name}`, 'utf8'), name);
    await payTable(page);
    await expectStatuses(page, ['paid', 'paid', 'paid']);
  }
  expect((await held()) - before).toBe(4n * parseEther('19.75'));
});

test('the registry is deployed from the screen', async () => {
  await screens.go(page, '#/');
  await screens.go(page, '#/payments');
  expect((await openReview(page, 'deploy-registry')).warnings.join()).toContain('unaudited');
  await look('payments-deploy');
  await screens.decide(page, 'approve');
  const address = await screens.dataOf(page, 'registry', 'address');
  await until('the run to end', async () => !(await screens.has(page, 'run')));
  expect(await chain.anvil.rpc('eth_getCode', address, 'latest')).not.toBe('0x');
  await look('payments-registry');
});
