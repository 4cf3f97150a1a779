// Reading payment files, their tokens and statuses, and the report.
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { checkDebtors, toPayment } from '../../../../src/features/payment-files/payment.ts';
import { readDates } from '../../../../src/features/payment-files/read/dates.ts';
import { readPaymentFile } from '../../../../src/features/payment-files/read/file.ts';
import { readAmounts } from '../../../../src/features/payment-files/read/numbers.ts';
import { rowsOf } from '../../../../src/features/payment-files/rows.ts';
import { precedentsById } from '../../../../src/features/payment-files/standing.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { isIban } from '../../../../src/model/iban.ts';
import { BUILT_IN_NETWORKS } from '../../../../src/state/networks.ts';
import { pain002, reportCsv } from '../../../../src/ui/screens/payments/report.ts';
import { asCsv, asPain001, makePayments, tokenOf } from '../../../support/inputs/payment-files.ts';
import { ALICE, BOB } from '../../../support/nodes/anvil.ts';

const IBAN = 'DE89370400440532013000';
const network = BUILT_IN_NETWORKS.find(({ id }) => id === 'eip155:50');
const payer = {
  network,
  address: ALICE,
  assets: new Map([
    ['XDC', network.coin],
    ['USD', { symbol: 'USDX', decimals: 6, contract: `0x${'11'.repeat(20)}` }],
  ]),
  ibans: new Map([[IBAN, BOB.toLowerCase()]]),
};
const PAYMENTS = makePayments('Zoë', 3, ['XDC', 'USD']);
const [ONE] = PAYMENTS;
const [CSV, XML] = [asCsv(PAYMENTS), asPain001(PAYMENTS, '<CtrlSum>6.750</CtrlSum>')];

const read = (content, answers?) => readPaymentFile(new File([content], 'run'), answers);
async function check(content, answers?) {
  const sheet = await read(content, answers);
  checkDebtors(sheet, payer);
  return sheet.instructions.map((instruction) => toPayment(instruction, payer));
}
const tokens = async (content) => (await check(content)).map((one) => one.token ?? one.text);

async function table(content, entries = [], facts = {}) {
  const sheet = await read(content);
  const rows = rowsOf(sheet.instructions, await check(content), {
    ...{ payer, precedents: precedentsById(entries), seen: {}, runIds: [], today: '2026-02-01' },
    running: new Map(),
    ...facts,
  });
  return { sheet, rows, statuses: rows.map(({ status }) => status) };
}
const entryFor = (payment, state, more = {}) => ({
  ...{ id: 'run/0', networkId: network.id, address: ALICE, createdAt: 0, isTest: false, state },
  payments: [{ ...payment, token: tokenOf(payment, more.address) }],
  ...more,
});

