// The payments screen with files as people bring them: other encodings, bank accounts, reused ids.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { asCsv, asPain001, makePayments, tokenOf } from '../../support/inputs/payment-files.ts';
import { chooseFile, expectError } from '../../support/screens/account-screens.ts';
import * as payments from '../../support/screens/payment-screen.ts';
import * as screens from '../../support/screens/screens.ts';

const { expectStatuses, openFile, payTable, rowData } = payments;
const { byId, fill, press, textOf } = screens;
let chain, wallet, page;

beforeAll(async () => {
  chain = await payments.startPayingChain();
  wallet = await payments.startPayingWallet(chain);
  page = wallet.home;
});
afterAll(async () => {
  await wallet?.close();
  chain?.close();
});

const timesPaid = (run) => payments.timesPaid(chain.anvil, {}, run);
const look = (name, width = 1200) => expectAccessible(page, name, { width, height: 900 });

async function exportReport() {
  await page.evaluate(() => {
    window.report = undefined;
    URL.createObjectURL = (blob) => {
      window.report = blob;
      return '';
    };
    HTMLAnchorElement.prototype.click = () => {};
  });
  await press(page, 'export-xml');
  await page.waitForFunction(() => window.report);
  return page.evaluate(() => window.report.text());
}

test('one sheet is paid once, whether it is UTF-8, GBK or a workbook', async () => {
  const creditor = '0x9965507d1a55bcc2695c58ba16fb37d819b0a4dc';
  const payment = {
    id: '发票-001',
    creditor,
    amount: '1250.5',
    currency: 'XDC',
    date: '2026-01-15',
  };
  const [before, after] = asCsv([payment]).split('发票');
  const gbk = Buffer.from(`${before}\xb7\xa2\xc6\xb1${after}`, 'latin1');
  await openFile(page, [payment]);
  await payTable(page);
  await expectStatuses(page, ['paid']);
  const [hash] = await rowData(page, 'hash');

  await chooseFile(page, 'gbk.csv', gbk);
  await expectError(page, 'how its text is encoded');
  expect(await textOf(page, 'answer')).toBe('发票 (GBK)');
  await look('payments-encoding');
  await press(page, 'answer');
  await expectStatuses(page, ['duplicate']);
  expect(await exportReport()).toMatch(new RegExp(`<TxSts>ACSC</TxSts>[^/]*<AddtlInf>${hash}<`));

  await chooseFile(page, 'run.xlsx', readFileSync('tests/vectors/workbooks/openpyxl.xlsx'));
  await expectStatuses(page, ['duplicate', 'ready', 'ready', 'ready', 'ready']);
  expect((await rowData(page, 'token'))[0]).toBe(tokenOf(payment));
});

test('an account number is given to a contact in the table, which outlasts a lock', async () => {
  const [payment] = makePayments('domestic', 1);
  const xml = asPain001([{ ...payment, id: 'NOTPROVIDED' }]).replace(
    `<CdtrAcct><Prxy><Id>${payment.creditor}</Id></Prxy>`,
    '<Cdtr><Nm>Paper Mill</Nm></Cdtr><CdtrAcct><Id><Othr><Id>19-2000145399</Id></Othr></Id>',
  );
  await openFile(page, xml, 'run.xml');
  await expectStatuses(page, ['invalid']);
  await press(page, 'assign');
  await fill(page, 'contact-address', payment.creditor);
  await look('payments-assign');
  await press(page, 'assign-submit');
  await expectStatuses(page, ['ready']);

  const other = await wallet.session.open('wallet.html');
  await press(other, 'lock');
  await other.close();
  await page.bringToFront();
  await screens.shown(page, 'password');
  await fill(page, 'password', screens.PASSWORD);
  await press(page, 'submit');
  await expectStatuses(page, ['ready']);
  expect(await rowData(page, 'token')).toEqual([tokenOf({ ...payment, id: 'M1/1' })]);
  await payTable(page);
  await expectStatuses(page, ['paid']);
  expect(await timesPaid([payment])).toEqual([1]);
});

const january = makePayments('E2E', 2);
const february = makePayments('again', 2).map((one, at) => ({
  ...{ ...one, id: january[at].id, date: '2026-02-15' },
}));

test('a reused id is paid once it is accepted beside the earlier payment', async () => {
  await openFile(page, january);
  await payTable(page);
  await expectStatuses(page, ['paid', 'paid']);
  await openFile(page, february);
  await expectStatuses(page, ['conflict', 'conflict']);
  expect(await textOf(page, 'earlier-payment')).toContain('2026-01-15');
  await look('payments-reused');
  await press(page, 'accept-id');
  await expectStatuses(page, ['ready', 'conflict']);
  expect((await payTable(page)).warnings.join()).toContain('1 payment has an id that was used');
  await expectStatuses(page, ['paid', 'conflict']);
  expect(await timesPaid([...january, ...february])).toEqual([1, 1, 1, 0]);
});

test('at 700 px the balance is in view, and no amount breaks', async () => {
  const [long] = makePayments('a-long-invoice-number-of-the-year-2026', 1);
  await openFile(page, [...february, { ...long, amount: '1234567.123456789012345678' }]);
  await expectStatuses(page, ['duplicate', 'conflict', 'ready']);
  await expect.poll(() => textOf(page, 'total')).toContain('Short by');
  await look('payments-narrow', 700);
  const figures = await page.$$eval(
    `:is(${byId('total')}, ${byId('payment-row')}) .number`,
    (cells) =>
      cells.map((cell) => {
        const range = document.createRange();
        range.selectNodeContents((cell.querySelector('bdi') ?? cell).firstChild);
        const lines = [...range.getClientRects()];
        return [
          lines.length,
          lines[0].right <= cell.closest('.sheet').getBoundingClientRect().right,
        ];
      }),
  );
  expect(figures).toEqual(Array(6).fill([1, true]));
});
