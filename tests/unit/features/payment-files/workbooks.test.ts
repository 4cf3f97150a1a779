// Workbooks that openpyxl and XlsxWriter wrote: see make.py beside them.

import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CodedError } from '../../../../src/model/errors.ts';
import { tokenOf } from '../../../support/inputs/payment-files.ts';
import { asked, ONE, read, tokens } from '../../../support/inputs/payment-tables.ts';

const book = (name) => readFileSync(`tests/vectors/workbooks/${name}.xlsx`);
const creditor = '0x9965507d1a55bcc2695c58ba16fb37d819b0a4dc';
const tokenFor = (id, amount) => tokenOf({ ...ONE, id, creditor, amount });
const JANUARY = [
  tokenFor('发票-001', '1250.5'),
  tokenFor('007', '0.3'),
  tokenFor('INV-0008', '1.125'),
  tokenFor('9', '2000.5'),
  tokenFor('123456789012', '0.00000001'),
];

test.each(['openpyxl', 'stored'])(
  '%s.xlsx gives the tokens of its sheet as it shows',
  async (name) => {
    expect(await tokens(book(name))).toEqual(JANUARY);
    expect((await read(book(name))).instructions[0].name).toBe('Müller & Söhne');
  },
);

test('dates from 1904, formatted text, a formula and far columns are read', async () => {
  expect(await tokens(book('xlsxwriter-1904'))).toEqual([tokenFor('INV-1', '19.75')]);
});

test('a cell that cannot be trusted spoils its row', async () => {
  const causes = [
    'amount cell holds an error, or a formula',
    'id cell holds an error',
    'over 15 digits',
    'not that of its currency',
    'above zero',
  ];
  expect(await tokens(book('faults'))).toEqual(causes.map((one) => expect.stringContaining(one)));
});

test('two sheets of payments, and decimals out of sight, are asked about', async () => {
  expect((await asked(book('questions'))).labels).toEqual(['January', 'February']);
  expect(await asked(book('questions'), { worksheet: 'February' })).toMatchObject({
    message: expect.stringContaining('shows as 33.34, but its cell holds 33.335'),
    meanings: [{ amount: '33.34' }, { amount: '33.335' }],
  });
});

test.each([
  ['unpacks to over 100 MB', book('bomb')],
  ['damaged', book('openpyxl').subarray(0, 3000)],
  ['damaged', Buffer.from(book('stored').toString('latin1').replace('1250.5', '1250.6'), 'latin1')],
  [
    'other than .xlsx',
    Buffer.from(
      book('stored').toString('latin1').replaceAll('_rels/.rels', 'content.xml'),
      'latin1',
    ),
  ],
  ['.xls workbook, or one with a password', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
])('is refused: %s', (cause, content) => expect(read(content)).rejects.toThrow(cause));

test('a changed byte gives the same payments or a coded error', async () => {
  const whole = book('openpyxl');
  await fc.assert(
    fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
      const outcome = await tokens(whole.with(at, byte)).catch((error) => error);
      if (Array.isArray(outcome)) expect(outcome).toEqual(JANUARY);
      else expect(outcome).toBeInstanceOf(CodedError);
    }),
  );
});
