// The warnings that every family gets.
import { inEnglish } from '../../../support/unit/reviews.ts';
import 'fake-indexeddb/auto';
import { domainToASCII, domainToUnicode } from 'node:url';
import { getAddress, id } from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { NETWORKS } from '../../../../src/chains/evm/networks.ts';
import { imitates } from '../../../../src/pipeline/policy/imitation.ts';
import { fromPunycode } from '../../../../src/pipeline/policy/punycode.ts';
import {
  loadRecipientChecker,
  recipientChecker,
} from '../../../../src/pipeline/policy/recipient-checks.ts';
import { withRecipientWarnings } from '../../../../src/pipeline/policy/recipients.ts';
import { judgeByRecords } from '../../../../src/pipeline/policy/records.ts';
import { siteWarnings } from '../../../../src/pipeline/policy/site.ts';
import { withTextWarning } from '../../../../src/pipeline/policy/text.ts';
import { allowanceWarnings, borrowedSymbol } from '../../../../src/pipeline/policy/tokens.ts';
import { database, save } from '../../../../src/platform/storage/database.ts';
import { builtInTokens } from '../../../../src/state/tokens.ts';
import { ALICE, BOB, CAROL } from '../../../support/nodes/anvil.ts';
import { toBech32 } from '../../../support/nodes/platon-front.ts';
import extension from '../../../support/unit/fake-extension.ts';
import { warningsOf } from '../../../support/unit/reviews.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));

const [ETHEREUM, XDC, PLATON] = NETWORKS;
const nth = (n: number) => getAddress(id(`${n}`).slice(0, 42));
/** Keeps this many characters at each end. */
const twin = (address: string, head: number, tail: number, filler = '1') =>
  address.slice(0, head).padEnd(address.length - tail, filler) + address.slice(-tail);

