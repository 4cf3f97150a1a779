// The status report.

import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { inDoubt, reportXml } from '../../../../src/features/payment-files/report.ts';
import { reportCsv } from '../../../../src/ui/screens/payments/report-csv.ts';
import { textOf } from '../../../../src/ui/words.ts';
import { asCsv, asPain001, tokenOf } from '../../../support/inputs/payment-files.ts';
import {
  entryFor,
  IBAN,
  network,
  ONE,
  PAYMENTS,
  table,
  XML,
} from '../../../support/inputs/payment-tables.ts';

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
    expect(leaves(reportXml(sheet, rows, textOf))).toMatchObject({
      TxSts: ['ACSC', 'RJCT', 'PDNG', 'RJCT'],
      Cd: ['AM05', 'AM12'],
      GrpSts: ['PART'],
      AddtlInf: expect.arrayContaining([hash]),
    });
    expect(reportCsv(rows, network)).toContain(`"paid","ACSC","","","${tokenOf(ONE)}","${hash}"`);
  });

  async function report(content, entries = [], facts = {}) {
    const { sheet, rows } = await table(content, entries, facts);
    return leaves(reportXml(sheet, rows, textOf));
  }

  test('of a second sitting says what the first one did', async () => {
    const [, two, three] = PAYMENTS;
    const entries = [entryFor(ONE, 'paid', { hash }), entryFor(two, 'pending')];
    const found = await report(XML, entries, { seen: { [tokenOf(three)]: 'duplicate' } });
    expect(found).toMatchObject({ TxSts: ['ACSC', 'PDNG', 'ACSC'], StsId: ['1', '2', '3'] });
    expect([found.AddtlInf[0], found.Cd]).toEqual([hash, undefined]);
  });

  test.each([
    ['has gone', 'GB82WEST12345698765432'],
    ['has a new address', IBAN],
  ])('does not reject a paid payment whose contact %s', async (_name, creditor) => {
    const csv = asCsv([{ ...ONE, creditor }]);
    expect((await report(csv, [entryFor(ONE, 'paid')])).TxSts).toEqual(['PDNG']);
  });

  test.each([
    ['PDNG', 'that a node refused, as it could still be mined', entryFor(ONE, 'refused')],
    ['RJCT', 'that has failed for good', entryFor(ONE, 'failed')],
    ['RJCT', 'that 0.1.0 missed', entryFor(ONE, 'failed', { missedWith: hash })],
  ])('says %s of a payment %s', async (code, _name, entry) => {
    const { rows } = await table(asCsv([ONE]), [entry], { runIds: ['run'] });
    expect(rows).toMatchObject([{ status: 'failed', code, hash: undefined }]);
  });

  test('does not reject a refused payment whose currency has lost its token', async () => {
    const payment = { ...ONE, currency: 'EUR' };
    expect((await report(asCsv([payment]), [entryFor(payment, 'refused')])).TxSts).toEqual([
      'PDNG',
    ]);
  });

  test('does not reject what 0.1.0 paid with its date read backwards', async () => {
    const entries = [entryFor({ ...ONE, date: '2015-01-27' }, 'paid')];
    const { rows } = await table(asCsv([{ ...ONE, date: '2027-01-15' }]), entries);
    expect(rows).toMatchObject([{ status: 'conflict', code: 'PDNG' }]);
  });

  test('says neither failed nor unsent where the registry did not answer', async () => {
    const entries = [entryFor(ONE, 'paid'), entryFor(PAYMENTS[1], 'failed')];
    const { sheet, rows } = await table(XML, entries, { runIds: ['run'] });
    const found = leaves(reportXml(sheet, rows.map(inDoubt), textOf));
    expect(found.TxSts).toEqual(['ACSC', 'PDNG', 'PDNG']);
    expect(found.AddtlInf).toEqual(Array(2).fill(expect.stringContaining('could not be asked')));
  });

  test('answers a pacs.008 with a pacs.002, which has no groups', async () => {
    const { sheet, rows } = await table(readFileSync('docs/samples/pacs.008.001.08.xml'));
    const xml = reportXml(sheet, rows, textOf);
    expect(xml).toContain('xsd:pacs.002.001.11">\n<FIToFIPmtStsRpt>');
    expect(xml).not.toContain('OrgnlPmtInf');
    expect(leaves(xml)).toMatchObject({
      OrgnlMsgId: ['RUN-3001'],
      OrgnlEndToEndId: ['INV-3001', 'INV-3002', 'NOTPROVIDED'],
    });
  });

  test('cuts an id to 35 characters, and gives it whole beside that', async () => {
    const id = '8a562c67-ca16-48ba-b074-65581be6f012';
    const cut = ['8a562c67-ca16-48ba-b074-65581be6...'];
    expect(
      await report(asPain001([{ ...ONE, id }]).replace(/>(M1|G1)</g, `>${id}<`)),
    ).toMatchObject({
      ...{ OrgnlMsgId: cut, OrgnlPmtInfId: cut, OrgnlEndToEndId: cut, OrgnlUETR: [id] },
      AddtlInf: [id, id, 'Not sent.', id],
    });
    const longest = '😀'.repeat(35);
    expect((await report(asCsv([{ ...ONE, id: longest }]))).OrgnlEndToEndId).toEqual([longest]);
  });

  test('keeps text as text', async () => {
    const id = '=1+1</OrgnlEndToEndId><TxSts>ACSC&';
    const { sheet, rows } = await table(asCsv([{ ...ONE, id, name: '@SUM(A1)' }]));
    expect(leaves(reportXml(sheet, rows, textOf))).toMatchObject({
      OrgnlEndToEndId: [id],
      TxSts: ['PDNG'],
    });
    expect(reportCsv(rows, network)).toContain(`"'${id}","'@SUM(A1)"`);
    await fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => {
        const row = { ...rows[0], note: text, instruction: { id: text } };
        const found = leaves(reportXml({ ...sheet, messageId: text }, [row], textOf));
        expect(found.TxSts).toEqual(['PDNG']);
        for (const one of [...found.OrgnlMsgId, ...(found.OrgnlEndToEndId ?? [])])
          expect([...one].length).toBeLessThanOrEqual(35);
        for (const one of found.AddtlInf ?? []) expect([...one].length).toBeLessThanOrEqual(105);
      }),
    );
  });
});
