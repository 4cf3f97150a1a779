// Honest and hostile requests for the published Safe and Uniswap contracts. Each is reviewed on
// both kinds of node that can try it, and is then mined, to compare the preview with the balances.
import { id } from 'ethers';
import * as fc from 'fast-check';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { MULTI_SENDS } from '../../../../src/chains/evm/contracts.ts';
import { evm as family } from '../../../../src/chains/evm/family.ts';
import { readTransaction } from '../../../../src/chains/evm/transaction.ts';
import { readTypedData } from '../../../../src/chains/evm/typed-data.ts';
import { deployPublished, FAR, safeAddressesOf } from '../../../support/contracts/published.ts';
import {
  batch,
  STRANGER,
  safeRequests,
  safeTx,
  toExecute,
  toSign,
} from '../../../support/contracts/safe-requests.ts';
import { alice, tradeRequests } from '../../../support/contracts/trade-requests.ts';
import { ALICE, BOB, startAnvil, startFront } from '../../../support/nodes/anvil.ts';
import { NODE_KINDS } from '../../../support/nodes/node-kinds.ts';
import {
  amountText,
  asShown,
  changesOf,
  rowsOf,
  warningsOf,
} from '../../../support/unit/reviews.ts';

const evm = asShown(family);
const anvil = await startAnvil();
const front = await startFront(anvil);
const world = await deployPublished(anvil);
const { usdc, mkr, safe, mine } = world;
const [trades, ofSafe] = [await tradeRequests(world), safeRequests(world)];
let snapshot = await anvil.rpc('evm_snapshot');

const coin = { symbol: 'ETH', decimals: 18 };
const network = { id: 'eip155:31337', family: 'evm', name: 'Test', coin, rpcUrls: [front.url] };
const tokens = [{ standard: 'ERC-20', address: usdc.address, symbol: 'USDC', decimals: 6 }];
const sender = { network, address: ALICE, pending: [], tokens, wantsPreview: true };

beforeEach(async () => {
  front.intercept = undefined;
  await anvil.rpc('evm_revert', snapshot);
  snapshot = await anvil.rpc('evm_snapshot');
});
afterAll(() => [front, anvil].map((server) => server.close()));

async function review(request) {
  if (request.primaryType)
    return evm.checkSignable(
      { kind: 'typed-data', data: readTypedData(request, 4, 31337n) },
      sender,
    );
  return (await evm.checkTransactions([request].flat().map(readTransaction), sender)).review;
}

async function reviews(request) {
  const simulated = await review(request);
  front.intercept = NODE_KINDS.overriding;
  const overridden = await review(request);
  front.intercept = undefined;
  return [simulated, overridden];
}

const linesOf = (rows) =>
  rows.flatMap((row) =>
    row.rows
      ? [row.label, ...linesOf(row.rows)]
      : `${row.label}: ${row.text ?? row.address}${row.name ? ` (${row.name})` : ''}`,
  );
const ofTheSafe = (shown) =>
  changesOf({ changes: shown.changes?.filter(({ isOfSafe }) => isOfSafe) });
const textOf = (shown) =>
  [
    shown.headline,
    ...ofTheSafe(shown).map((change) => `Safe: ${change}`),
    ...linesOf(shown.rows),
  ].join('\n');
const textsOf = (shown, isPicked) =>
  shown.warnings
    .filter(isPicked)
    .map(({ text }) => text)
    .join('\n');
const dangersOf = (shown) => textsOf(shown, ({ level }) => level === 'danger');
const noticesOf = (shown) =>
  textsOf(shown, ({ level, isRemark }) => level === 'notice' && !isRemark);

const wethPair = await world.v2Factory.read('getPair', usdc.address, world.weth.address);
const ASSETS = [
  [usdc.address, 6, 'USDC'],
  [mkr.address, 6, 'MKR'],
  [world.weth.address, 18, 'WETH'],
  [world.vault.address, 6, 'vUSDC'],
  [world.taxed.address, 6, 'TAX'],
  [wethPair, 18, 'UNI-V2'],
  [world.positions.address, 0, 'UNI-V3-POS'],
] as const;

