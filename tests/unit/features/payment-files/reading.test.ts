// Reading payment files into payments and their tokens.

import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { toPayment } from '../../../../src/features/payment-files/payment.ts';
import { readDates } from '../../../../src/features/payment-files/read/dates.ts';
import { readAmounts } from '../../../../src/features/payment-files/read/numbers.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { isIban } from '../../../../src/model/iban.ts';
import { textOf } from '../../../../src/ui/words.ts';
import { asCsv, asPain001, tokenOf } from '../../../support/inputs/payment-files.ts';
import {
  CSV,
  check,
  IBAN,
  network,
  ONE,
  PAYMENTS,
  payer,
  read,
  table,
  tokens,
  XML,
} from '../../../support/inputs/payment-tables.ts';
import { ALICE, BOB } from '../../../support/nodes/anvil.ts';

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
      'the message of 2006': XML.replaceAll('CstmrCdtTrfInitn', 'pain.001.001.02')
        .replace('001.09', '001.02')
        .replaceAll('<Prxy>', '<Id><PrtryAcct>')
        .replaceAll('</Prxy>', '</PrtryAcct></Id>'),
      "Germany's message of 2008": XML.replaceAll('CstmrCdtTrfInitn', 'pain.001.001.02').replace(
        /urn:[^"]*/,
        'urn:swift:xsd:$$pain.001.002.02',
      ),
      "Italy's message": XML.replace(/<\/?Document[^>]*>/g, '').replaceAll(
        'CstmrCdtTrfInitn',
        'CBIPaymentRequest',
      ),
      'an envelope named after the message': `<pain.001.001.09>${body}</pain.001.001.09>`,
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

  test.each([
    ...[
      '15. Okt 26',
      '15-Okt-26',
      '15. Oktober 2026',
      'Donnerstag, 15. Oktober 2026',
      '15 oct. 2026',
    ],
    ...['jeudi 15 octobre 2026', '15 de octubre de 2026', '15-ott-26', '15 października 2026'],
    ...[
      '15 октября 2026 г.',
      '2026. okt. 15.',
      '2026-Oct-15',
      'Thu 15 Oct 2026',
      'Thu, 15 Oct 2026 10:00 GMT',
    ],
    ...[
      '2026年10月15日',
      '2026年10月15日 9:30',
      '2026년 10월 15일',
      '2026. 10. 15.',
      '15/10/26',
      '10/15/26',
    ],
  ])('%s is 15 October 2026', (text) => expect(readDates([text], {})).toEqual(['2026-10-15']));

  test.each([
    ['15. Mrz 26', '2026-03-15'],
    ['1er févr. 2026', '2026-02-01'],
    ['15 août 2026', '2026-08-15'],
    ['31/02/26', undefined],
    ['15 Foo 2026', undefined],
  ])('%s is %s', (text, date) => expect(readDates([text], {})).toEqual([date]));

  test('a year of four digits says where the short ones are', () => {
    expect(readDates(['27-01-26', '28-01-2026'], {})[0]).toBe('2026-01-27');
  });

  test.each([
    ['"¥1,250.50"', 'CNY'],
    ['"￥1,250.50"', 'CNY'],
    ['1250.50元', 'CNY'],
    ['"R$ 1.250,50"', 'BRL'],
    ['"1 250,50 zł"', 'PLN'],
    ['US$1250.50', 'USD'],
    ['1.25050E+03', 'XDC'],
    ['"1,25050E+03"', 'XDC'],
  ])('%s in %s is 1250.5', async (amount, currency) => {
    const { instructions } = await read(asCsv([{ ...ONE, amount, currency }]));
    expect(instructions[0].amount).toBe('1250.5');
  });

  test('an exponent that may hide digits is read only when the person says so', async () => {
    const csv = asCsv(['1.25E+03', '5E-07'].map((amount) => ({ ...ONE, amount })));
    const [{ choices }] = (await read(csv)).offers;
    expect(await check(csv)).toMatchObject([{ field: 'amount' }, { amount: '0.0000005' }]);
    expect((await check(csv, choices[0].answer))[0].amount).toBe('1250');
  });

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
      { date: '27-01-15' },
      '27 January 2015 or 15 January 2027',
      [{ date: '2015-01-27' }, { date: '2027-01-15' }],
    ],
    [
      { date: '27.01.15' },
      '27 January 2015 or 15 January 2027',
      [{ date: '2015-01-27' }, { date: '2027-01-15' }],
    ],
    [
      { date: '15 listopada 2026' },
      '15 November 2026 or 15 October 2026',
      [{ date: '2026-11-15' }, { date: '2026-10-15' }],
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
    [
      'names pain.001.001.03, but holds no',
      '<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.03"/>',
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
    ['not that of its currency', { amount: '¥5' }],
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

describe('a domestic account number', () => {
  const CAROL = `0x${'22'.repeat(20)}`;
  const at = (...accounts) =>
    asPain001(accounts.map(([creditor], place) => ({ ...ONE, id: `${place}`, creditor }))).replace(
      /<CdtrAcct><Prxy><Id>(.*?)<\/Id><\/Prxy>/g,
      (_, id) =>
        `<CdtrAgt><FinInstnId><ClrSysMmbId><MmbId>${accounts.shift()[1]}</MmbId></ClrSysMmbId></FinInstnId></CdtrAgt><CdtrAcct><Id><Othr><Id>${id}</Id></Othr></Id>`,
    );
  async function paidTo(xml, held, elsewhere = {}) {
    const book = {
      accounts: new Map(Object.entries(held)),
      elsewhere: new Map(Object.entries(elsewhere)),
    };
    return (await read(xml)).instructions.map((one) => toPayment(one, { ...payer, ...book }));
  }

  test('is paid to the contact that holds it, with its bank or without', async () => {
    for (const id of ['19-123', '0800/19-123'])
      expect(await paidTo(at(['19-123', '0800']), { [id]: CAROL })).toMatchObject([
        { creditor: CAROL },
      ]);
  });

  test('is not the same number at another bank, or with its hyphen elsewhere', async () => {
    expect(
      await paidTo(at(['123', 'A'], ['123', 'B'], ['1-23', 'A']), { 123: CAROL, 'A/123': CAROL }),
    ).toMatchObject([
      { creditor: CAROL },
      { unknownAccount: 'B/123' },
      { unknownAccount: 'A/1-23' },
    ]);
  });

  test('names the network that its contact is on', async () => {
    const [{ text }] = await paidTo(
      at(['123', 'A']),
      {},
      { 123: { name: 'Mill', network: 'Base' } },
    );
    expect(textOf(text)).toBe(
      `Mill has this account, but is a contact on Base, and not on ${network.name}.`,
    );
  });

  test('is never NOTPROVIDED', async () => {
    const [fault] = await paidTo(at(['NOTPROVIDED', 'A']), { NOTPROVIDED: CAROL });
    expect(fault).toEqual({ field: 'creditor', text: { key: 'files.fault.noCreditor' } });
  });
});
