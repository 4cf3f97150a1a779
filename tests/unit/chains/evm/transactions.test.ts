import { encodeRlp, getBytes, hexlify, toBeArray, toQuantity, toUtf8Bytes, Wallet } from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evm } from '../../../../src/chains/evm/family.ts';
import { chooseFees } from '../../../../src/chains/evm/fees.ts';
import { NETWORKS } from '../../../../src/chains/evm/networks.ts';
import { decodeSigned } from '../../../../src/chains/evm/plan.ts';
import { systemFailure } from '../../../../src/chains/evm/platon-system.ts';
import { readTransaction } from '../../../../src/chains/evm/transaction.ts';
import { firstFreeNonce } from '../../../../src/chains/shared/nonces.ts';
import * as keyed from '../../../support/unit/keys.ts';
import { asShown, inEnglish } from '../../../support/unit/reviews.ts';
import platon from '../../../vectors/platon.json';
import xdc from '../../../vectors/xdc.json';

const { reviewTransactions } = asShown(evm);

const [alice, bob] = xdc.paths[0].accounts;
const KEY = getBytes(alice.privateKey);
const GWEI = 10n ** 9n;
const hex = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map(hexlify);

function signAsAsked(params, chainId) {
  const transaction = readTransaction(params);
  const { fees } = chooseFees(transaction, {
    market: { gasPrice: 1n, baseFee: 1n, tip: 1n },
    rivals: [],
  });
  return keyed.signPrepared(evm, { ...transaction, ...fees, chainId: BigInt(chainId) }, KEY);
}

test.each([
  ...xdc.transactions,
  ...platon.transactions.filter(({ mustNotProduce }) => !mustNotProduce),
])('$name', ({ params, chainId, raw, hash }) => {
  expect(signAsAsked(params, chainId)).toMatchObject({ raw, hash });
});

test('any transaction is signed as ethers signs it, and reads back', async () => {
  const fields = fc.record({
    type: fc.constantFrom(0, 1, 2),
    chainId: fc.integer({ min: 1, max: 2 ** 40 }),
    to: fc.option(hex(20)),
    data: hex(1, 200),
    value: fc.bigInt(0n, 2n ** 256n - 1n),
    nonce: fc.nat(),
    gasLimit: fc.bigInt(1n, 2n ** 40n),
    prices: fc
      .tuple(fc.bigInt(1n, 2n ** 80n), fc.bigInt(1n, 2n ** 80n))
      .map((pair) => pair.sort((a, b) => (a < b ? -1 : 1))),
    accessList: fc.array(
      fc.record({ address: hex(20), storageKeys: fc.array(hex(32), { maxLength: 2 }) }),
      { maxLength: 2 },
    ),
  });
  await fc.assert(
    fc.property(fields, async ({ prices: [tip, cap], accessList, ...common }) => {
      const fees =
        common.type === 2 ? { maxFeePerGas: cap, maxPriorityFeePerGas: tip } : { gasPrice: cap };
      const transaction = { ...common, ...fees, ...(common.type > 0 && { accessList }) };
      const params = JSON.parse(
        JSON.stringify(transaction, (_key, value) =>
          typeof value === 'bigint' ? toQuantity(value) : value,
        ),
      );
      const signed = signAsAsked(params, common.chainId);
      expect(signed.raw).toBe(await new Wallet(alice.privateKey).signTransaction(transaction));
      expect(decodeSigned(signed)).toMatchObject({
        value: common.value,
        data: common.data,
        gas: common.gasLimit,
        feeCap: cap,
      });
    }),
  );
});

test('a field of any value is read, or refused with -32602', async () => {
  const names = [
    'to',
    'value',
    'data',
    'input',
    'gas',
    'gasPrice',
    'maxFeePerGas',
    'type',
    'nonce',
    'accessList',
  ];
  await fc.assert(
    fc.property(fc.constantFrom(...names), fc.jsonValue(), (name, value) => {
      try {
        return typeof readTransaction({ to: bob.hex, [name]: value }).value === 'bigint';
      } catch (error) {
        return error.code === -32602;
      }
    }),
    { numRuns: 1000 },
  );
});

test.each([
  [{}, 'to'],
  [{ to: bob.hex, data: '0x01', input: '0x02' }, 'data'],
  [{ to: bob.hex, gasPrice: '0x1', maxFeePerGas: '0x1' }, 'gasPrice'],
  [{ to: bob.hex, type: '0x0', maxFeePerGas: '0x1' }, 'type'],
  [{ to: bob.hex, type: '0x4' }, 'type'],
  [{ to: bob.hex, blobVersionedHashes: [] }, 'blobVersionedHashes'],
])('%j is refused, naming %s', (fields, field) =>
  expect(() => readTransaction(fields)).toThrow(`Invalid ${field}:`),
);

