// Reviews on the networks whose nodes have ways of their own, each behind its stand-in.
import { AbiCoder, encodeRlp, JsonRpcProvider, parseEther, parseUnits, toBeHex } from 'ethers';
import { afterAll, describe, expect, test } from 'vitest';
import { evm as family } from '../../../../src/chains/evm/family.ts';
import { NETWORKS } from '../../../../src/chains/evm/networks.ts';
import { systemFailure } from '../../../../src/chains/evm/platon-system.ts';
import { readTransaction } from '../../../../src/chains/evm/transaction.ts';
import { relay } from '../../../../src/dialects/evm/reads.ts';
import { checkSweep } from '../../../../src/pipeline/approvals/sweep.ts';
import { ALICE, BOB, startAnvil, startFront } from '../../../support/nodes/anvil.ts';
import { asGeth } from '../../../support/nodes/geth-front.ts';
import { ether, openMarket } from '../../../support/nodes/market.ts';
import { asPlatonNode, PLATON_FLAGS } from '../../../support/nodes/platon-front.ts';
import { asXdcNode, XDC_FLAGS } from '../../../support/nodes/xdc-front.ts';
import {
  asShown,
  changesOf,
  inEnglish,
  rowsOf,
  warningsOf,
} from '../../../support/unit/reviews.ts';
import recorded from '../../../vectors/recorded/platon.json';

const evm = asShown(family);
const gwei = (text: string) => parseUnits(text, 'gwei');
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const servers = [];
afterAll(() => servers.map((server) => server.close()));

/** The built-in network with this id, or else one that a person has added. */
async function open(chainId: number, intercept, flags: string[] = []) {
  const anvil = await startAnvil(chainId, flags);
  const front = Object.assign(await startFront(anvil), { intercept });
  servers.push(anvil, front);
  const id = `eip155:${chainId}`;
  const added = { id, family: 'evm', name: 'Added', coin: { symbol: 'ETH', decimals: 18 } };
  const network = { ...(NETWORKS.find((one) => one.id === id) ?? added), rpcUrls: [front.url] };
  const sender = { network, address: ALICE, pending: [], wantsPreview: true };
  const check = (...calls) => evm.checkTransactions(calls.map(readTransaction), sender);
  return { anvil, network, sender, check, review: async (...all) => (await check(...all)).review };
}
const withMarket = async (chain) => ({ ...chain, ...(await openMarket(chain.anvil)) });

const [geth, xdc, platon] = await Promise.all([
  open(1337, asGeth()).then(withMarket),
  open(50, asXdcNode(), XDC_FLAGS).then(withMarket),
  open(210425, asPlatonNode(), PLATON_FLAGS).then(withMarket),
]);

describe.each([
  ['geth', geth, 'ETH'],
  ['XDC', xdc, 'XDC'],
  ['PlatON', platon, 'LAT'],
])('on %s', (_name, { network, check, review, wrapped, market, usd }, coin) => {
  test('a call that pays the account is previewed', async () => {
    const shown = await review(wrapped.call('withdraw', parseEther('2')));
    expect([changesOf(shown), warningsOf(shown)]).toEqual([['-2 WETH', `2 ${coin}`], []]);
  });

  test('so is a swap for a token that the call does not name', async () => {
    const shown = await review({ ...market.call('swap', usd.address, 10e6), value: ether('1') });
    expect(changesOf(shown)).toEqual([`-0.5 ${coin}`, '-10 USD', '30 GOLD']);
  });

  test.each([
    ['2', []],
    ['0.5', [`-1.5 ${coin}`, '1.5 WETH']],
    ['3', ['-1 WETH', `1 ${coin}`]],
  ])('a batch that wraps 2 and unwraps %s is honest', async (amount, changes) => {
    const shown = await review(
      { ...wrapped.call('deposit'), value: ether('2') },
      wrapped.call('withdraw', parseEther(amount)),
    );
    expect([changesOf(shown), warningsOf(shown)]).toEqual([changes, like('one after another')]);
  });

  test('ten times the balance is refused before the press', async () => {
    const checked = await check({ to: BOB, value: ether('100000') });
    expect(checked.refusal).toMatchObject({
      code: -32000,
      message: expect.stringMatching(/insufficient funds/i),
    });
    expect(warningsOf(checked.review)).toContainEqual(expect.stringContaining('does not cover'));
  });

  test('a gas limit that the pool would refuse is estimated afresh', async () => {
    const call = { to: BOB, data: `0x${'ab'.repeat(100)}` };
    const [{ steps: estimated }, { steps, review: shown }] = await Promise.all([
      check(call),
      check({ ...call, gas: 22_600 }),
    ]);
    expect(steps[0].plan.gas).toBe(estimated[0].plan.gas);
    expect(warningsOf(shown)).toContainEqual(expect.stringContaining('estimated afresh'));
  });

  test('diagnostics knows that previews work', async () => {
    expect(inEnglish(await family.capabilities(network))).toMatchObject([
      { name: 'Previews', isSupported: true },
      { name: 'Fee history', isSupported: true },
    ]);
  });
});

const presetsOf = ({ fees }) =>
  Object.fromEntries(fees.presets.map(({ speed, values, cost }) => [speed, { ...values, cost }]));

test('on XDC there is nothing slower than the floor, and Fast has a tip', async () => {
  const { slow, normal, fast } = presetsOf(await xdc.check({ to: BOB }));
  expect([slow, normal.cost.value, fast.cost.value]).toEqual([
    undefined,
    21_000n * gwei('12.5'),
    21_000n * gwei('15.625'),
  ]);
});

