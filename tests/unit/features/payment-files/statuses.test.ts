// A payment's status beside the file's other rows, the ledger and the registry.
import { describe, expect, test } from 'vitest';
import { asCsv, asPain001, tokenOf } from '../../../support/inputs/payment-files.ts';
import {
  CSV,
  entryFor,
  ONE,
  PAYMENTS,
  table,
  tokens,
} from '../../../support/inputs/payment-tables.ts';
import { BOB } from '../../../support/nodes/anvil.ts';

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

describe('a payment with no id', () => {
  const unnamed = (payments, message = 'M1') =>
    asPain001(payments.map((one) => ({ ...one, id: 'NOTPROVIDED' }))).replace(
      '>M1<',
      `>${message}<`,
    );
  const paid = [entryFor({ ...ONE, id: 'M1/1' }, 'paid')];

  test("has the message's, and its position", async () => {
    expect(await tokens(unnamed([ONE, ONE]))).toEqual(
      ['M1/1', 'M1/2'].map((id) => tokenOf({ ...ONE, id })),
    );
    expect((await table(unnamed([ONE, ONE]), paid)).statuses).toEqual(['duplicate', 'ready']);
    expect(await tokens(unnamed([ONE], 'NOTPROVIDED'))).toEqual(['It has no id.']);
  });

  test.each([
    ['in a new message', unnamed([ONE], 'M2')],
    ['at another position', unnamed([PAYMENTS[2], ONE])],
  ])('waits for the person when it comes again %s', async (_name, xml) => {
    const { status, code, payment, clash } = (await table(xml, paid)).rows.at(-1);
    expect([status, code, clash.earlier[0].payment.id]).toEqual(['conflict', 'PDNG', 'M1/1']);
    const accepted = { [payment.token]: [paid[0].payments[0].token] };
    expect((await table(xml, paid, { accepted })).statuses.at(-1)).toBe('ready');
  });

  test('waits too beside a try that a node refused, as that could still be mined', async () => {
    const refused = [entryFor({ ...ONE, id: 'M1/1' }, 'refused')];
    expect((await table(unnamed([ONE], 'M2'), refused)).statuses).toEqual(['conflict']);
  });
});

describe('a reused id', () => {
  const next = { ...ONE, amount: '9', date: '2026-02-01' };
  const accepted = { [tokenOf(next)]: [tokenOf(ONE)] };
  const rowOf = async (payment, entries, facts = {}) =>
    (await table(asCsv([payment]), entries, facts)).rows[0];

  test('is shown beside the earlier payment, and keeps its token once accepted', async () => {
    const entries = [entryFor(ONE, 'paid')];
    expect(await rowOf(next, entries)).toMatchObject({
      status: 'conflict',
      clash: { earlier: [{ payment: ONE }], isRoutine: true },
    });
    expect(await rowOf(next, entries, { accepted })).toMatchObject({
      status: 'ready',
      payment: { token: tokenOf(next), reuses: [tokenOf(ONE)] },
    });
  });

  test('is accepted only beside what was shown', async () => {
    const entries = [ONE, { ...next, amount: '8' }].map((one) => entryFor(one, 'paid'));
    expect((await rowOf(next, entries, { accepted })).status).toBe('conflict');
  });

  test.each([{}, { address: BOB }])('never lets the same payment go again (%#)', async (more) => {
    const entry = entryFor(ONE, 'paid', more);
    const row = await rowOf(ONE, [entry], {
      accepted: { [tokenOf(ONE)]: [entry.payments[0].token] },
    });
    expect([row.code, row.clash]).toEqual(['ACSC', undefined]);
  });

  test.each([
    ['a corrected amount', { ...ONE, amount: '9' }, ONE],
    ['a date that 0.1.0 misread', { ...ONE, date: '2027-01-15' }, { ...ONE, date: '2015-01-27' }],
  ])('is no routine beside %s', async (_name, payment, earlier) => {
    expect((await rowOf(payment, [entryFor(earlier, 'paid')])).clash.isRoutine).toBe(false);
  });

  test('within one file bars neither payment, whichever goes first', async () => {
    const csv = asCsv([ONE, next]);
    expect((await table(csv, [], { accepted })).statuses).toEqual(['ready', 'ready']);
    const entries = [entryFor({ ...next, reuses: [tokenOf(ONE)] }, 'paid')];
    expect((await table(csv, entries)).statuses).toEqual(['ready', 'duplicate']);
  });
});