describe('fees', () => {
  const price = fc.bigInt(0n, 100n * GWEI);
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
  const markets = fc.record({ gasPrice: price, baseFee: maybe(price), tip: price });

  test('are never under the floor, and outbid a rival by a tenth on both figures', async () => {
    const asked = fc.record({ type: maybe(fc.constantFrom(0, 1, 2)), feeCap: maybe(price) });
    const rivals = fc.array(
      fc.tuple(price, price).map(([tip, more]) => ({ tip, feeCap: tip + more })),
      { maxLength: 2 },
    );
    await fc.assert(
      fc.property(asked, markets, price, rivals, (transaction, market, floor, others) => {
        const { type, feeCap, tip } = chooseFees(transaction, {
          market,
          floor,
          rivals: others,
        }).fees;
        expect(feeCap >= floor && tip + (market.baseFee ?? 0n) >= floor && tip <= feeCap).toBe(
          true,
        );
        expect(type < 2 || market.baseFee !== undefined).toBe(true);
        for (const rival of others)
          expect(feeCap * 10n > rival.feeCap * 11n && tip * 10n > rival.tip * 11n).toBe(true);
      }),
      { numRuns: 1000 },
    );
  });

  test("at the market's rate raise no warning", () => {
    const market = { gasPrice: 11n * GWEI, baseFee: 10n * GWEI, tip: GWEI };
    expect(chooseFees({}, { market, rivals: [] })).toEqual({
      fees: { type: 2, feeCap: 21n * GWEI, tip: GWEI },
      facts: [],
    });
  });
});

test('a nonce fills the first gap, and a far one pushes nothing out', () => {
  expect(firstFreeNonce(3n, { pending: [2n, 3n, 4n, 6n, 99n].map((nonce) => ({ nonce })) })).toBe(
    5n,
  );
});

describe("PlatON's system contracts", () => {
  const network = NETWORKS.find(({ id }) => id === 'eip155:210425');
  const [delegate, withdraw, claim] = platon.systemCalls;
  const [restricting, staking] = platon.systemContracts;
  const review = ({ to, data }, on = network) =>
    reviewTransactions([readTransaction({ to, data })], { network: on, address: alice.hex });
  const rlpOf = (value) =>
    Array.isArray(value) ? value.map(rlpOf) : typeof value === 'string' ? value : toBeArray(value);
  const callData = (...items) => encodeRlp(items.map((item) => encodeRlp(rlpOf(item))));

  test('the known calls are read', () => {
    expect(callData(1004, 0, delegate.args.nodeId, BigInt(delegate.args.amount))).toBe(
      delegate.data,
    );
    expect(review(delegate).changes).toMatchObject([
      { value: -BigInt(delegate.args.amount), symbol: 'LAT' },
    ]);
    expect(review(withdraw)).toMatchObject({
      headline: 'wants to withdraw a delegation',
      changes: [],
    });
    expect(review(withdraw).rows).toEqual(
      expect.arrayContaining([
        { label: 'Staked in block', text: '1234567' },
        { label: 'Amount', text: '10 LAT' },
      ]),
    );
    expect(review(claim).headline).toBe('wants to claim delegation rewards');
    expect(review(delegate, NETWORKS[0]).headline).toBe('wants to call a contract');
  });

  test('a lock-up plan shows who gets the funds, and their sum', async () => {
    await fc.assert(
      fc.property(
        fc.array(fc.tuple(fc.nat(), fc.bigInt(1n, 10n ** 30n)), { minLength: 1 }),
        (releases) => {
          const { changes, rows } = review({
            to: restricting.hex,
            data: callData(4000, bob.hex, releases),
          });
          expect(changes[0].value).toBe(-releases.reduce((sum, [, amount]) => sum + amount, 0n));
          expect(rows[0]).toMatchObject({ label: 'To', address: bob.hex });
        },
      ),
    );
  });

  test('bytes that are no known call are a danger', async () => {
    await fc.assert(
      fc.property(
        hex(1, 60),
        (data) => review({ to: staking.hex, data }).warnings[0].level === 'danger',
      ),
    );
    expect(review({ to: restricting.hex, data: delegate.data }).warnings).toMatchObject([
      { level: 'danger' },
    ]);
  });

  test("a failure is read from the call's log", () => {
    const logs = (code) => [{ data: encodeRlp([toUtf8Bytes(code)]) }];
    expect(inEnglish(systemFailure(staking.hex, logs('301111')))).toContain('301111');
    expect([systemFailure(staking.hex, logs('0')), systemFailure(bob.hex, logs('301111'))]).toEqual(
      [undefined, undefined],
    );
  });
});