describe('the same payments have the same tokens', () => {
  const body = XML.replace(/<\?xml.*\n/, '');
  test.each(
    Object.entries({
      CSV,
      XML,
      'a byte-order mark': `\ufeff${XML}`,
      'UTF-16': Buffer.from(`\ufeff${XML}`, 'utf16le'),
      'UTF-16, big-endian, with no mark': Buffer.from(CSV, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(CSV, 'latin1'),
      'a declared encoding': Buffer.from(XML.replace('UTF-8', 'ISO-8859-1'), 'latin1'),
      'decomposed accents': CSV.normalize('NFD'),
      'semicolons and decimal commas': CSV.replaceAll(',', ';').replaceAll('.', ','),
      'tabs and carriage returns': CSV.replaceAll(',', '\t').replaceAll('\n', '\r'),
      'a title and empty rows': `sep=,\n3" pipes; May\n\n${CSV.replaceAll('\n', '\r\n,,,,\r\n')}\n\n`,
      'a total below': `${CSV}\nTotal,,6.75,,`,
      "the currency's own code or sign": CSV.replace('1.25', '1.25 XDC').replace('2.25', '$$2.25'),
      'full-width characters': CSV.replace('1.25,XDC,2026', '１．２５,ＸＤＣ,２０２６'),
      'quotes and spaces': CSV.replace(/[^,\n]+/g, ' "$&" '),
      'other columns, order and case': asCsv(
        PAYMENTS.map(({ id, creditor, amount, currency }) => ({
          ...{ DATE: '15 Jan 2026', Note: 'x', Currency: currency.toLowerCase(), ID: id },
          ...{ Amount: `0${amount}00`, Creditor: creditor.replace('0x', 'xdc'), Debtor: ALICE },
        })),
      ),
      'a namespace prefix': XML.replace(/<(\/?)(?=[A-Z])/g, '<$1p:').replace('xmlns', 'xmlns:p'),
      'an envelope': `<e:Env xmlns:e="x"><AppHdr><Id>1</Id></AppHdr><e:Body>${body}</e:Body></e:Env>`,
      'a header beside the document': `<AppHdr><BizMsgIdr>1</BizMsgIdr></AppHdr>\n${XML}`,
      'CDATA and comments': XML.replace('Zoë-1', '<![CDATA[Zoë]]><!-- <!DOCTYPE -->&#45;1'),
      'Othr/Id': XML.replaceAll('<Prxy>', '<Id><Othr>').replaceAll('</Prxy>', '</Othr></Id>'),
      'a time and zone': XML.replace(/<Dt>.*?<\/Dt>/, '<DtTm>2026-01-15T23:30:00-05:00</DtTm>'),
    }),
  )('with %s', async (_name, content) => {
    expect(await tokens(content)).toEqual(PAYMENTS.map((payment) => tokenOf(payment)));
  });

  test.each([
    ['pain.001.001.03.xml', 'pain.001.001.03', 'INV-1003'],
    ['pain.001.001.09.xml', 'pain.001.001.09', 'INV-2003'],
    ['pacs.008.001.08.xml', 'pacs.008.001.08', '8a562c67-ca16-48ba-b074-65581be6f012'],
    ['payments.csv', 'CSV', 'INV-4003'],
  ])('in the sample %s', async (name, format, id) => {
    const content = readFileSync(`docs/samples/${name}`);
    const creditor = '0x9965507d1a55bcc2695c58ba16fb37d819b0a4dc';
    expect((await read(content)).format).toBe(format);
    expect((await table(content)).statuses).toEqual(['ready', 'ready', 'ready']);
    expect((await tokens(content))[2]).toBe(tokenOf({ ...ONE, id, creditor, amount: '19.75' }));
  });

  test('by IBAN, and by InstrId where there is no other id', async () => {
    const xml = asPain001([ONE])
      .replace(
        `<Prxy><Id>${ONE.creditor}</Id></Prxy>`,
        '<Id><IBAN>de89 3704 0044 0532 0130 00</IBAN></Id>',
      )
      .replace(`<EndToEndId>${ONE.id}`, '<InstrId>I-9</InstrId><EndToEndId>NOTPROVIDED');
    expect(await tokens(xml)).toEqual([
      tokenOf({ ...ONE, id: 'I-9', creditor: BOB.toLowerCase() }),
    ]);
    expect([IBAN, IBAN.replace('89', '88'), 'GB82WEST12345698765432'].map(isIban)).toEqual([
      true,
      false,
      true,
    ]);
  });

  test('whatever text an id holds', async () => {
    const ids = fc
      .string({ unit: 'grapheme', minLength: 1, maxLength: 20 })
      .map((id) => `a${id}z`.normalize());
    await fc.assert(
      fc.asyncProperty(ids, async (id) => {
        const escaped = id.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
        const expected = [tokenOf({ ...ONE, id })];
        expect(await tokens(asCsv([{ ...ONE, id: `"${id.replaceAll('"', '""')}"` }]))).toEqual(
          expected,
        );
        expect(await tokens(asPain001([{ ...ONE, id: escaped }]))).toEqual(expected);
      }),
    );
  });
});

describe('amounts and dates', () => {
  test.each([
    [
      ['1,000', '2.5'],
      ['1000', '2.5'],
    ],
    [
      ['1,000', '2,5'],
      ['1', '2.5'],
    ],
    [
      ['1.000', '1.234,50', '1 000', "1'000,1"],
      ['1000', '1234.5', '1000', '1000.1'],
    ],
    [
      ['12,34,567.80', '0,125', '.5'],
      ['1234567.8', '0.125', '0.5'],
    ],
    [['-1', '1e3', '$5', '1,2,3', '', '(4)'], Array(6).fill(undefined)],
  ])('%j are %j', (texts, amounts) => expect(readAmounts(texts, {})).toEqual(amounts));

  test.each([
    ['2026/4/3', '20260403', '3.4.2026', '03.04.26', '3 April 2026', '03-APR-26', 'Apr 3rd, 2026'],
    ['Friday, April 3, 2026', '2026-04-03 00:00:00', '2026-04-03Z', '2026-04-03+02:00'],
  ])('%s and its like are one day', (...texts) =>
    expect(new Set(readDates(texts, {}))).toEqual(new Set(['2026-04-03'])),
  );

  test('one date settles another, and an impossible one is not moved', () => {
    expect(readDates(['03/04/2026', '13/04/2026'], {})[0]).toBe('2026-04-03');
    expect(readDates(['03/04/2026', '4/13/2026 1:00 PM'], {})[0]).toBe('2026-03-04');
    expect(readDates(['2026-02-30', '31/31/2026', 'soon'], {})).toEqual(Array(3).fill(undefined));
  });

  test.each([
    [{ amount: '"1,000"' }, 'mean 1000 or 1?', [{ amount: '1000' }, { amount: '1' }]],
    [
      { date: '03/04/2026' },
      '3 April 2026 or 4 March 2026',
      [{ date: '2026-04-03' }, { date: '2026-03-04' }],
    ],
    [
      { date: '46037' },
      '15 January 2026 or 16 January 2030',
      [{ date: '2026-01-15' }, { date: '2030-01-16' }],
    ],
  ])('%j is asked about', async (change, question, meanings) => {
    const csv = asCsv([{ ...ONE, ...change }]);
    const { message, data } = await read(csv).catch((error) => error);
    expect(message).toContain(question);
    const answered = await Promise.all(data.choices.map(({ answer }) => check(csv, answer)));
    expect(answered.flat()).toMatchObject(meanings);
  });

  test('1.250 is plain in a file of commas, and asked about in one of semicolons', async () => {
    const csv = asCsv([{ ...ONE, amount: '1.250' }]);
    expect(await tokens(csv)).toEqual([tokenOf(ONE)]);
    await expect(read(csv.replaceAll(',', ';'))).rejects.toThrow('1.25 or 1250');
  });

  test('amounts that Intl writes come back whole', async () => {
    const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN');
    await fc.assert(
      fc.property(fc.bigInt(0n, 10n ** 20n), locales, (whole, locale) => {
        const text = new Intl.NumberFormat(locale).format(`${whole}.05`);
        expect(readAmounts([text], {})).toEqual([`${whole}.05`]);
      }),
    );
  });
});

describe('bad input', () => {
  test.each([
    ['add up to 6.75', XML.replace('6.750', '6.76')],
    ['says 4 payments, but there are 3', XML.replace('<NbOfTxs>3', '<NbOfTxs>4')],
    ['of group G1 is 7', XML.replace('</PmtInfId>', '$&<CtrlSum>7</CtrlSum>')],
    ['DOCTYPE', XML.replace('<Document', '<!DOCTYPE d [<!ENTITY a "b">]>$&')],
    [`debtor is ${BOB}`, XML.replace(ALICE, BOB)],
    [`debtor is ${IBAN}`, asCsv([{ ...ONE, debtor: IBAN }])],
    ['damaged on line', XML.slice(0, -40)],
    ['more than one message', XML + XML],
    [
      'camt.053.001.08, and not',
      '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:camt.053.001.08"/>',
    ],
    ['no column named date', CSV.replace('date', 'day')],
    ['two columns named amount', CSV.replace('date', 'date,Amount')],
    ['line 3 is never closed', CSV.replace('Zoë-2', '"Zoë')],
    ['no payments', 'id,creditor,amount,currency,date\n'],
    ['empty', ' \n'],
    ['over 50 MB', new Uint8Array(50 * 2 ** 20 + 1)],
    ['more than 50,000', CSV + '\na,b,1,c,d'.repeat(49_998)],
  ])('refuses the file: %s', (cause, content) => expect(check(content)).rejects.toThrow(cause));

  test.each([
    ['wrong checksum', { creditor: BOB.replace('C5', 'c5') }],
    ['zero address', { creditor: `0x${'0'.repeat(40)}` }],
    ['No contact has this IBAN', { creditor: 'GB82WEST12345698765432' }],
    ['mapped to no token', { currency: 'EUR' }],
    ['more than the 6 decimals', { currency: 'USD', amount: '0.0000001' }],
    ['above zero', { amount: '0.00' }],
    ['above zero', { amount: '-5' }],
    ['may have been rounded', { amount: '1.25E+03' }],
    ['not that of its currency', { amount: '€5' }],
    ['too large', { currency: 'XDC', amount: `${2n ** 256n / 10n ** 18n + 1n}` }],
    ['date cannot be read', { date: '2026-02-30' }],
    ['no id', { id: '' }],
    ['at most 140', { id: 'x'.repeat(141) }],
    ['more cells than the header', { amount: '1,000' }],
  ])('spoils only its row: %s', async (cause, change) => {
    expect(await tokens(asCsv([{ ...PAYMENTS[1], ...change }, ONE]))).toEqual([
      expect.stringContaining(cause),
      tokenOf(ONE),
    ]);
  });

  test.each([
    ['InstdAmt@Ccy twice', ['</Amt>', '<InstdAmt Ccy="XDC">9</InstdAmt>$&']],
    ['two different addresses', ['<CdtrAcct>', `$&<Id><Othr><Id>${BOB}</Id></Othr></Id>`]],
    ['conversion', [/<InstdAmt.*<\/InstdAmt>/, '<EqvtAmt><Amt Ccy="XDC">1</Amt></EqvtAmt>']],
  ])('spoils an XML payment: %s', async (cause, change) => {
    expect((await tokens(asPain001([ONE]).replace(...change)))[0]).toContain(cause);
  });

  test('any bytes, and any damage to a file, give payments or a coded error', async () => {
    const damaged = fc
      .tuple(
        fc.constantFrom(CSV, XML),
        fc.nat(900),
        fc.nat(30),
        fc.string({ unit: 'binary-ascii' }),
      )
      .map(([text, at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut));
    await fc.assert(
      fc.asyncProperty(fc.oneof(fc.uint8Array(), damaged), async (content) => {
        const outcome = await check(content).catch((error) => error);
        expect(outcome).toBeInstanceOf(Array.isArray(outcome) ? Array : CodedError);
      }),
      { numRuns: 1000 },
    );
  });
});

describe('statuses', () => {
  test('within a file', async () => {
    const [, two, three] = PAYMENTS;
    const csv = asCsv([
      ONE,
      ONE,
      { ...ONE, amount: '9' },
      { ...two, date: '2026-02-02' },
      { ...three, id: '' },
    ]);
    expect((await table(csv)).statuses).toEqual([
      'ready',
      'duplicate',
      'conflict',
      'future',
      'invalid',
    ]);
  });

  test('a total that does not add up stays in sight', async () => {
    expect((await table(`${CSV}\nTotal,,6.76,,`)).statuses.at(-1)).toBe('invalid');
  });

  test('beside another run, until that has tried the payment', async () => {
    const running = new Map([['run', new Set(PAYMENTS.slice(0, 2).map((one) => tokenOf(one)))]]);
    expect((await table(CSV, [entryFor(ONE, 'failed')], { running })).statuses).toEqual([
      'ready',
      'duplicate',
      'ready',
    ]);
  });

  const other = { ...ONE, amount: '9' };
  test.each([
    ['duplicate', 'paid', ONE, {}],
    ['duplicate', 'pending', ONE, {}],
    ['ready', 'failed', ONE, {}],
    ['ready', 'refused', ONE, {}],
    ['conflict', 'paid', other, {}],
    ['duplicate', 'paid', ONE, { networkId: 'eip155:1' }],
    ['duplicate', 'refused', ONE, { networkId: 'eip155:1' }],
    ['ready', 'paid', ONE, { networkId: 'eip155:51', isTest: true }],
    ['conflict', 'paid', ONE, { address: BOB }],
    ['ready', 'paid', other, { address: BOB }],
  ])('%s beside an entry that is %s (%#)', async (status, state, payment, more) => {
    expect((await table(asCsv([ONE]), [entryFor(payment, state, more)])).statuses).toEqual([
      status,
    ]);
  });
});

describe('the report', () => {
  function leaves(xml) {
    const [parser, found] = [new SaxesParser({ xmlns: true }), {}];
    let text = '';
    parser.on('text', (value) => (text = value));
    parser.on('closetag', ({ name }) => (found[name] = [...(found[name] ?? []), text]));
    parser.write(xml).close();
    return found;
  }
  const hash = `0x${'ab'.repeat(32)}`;

  test('gives each status its code, and the hash', async () => {
    const csv = asCsv([ONE, ONE, PAYMENTS[1], { ...PAYMENTS[2], amount: 'x' }]);
    const { sheet, rows } = await table(csv, [entryFor(ONE, 'paid', { hash })], {
      runIds: ['run'],
    });
    expect(leaves(pain002(sheet, rows))).toMatchObject({
      TxSts: ['ACSC', 'RJCT', 'PDNG', 'RJCT'],
      Cd: ['AM05', 'AM12'],
      GrpSts: ['PART'],
      AddtlInf: expect.arrayContaining([hash]),
    });
    expect(reportCsv(rows, network)).toContain(`"paid","ACSC","","","${tokenOf(ONE)}","${hash}"`);
  });

  test('keeps text as text', async () => {
    const id = '=1+1</OrgnlEndToEndId><TxSts>ACSC</TxSts>&';
    const { sheet, rows } = await table(asCsv([{ ...ONE, id, name: '@SUM(A1)' }]));
    expect(leaves(pain002(sheet, rows))).toMatchObject({ OrgnlEndToEndId: [id], TxSts: ['PDNG'] });
    expect(reportCsv(rows, network)).toContain(`"'${id}","'@SUM(A1)"`);
    await fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => {
        const row = { ...rows[0], note: text, instruction: { id: text } };
        expect(leaves(pain002({ ...sheet, messageId: text }, [row])).TxSts).toEqual(['PDNG']);
      }),
    );
  });
});