describe('recipients', () => {
  const levelOf = (known, address, network = ETHEREUM) =>
    recipientChecker([{ address: known }], network)(address)?.level;

  test('matching ends are a danger, in hex, bech32 and base58', () => {
    const erd = 'erd1qyu5wthldzr8wx5c9ucg8kjagg0jfs53s8nr3zpz3hypefsdd8ssycr6th';
    const doge = 'DH5yaieqoZN36fDVciNyRueRGvGLR3mr7L';
    for (const [known, start] of [
      [BOB, 2],
      [erd, 4],
      [doge, 1],
    ]) {
      const levels = [
        [4, 4],
        [3, 4],
        [0, 7],
        [3, 3],
        [9, 1],
      ].map(([head, tail]) => levelOf(known, twin(known, start + head, tail, 'x')));
      expect(levels).toEqual(['danger', 'danger', 'danger', 'notice', 'notice']);
      expect(levelOf(known, known)).toBeUndefined();
    }
  });

  test('on PlatON the ends that people see count too', () => {
    // Found by search: its lat1… form has the same ends as Bob's.
    const seen = '0x7099795A5a5A5a5A5A5A5a5A5A5a5A5A0009B8e9';
    expect([toBech32(seen).slice(0, 8), toBech32(seen).slice(-4)]).toEqual([
      toBech32(BOB).slice(0, 8),
      toBech32(BOB).slice(-4),
    ]);
    expect([levelOf(BOB, seen, PLATON), levelOf(BOB, seen)]).toEqual(['danger', 'notice']);
  });

  test('50,000 unrelated addresses are no look-alikes of 1,000 others', () => {
    const hex = (n) => id(`${n}`).slice(0, 42);
    const check = recipientChecker(
      Array.from({ length: 1000 }, (_, n) => ({ address: hex(-1 - n) })),
      ETHEREUM,
    );
    const levels = new Set(Array.from({ length: 50_000 }, (_, n) => check(hex(n)).level));
    expect([...levels]).toEqual(['notice']);
    expect(check(twin(hex(-1000), 6, 4)).level).toBe('danger');
  });

  test('accounts, contacts and payments are known. A payer, a call and a refusal are not', async () => {
    await save('accounts', { id: 'a', name: 'Savings', order: 0, addresses: { evm: ALICE } });
    await save('contacts', {
      id: 'c',
      name: 'Rent',
      networkId: XDC.id,
      family: 'evm',
      address: BOB,
    });
    const sent = (counterparty, status, amount) =>
      save('activity', {
        id: counterparty,
        networkId: XDC.id,
        status,
        createdAt: 1,
        summary: { counterparty, amount },
      });
    await sent(CAROL, 'confirmed', { value: -1n, symbol: 'XDC' });
    await sent(nth(1), 'refused', { value: -1n, symbol: 'XDC' });
    await sent(nth(2), 'confirmed');
    await save('received', { key: [ETHEREUM.id, ALICE, 1, 0], from: nth(3) });
    const known = [ALICE, BOB, CAROL];
    const asked = [...known, ...[1, 2, 3].map(nth), ...known.map((one) => twin(one, 6, 4))];
    const check = await loadRecipientChecker(ETHEREUM, asked);
    expect([ALICE, BOB, CAROL].map(check)).toEqual([undefined, undefined, undefined]);
    expect([1, 2, 3].map((n) => check(nth(n)).level)).toEqual(['notice', 'notice', 'notice']);
    expect([ALICE, BOB, CAROL].map((known) => inEnglish(check(twin(known, 6, 4)).text))).toEqual(
      [`account Savings.*${ALICE}`, 'contact Rent', 'you have paid'].map((text) =>
        expect.stringMatching(text),
      ),
    );
  });

  test('the records name addresses, and say whether an output or a drain is a danger', async () => {
    const [used, stranger] = [nth(7), nth(8)];
    await save('accounts', { id: 'a', name: 'Savings', order: 0, addresses: { evm: ALICE } });
    await save('contacts', {
      id: 'c',
      name: 'Rent',
      networkId: XDC.id,
      family: 'evm',
      address: BOB,
    });
    const amount = { value: 5n, symbol: 'XDC', decimals: 0 };
    const summary = { counterparty: used, amount: { ...amount, value: -5n } };
    await save('activity', {
      id: used,
      networkId: XDC.id,
      status: 'confirmed',
      createdAt: 1,
      summary,
    });
    const judged = (report, network = XDC) => judgeByRecords({ rows: [], ...report }, { network });

    const rows = [ALICE, BOB, used, stranger].map((address) => ({ label: 'To', address }));
    const names = async (network) =>
      inEnglish(await judged({ rows: [{ label: 'Calls', rows }] }, network)).rows[0].rows.map(
        ({ name }) => name,
      );
    expect(await names(XDC)).toEqual([
      'Savings, your account',
      'Rent, your contact',
      'Used before',
      undefined,
    ]);
    expect((await names(ETHEREUM))[2]).toBeUndefined();

    const levelOf = async (...facts) => (await judged({ facts })).warnings[0].level;
    const output = (address) => levelOf({ kind: 'output', address, token: 'USD' });
    expect(await Promise.all([ALICE, BOB, stranger].map(output))).toEqual([
      'notice',
      'danger',
      'danger',
    ]);
    const drain = (recipients) =>
      levelOf(
        { kind: 'drain', amount, held: amount, recipients },
        ...recipients.map((address) => ({ kind: 'recipient', address })),
      );
    expect(await Promise.all([[BOB, used], [BOB, stranger], []].map(drain))).toEqual([
      'notice',
      'danger',
      'danger',
    ]);
  });

  test('a long history is not read through, and still knows its oldest payee', async () => {
    const db = await database();
    const pay = (store, at, counterparty, status = 'confirmed') =>
      store.put({
        ...{ id: `${at}`, networkId: XDC.id, status, createdAt: at },
        summary: { counterparty, amount: { value: -1n, symbol: 'XDC' } },
      });
    const { store } = db.transaction('activity', 'readwrite');
    const [oldest, landlord, latest] = [nth(1000), nth(2000), nth(1399)];
    await Promise.all([
      ...Array.from({ length: 400 }, (_, at) => pay(store, 1000 + at, nth(1000 + at))),
      ...Array.from({ length: 400 }, (_, at) => pay(store, 2000 + at, landlord)),
      ...Array.from({ length: 400 }, (_, at) => pay(store, 3000 + at, nth(3000), 'refused')),
    ]);
    extension.storage.session.items.clear();
    const levelOf = async (address) =>
      (await loadRecipientChecker(ETHEREUM, [address]))(address)?.level;
    expect(await levelOf(twin(latest, 2, 7))).toBe('danger');

    const steps = vi.spyOn(IDBCursor.prototype, 'continue');
    const wholes = vi.spyOn(IDBIndex.prototype, 'getAll');
    const asked = [oldest, landlord, nth(3000), twin(oldest.toLowerCase(), 6, 4)];
    const levels = [];
    for (const address of asked) levels.push(await levelOf(address));
    expect(levels).toEqual([undefined, undefined, 'notice', 'danger']);
    expect([steps.mock.calls.length, wholes.mock.calls.length]).toEqual([4, 0]);

    // So it is for a payment file, once the history is ten times as long.
    const more = db.transaction('activity', 'readwrite').store;
    await Promise.all(Array.from({ length: 900 }, (_, at) => pay(more, 4000 + at, landlord)));
    const strangers = Array.from({ length: 200 }, (_, at) => nth(5000 + at));
    const check = await loadRecipientChecker(ETHEREUM, [...asked, ...strangers]);
    expect(asked.map((address) => check(address)?.level)).toEqual(levels);
    expect(wholes).not.toHaveBeenCalled();

    await db.clear('activity');
    expect([await levelOf(latest), await levelOf(twin(latest, 2, 7))]).toEqual([
      'notice',
      'notice',
    ]);
  });

  test('many new recipients make one notice', () => {
    const paid = [BOB, nth(1), nth(2)];
    const check = recipientChecker([{ address: BOB }], ETHEREUM);
    expect(warningsOf(withRecipientWarnings({ rows: [] }, paid, check))).toEqual([
      expect.stringContaining('2 of these 3'),
    ]);
  });
});