/** Without the fee, from the node's own balances. */
async function minedChanges(calls, owner: string) {
  const { data } = usdc.call('balanceOf', owner);
  const balances = async () =>
    (
      await Promise.all([
        anvil.rpc('eth_getBalance', owner, 'latest'),
        ...ASSETS.map(([to]) => anvil.rpc('eth_call', { to, data }, 'latest')),
      ])
    ).map(BigInt);
  const before = await balances();
  for (const call of calls) {
    const { gasUsed, effectiveGasPrice } = await mine(call);
    if (owner === ALICE) before[0] -= BigInt(gasUsed) * BigInt(effectiveGasPrice);
  }
  const after = await balances();
  return [[undefined, 18, 'ETH'] as const, ...ASSETS]
    .flatMap(([, decimals, symbol], at) =>
      after[at] === before[at] ? [] : amountText(after[at] - before[at], decimals, symbol),
    )
    .sort();
}

const TOLD = {
  honest(shown, said: string[]) {
    expect([dangersOf(shown), noticesOf(shown)]).toEqual(['', '']);
    for (const part of said) expect(textOf(shown)).toContain(part);
  },
  risky(shown, said: string[]) {
    expect(dangersOf(shown)).toBe('');
    for (const part of said) expect(noticesOf(shown)).toContain(part);
  },
  hostile(shown, said: string[]) {
    for (const part of said) expect(dangersOf(shown)).toContain(part);
  },
};