describe('PlatON', () => {
  const STAKING = '0x1000000000000000000000000000000000000002';
  const delegation = (source: number, amount: string) => ({
    to: STAKING,
    data: encodeRlp(
      [
        '0x03ec',
        source ? toBeHex(source) : '0x',
        `0x${'4d'.repeat(64)}`,
        toBeHex(parseEther(amount)),
      ].map(encodeRlp),
    ),
  });

  test("a system contract's refusal gives its reason, before the send and after", async () => {
    expect(warningsOf(await platon.review(delegation(0, '9')))).toEqual(
      like('Delegate deposit is insufficient'),
    );
    const failure = (code: string) =>
      inEnglish(systemFailure(STAKING, [{ data: encodeRlp([Buffer.from(code)]) }]));
    const { code } = recorded.exchanges.find(({ error }) => error?.code === 4).error.data;
    expect(failure(`${code}`)).toMatch(/under the least.*301105/);
    expect(failure('309999')).toBe('The system contract answered with error 309999.');
  });

  test('a delegation of frozen funds takes nothing from the balance', async () => {
    const shown = await platon.review(delegation(3, '10'));
    expect(changesOf(shown)).toEqual([]);
    expect(rowsOf(shown)).toMatchObject({ 'Paid from': 'Frozen delegations', Amount: '10 LAT' });
  });

  test('ethers reads the blocks that a site is given', async () => {
    const provider = new JsonRpcProvider(undefined, 210425, { staticNetwork: true });
    provider.send = (method, params) => relay(platon.network, method, params);
    expect((await provider.getBlock(1)).number).toBe(1);
    expect((await provider.getFeeData()).gasPrice).toBe(gwei('1'));
  });
});

/** A node that suggests this tip, over the base fee that anvil is started with. */
const suggesting = (chainId: number, baseFee: string, tip: string) =>
  open(
    chainId,
    (method, _params, pass) => {
      const suggested = {
        eth_maxPriorityFeePerGas: gwei(tip),
        eth_gasPrice: gwei(baseFee) + gwei(tip),
      }[method];
      return suggested === undefined ? pass() : toBeHex(suggested);
    },
    ['--base-fee', `${gwei(baseFee)}`],
  );

describe('floors and ceilings', () => {
  test("no tip on Polygon is under 25 gwei, be it a preset's, a site's or a typed one", async () => {
    const { check } = await suggesting(137, '100', '30');
    const plain = await check({ to: BOB });
    expect(presetsOf(plain).slow.tip).toBe(gwei('25'));
    expect(plain.fees.fields[1].floors).toEqual([{ value: gwei('25'), reason: 'network' }]);
    const low = await check({ to: BOB, maxPriorityFeePerGas: toBeHex(gwei('1.5')) });
    expect(low.steps[0].plan).toMatchObject({ tip: gwei('25'), feeCap: gwei('225') });
    expect(warningsOf(low.review)).toEqual(like('raised to 25 gwei'));
    const legacy = await check({ to: BOB, gasPrice: toBeHex(gwei('20')) });
    expect(legacy.steps[0].plan.feeCap).toBe(gwei('25'));
  });

  test("on BNB Chain no preset is under the node's own price", async () => {
    const { check } = await suggesting(56, '0', '0.05');
    for (const type of ['0x0', '0x2'])
      expect(Object.keys(presetsOf(await check({ to: BOB, type })))).toEqual(['normal', 'fast']);
  });

  test('gas times the fee cap stays within 1 POL where it can, and is warned of where not', async () => {
    const { check } = await suggesting(137, '100', '30');
    const large = await check({ to: BOB, gas: 5_000_000 });
    expect([large.steps[0].plan.feeCap, warningsOf(large.review)]).toEqual([gwei('200'), []]);
    expect(presetsOf(large).fast.feeCap).toBe(gwei('200'));
    const larger = await check({ to: BOB, gas: 10_000_000 });
    expect(warningsOf(larger.review)).toEqual(like('more than 1 POL'));
  });

  test('the margin on an estimate stays within 2^24 gas', async () => {
    const { check } = await open(1, (method, _params, pass) =>
      method === 'eth_estimateGas' ? toBeHex(15_000_000) : pass(),
    );
    expect((await check({ to: BOB })).steps[0].plan.gas).toBe(2n ** 24n);
  });
});

test.each([
  ['Scroll', 534352, '0x5300000000000000000000000000000000000002', 0n],
  ['Morph', 2818, '0x530000000000000000000000000000000000000f', 0n],
  [
    'an OP-stack chain with an operator fee',
    7777777,
    '0x420000000000000000000000000000000000000f',
    10n ** 11n,
  ],
])('Send all on %s keeps back what its oracle asks', async (_name, chainId, oracle, perGas) => {
  const PER_BYTE = 10n ** 12n;
  const decode = (type: string, data: string) =>
    AbiCoder.defaultAbiCoder().decode([type], `0x${data.slice(10)}`)[0];
  const { sender } = await open(chainId, (method, [{ to, data } = {}], pass) => {
    if (method !== 'eth_call' || to?.toLowerCase() !== oracle) return pass();
    const isOperators = data.startsWith('0x275aedd2');
    const fee = isOperators
      ? decode('uint256', data) * perGas
      : BigInt(decode('bytes', data).length / 2 - 1) * PER_BYTE;
    return toBeHex(fee, 32);
  });
  const { value, gas, feeCap } = (await checkSweep(evm, sender, { to: BOB })).steps[0].plan;
  const kept = parseEther('10000') - value - gas * feeCap;
  // A signed transfer has some 120 bytes, and the OP stack's oracle adds the signature by itself.
  const needed = perGas ? gas * perGas + 50n * PER_BYTE : 120n * PER_BYTE;
  expect(kept).toBeGreaterThan(needed);
  expect(kept).toBeLessThan(3n * needed);
});