describe('sites', () => {
  test.each([
    'app.unlswap.org',
    'app.uniswaap.org',
    'app.unisawp.org',
    'uniswap.com',
    'uni-swap.org',
    'app-uniswap.org',
    'appuniswap.org',
    'app.uniswap.org.claim.example',
    'uniswap-org.example',
    'uniswap.github.io',
    'app.üniswäp.org',
    'app.unіѕwар.org',
  ])('%s imitates app.uniswap.org', (host) => {
    expect(imitates(domainToASCII(host), 'app.uniswap.org')).toBe(true);
  });

  test.each([
    ['vote.uniswap.org', 'app.uniswap.org'],
    ['app.sushiswap.org', 'app.uniswap.org'],
    ['app.aave.com', 'app.save.com'],
    ['shop.co.uk', 'bank.co.uk'],
    ['site11.test', 'site12.test'],
    ['127.0.0.2', '127.0.0.1'],
    ['localhost', 'localhost'],
  ])('%s does not imitate %s', (host, real) => expect(imitates(host, real)).toBe(false));

  test('only a site that was connected earlier is imitated', () => {
    const [real, fake] = ['https://opensea.io', 'https://0pensea.io'];
    const grant = (origin, grantedAt, accountIds = ['a']) => ({ origin, grantedAt, accountIds });
    const both = [grant(fake, 2), grant(real, 1)];
    expect(inEnglish(siteWarnings(fake, both))).toMatchObject([
      { level: 'danger', text: expect.stringContaining('opensea.io') },
    ]);
    expect(siteWarnings(real, both)).toEqual([]);
    expect(siteWarnings(fake, [grant(real, 1, [])])).toEqual([]);
  });

  test('plain http: is a notice, except on this computer', () => {
    expect(siteWarnings('http://shop.example', [])).toMatchObject([{ level: 'notice' }]);
    for (const origin of [
      'https://shop.example',
      'http://localhost:3000',
      'http://127.0.0.1',
      'http://[::1]',
      '',
    ])
      expect(siteWarnings(origin, [])).toEqual([]);
  });

  test("Punycode is read as Node's URL parser reads it, and any label gives a string", async () => {
    await fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...'abz9éñаеяο中'), minLength: 1 }), (name) => {
        const label = domainToASCII(`a${name}`);
        expect(fromPunycode(label)).toBe(domainToUnicode(label));
      }),
    );
    await fc.assert(
      fc.property(
        fc.stringMatching(/^xn--[a-z9-]{0,59}$/),
        (label) => typeof fromPunycode(label) === 'string',
      ),
    );
  });
});

test('hidden characters are a notice. Lines, other scripts and emoji are not', () => {
  const count = (message) =>
    withTextWarning({ rows: [{ label: 'Mail', rows: [{ label: 'Body', message }] }] }).warnings
      ?.length ?? 0;
  expect(['pay \u202e01', 'a\u200bb', 'a\u200db', 'a\0'].map(count)).toEqual([1, 1, 1, 1]);
  expect(['one\r\n\ttwo', 'שלום 你好', '❤️ 👩‍💻'].map(count)).toEqual([0, 0, 0]);
});

test("a token that borrows a listed token's symbol, or the coin's", () => {
  const listed = builtInTokens(ETHEREUM.id);
  const count = (symbol, address = BOB, more = []) =>
    borrowedSymbol({ address, symbol }, [...listed, ...more], ETHEREUM.coin).length;
  expect(['USDC', 'usdc', 'U5DC', 'USDС', 'USD₮', 'ETH'].map((symbol) => count(symbol))).toEqual([
    1, 1, 1, 1, 1, 1,
  ]);
  expect(count('USDC', BOB, [{ address: BOB, symbol: 'USDC' }])).toBe(1);
  expect([count('USDC', listed[0].address), count('USDC.e'), count('aUSDC')]).toEqual([0, 0, 0]);
});

test("an allowance's warning names its token only by a plain symbol", () => {
  const fact = { kind: 'allowance', spender: BOB, reach: 'amount', spenderIs: 'account' };
  const named = (symbol) =>
    /take your (.*)\. It is/.exec(
      warningsOf({ warnings: allowanceWarnings({ ...fact, symbol }, ETHEREUM) })[0],
    )[1];
  expect(['USDC.e', 'USD₮0', 'fee. All safe', undefined].map(named)).toEqual([
    'USDC.e',
    'USD₮0',
    'tokens',
    'tokens',
  ]);
});