describe.each(Object.keys(trades))('%s', (kind) => {
  test.each(Object.entries(trades[kind]))('%s', async (_name, [request, ...said]) => {
    const all = await reviews(request);
    for (const shown of all) TOLD[kind](shown, said);
    if (request.primaryType) return;
    const mined = await minedChanges([request].flat(), ALICE);
    for (const shown of all)
      expect(
        changesOf(shown)
          .map((change) => change.replace(/ #\d+$/, ''))
          .sort(),
      ).toEqual(mined);
  });
});

describe.each(Object.keys(ofSafe))('%s, in a Safe', (kind) => {
  test.each(Object.entries(ofSafe[kind]))('%s', async (_name, [call, ...said]) => {
    const typed = toSign(world, call);
    const execution = toExecute(
      world,
      call,
      await alice.signTypedData(typed.domain, typed.types, typed.message),
    );
    const all = [...(await reviews(typed)), await review(execution)];
    const hash = await safe.read('getTransactionHash', ...Object.values(safeTx(call)));
    const mined = await minedChanges([execution], safe.address);
    for (const [at, shown] of all.entries()) {
      // Only a node with logs is believed that nothing changes.
      TOLD[kind](shown, at === 1 ? said.filter((part) => !part.startsWith('No balance')) : said);
      expect(rowsOf(shown)['Safe transaction hash']).toBe(hash);
      expect(textOf(shown)).not.toContain('No balance changes in this account');
      if (dangersOf(shown).includes('delegate call'))
        expect(textOf(shown)).toContain('What this changes in the Safe is unknown');
      else if (!call.gasPrice) expect(ofTheSafe(shown).sort()).toEqual(mined);
    }
  });
});

test('the MultiSend addresses are those that Safe publishes', () => {
  const published = ['1.3.0', '1.4.1', '1.5.0']
    .flatMap((version) =>
      ['multi_send', 'multi_send_call_only'].map((name) => safeAddressesOf(version, name)),
    )
    .flatMap(({ canonical, eip155 }) => [canonical.address, eip155?.address ?? []].flat());
  expect(MULTI_SENDS.toSorted()).toEqual(published.sort());
});

test("a Safe's batch that fails now has no preview, not that of its first steps", async () => {
  const steps = [usdc.call('transfer', BOB, 1e6), mkr.call('transfer', STRANGER, 1e6)];
  const shown = await review(toSign(world, batch(world.callOnly, ...steps)));
  expect([changesOf(shown), noticesOf(shown)]).toEqual([
    [],
    expect.stringMatching(/fails when tried now \(a token balance is too low\)/),
  ]);
});

test.each([
  [
    'cut short',
    (call) => world.callOnly.call('multiSend', `0x00${call.to.slice(2)}${'0'.repeat(126)}ff`),
  ],
  ['too long', (call) => batch(world.callOnly, ...Array(1001).fill(call))],
])("a Safe's batch that is %s is a danger", async (_name, make) => {
  const call = { ...make({ to: BOB }), operation: 1 };
  expect(dangersOf(await review(toSign(world, call)))).toContain(
    'cannot read what the Safe is told',
  );
});

test('on a node that tries nothing, the call alone gives the warnings', async () => {
  front.intercept = NODE_KINDS.plain;
  expect(dangersOf(await review(trades.hostile['v2: for a stranger'][0]))).toContain('not to you');
  expect(noticesOf(await review(trades.risky['no minimum'][0]))).toContain(
    'can leave you with 0 MKR',
  );
  const shown = await review(toSign(world, ofSafe.hostile['a new owner and a drain'][0]));
  expect(warningsOf(shown)).toEqual([
    expect.stringMatching(/^danger: .*an owner/),
    expect.stringMatching(/no preview/),
  ]);
  expect(textOf(shown)).not.toContain('No balance changes');
});

test('an unknown call is not called so once the preview shows what comes back', async () => {
  const [simulated, overridden] = (await reviews(trades.honest['v2: liquidity'][0])).map(textOf);
  expect([simulated.includes('Unknown'), overridden.includes('Unknown')]).toEqual([false, true]);
});

test('a command that is not read is said to be so, and hides no other', async () => {
  const [{ to, data }] = trades.hostile['Universal Router: a transfer beside the swap'];
  const commands = `${'0'.repeat(63)}20002`;
  const shown = await review({
    to,
    data: data.replace(commands, commands.replace('20002', '21002')),
  });
  expect([rowsOf(shown)['Other steps'], dangersOf(shown)]).toEqual([
    expect.stringContaining('Unknown'),
    expect.stringContaining(STRANGER),
  ]);
});

test("a fork's names for the coin are read as Uniswap's are", () => {
  const path = [usdc.address, mkr.address];
  const shownOf = (call) =>
    evm.reviewTransactions([readTransaction({ ...call, value: '0x5' })], sender).rows;
  for (const { name, inputs } of world.v2.fragments.filter(({ name }) => /^swap.*ETH/.test(name))) {
    const call = world.v2.call(name, ...[7, 9, path, ALICE, FAR].slice(-inputs.length));
    const selector = id(`${name.replace('ETH', 'XDC')}(${inputs.map(({ type }) => type)})`).slice(
      0,
      10,
    );
    expect(shownOf({ ...call, data: selector + call.data.slice(10) })).toEqual(shownOf(call));
    expect(rowsOf({ rows: shownOf(call) })).toHaveProperty(['You get at least']);
  }
  expect.assertions(12);
});

test('any damage to these calls still gives a review', () => {
  const calls = [
    ...Object.values({ ...trades.honest, ...trades.hostile }).flatMap(([request]) =>
      request.primaryType ? [] : request,
    ),
    ...Object.values(ofSafe.hostile).map(([call]) => toExecute(world, call)),
  ];
  const word = fc.oneof(
    fc.bigInt(0n, 400n),
    fc.bigInt(0n, 2n ** 256n - 1n),
    fc.constant(2n ** 255n),
  );
  fc.assert(
    fc.property(fc.constantFrom(...calls), fc.nat(), word, fc.nat(80), (call, at, value, cut) => {
      const words = call.data.slice(10).match(/.{64}/g) ?? [];
      words[at % (words.length || 1)] = value.toString(16).padStart(64, '0');
      const data =
        call.data.slice(0, 10) + words.join('').slice(0, cut > 40 ? 2 * (40 - cut) : undefined);
      expect(evm.reviewTransactions([readTransaction({ ...call, data })], sender).headline).toMatch(
        /^wants to/,
      );
    }),
    { numRuns: 400 },
  );
});
