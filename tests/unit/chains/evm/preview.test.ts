// Previews against what is then mined, on each kind of node.

import { getAddress, HDNodeWallet, id, MaxUint256, parseEther, ZeroAddress } from 'ethers';
import * as fc from 'fast-check';
import { afterAll, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { evm as family } from '../../../../src/chains/evm/family.ts';
import { PROBE_CODE } from '../../../../src/chains/evm/preview/probe-code.ts';
import { failureReason } from '../../../../src/chains/evm/preview/revert.ts';
import { readTransaction } from '../../../../src/chains/evm/transaction.ts';
import { readTypedData } from '../../../../src/chains/evm/typed-data.ts';
import { ARMING_MS } from '../../../../src/model/review.ts';
import { checkSweep } from '../../../../src/pipeline/approvals/sweep.ts';
import { compileProbe } from '../../../support/contracts/probe.ts';
import { ALICE, BOB, startAnvil, startFront } from '../../../support/nodes/anvil.ts';
import { ether, openMarket, PREVIEW } from '../../../support/nodes/market.ts';
import { NODE_KINDS } from '../../../support/nodes/node-kinds.ts';
import { PHRASE } from '../../../support/screens/screens.ts';
import { HANG_UP, rpcError } from '../../../support/system/server.ts';
import {
  asShown,
  changesOf,
  inEnglish,
  rowsOf,
  warningsOf,
} from '../../../support/unit/reviews.ts';

const evm = asShown(family);

const hex = (value: bigint) => `0x${value.toString(16)}`;
const anvil = await startAnvil();
const front = await startFront(anvil);
const { usd, gold, taxed, drop, wrapped, market, trojan, items, mine, changesBy, everyday } =
  await openMarket(anvil);
let snapshot = await anvil.rpc('evm_snapshot');

const coin = { symbol: 'ETH', decimals: 18 };
const network = { id: 'eip155:31337', family: 'evm', name: 'Test', coin, rpcUrls: [front.url] };
const listed = ({ address }, symbol) => ({
  standard: 'ERC-20',
  address: getAddress(address),
  symbol,
  decimals: 6,
});
const sender = {
  network,
  address: ALICE,
  pending: [],
  tokens: [listed(usd, 'USD')],
  wantsPreview: true,
};

beforeEach(async () => {
  front.intercept = undefined;
  await anvil.rpc('evm_revert', snapshot);
  snapshot = await anvil.rpc('evm_snapshot');
});
afterAll(() => [front, anvil].map((server) => server.close()));

const check = (...calls) => evm.checkTransactions(calls.map(readTransaction), sender);
const review = async (...calls) => (await check(...calls)).review;
const warnings = async (...calls) => warningsOf(await review(...calls));
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

/** As a batch is sent: the first failure ends it. */
const minedChanges = (calls) =>
  changesBy(async () => {
    const receipts = [];
    for (const call of calls)
      if (receipts.at(-1)?.status !== '0x0') receipts.push(await mine(call));
    return receipts;
  });

const signed = (digest) => HDNodeWallet.fromPhrase(PHRASE).signingKey.sign(digest).serialized;

const CASES = {
  ...Object.fromEntries(Object.entries(everyday).map(([name, calls]) => [name, () => calls])),
  'a fee-on-transfer token, bought': async () => {
    await market.send('offer', taxed.address);
    return [market.call('swap', usd.address, 10e6)];
  },
  'an NFT sent': () => [drop.call('transferFrom', ALICE, BOB, 1)],
  'an ERC-1155 mint': () => [items.call('mint', ALICE, 5, 30)],
  'a contract that checks a signature': () => [
    market.call('pullSigned', usd.address, id('order'), signed(id('order'))),
  ],
  wrapping: () => [{ ...wrapped.call('deposit'), value: ether('2') }],
  unwrapping: () => [wrapped.call('withdraw', parseEther('2'))],
};

const ONE_WAY = /^notice: .*nothing coming back/;
const NOTICES = {
  'a fee-on-transfer token, sent': [/^notice: .*gets 49 TAX of 50 TAX/],
  'a contract that pulls an allowance': [ONE_WAY],
  'a batch whose second call needs the first': [ONE_WAY],
  'a contract that checks a signature': [ONE_WAY],
};

describe.each(['simulating', 'overriding'])('on a %s node', (kind) => {
  beforeEach(() => {
    front.intercept = NODE_KINDS[kind];
  });

  test.each(Object.keys(CASES))('%s is previewed as it is mined, with no danger', async (name) => {
    const calls = await CASES[name]();
    const shown = await review(...calls);
    const mined = await minedChanges(calls);
    expect(mined).not.toEqual([]);
    expect(changesOf(shown).sort()).toEqual(mined.sort());
    const notices = [...(calls.length > 1 ? ['one after another'] : []), ...(NOTICES[name] ?? [])];
    expect(warningsOf(shown)).toEqual(like(...notices));
  });

  test('it says how much it saw, and which allowance is spent', async () => {
    expect(rowsOf(await review(market.call('pull', usd.address, 40e6)))).toMatchObject({
      Preview: expect.stringMatching(kind === 'simulating' ? /^Covers/ : /^Partial.*touches/),
      Spender: getAddress(market.address),
      Before: '100 USD',
      After: '60 USD',
    });
  });

  test('a mint with no hook is seen, with its id where there are logs', async () => {
    const shown = await review(drop.call('claimQuietly'));
    expect(changesOf(shown)).toEqual([kind === 'simulating' ? '1 DROP #2' : '1 DROP']);
  });

  test('a transfer that is only logged is no change', async () => {
    expect(changesOf(await review(trojan.call('gift')))).toEqual([]);
  });

  test('a transfer that takes another token is a danger, and the preview leads', async () => {
    const shown = await review(trojan.call('transfer', BOB, 1e6));
    expect([shown.headline, changesOf(shown)]).toEqual(['wants to call a contract', ['-7 USD']]);
    expect(warningsOf(shown)).toEqual(like(/^danger: .*does not mention/));
    expect(rowsOf(shown)['The call sends']).toBe('1 FREE');
  });

  test('an allowance under an unknown selector is judged all the same', async () => {
    expect(await warnings(gold.call('enrol', BOB))).toEqual(like(/^danger: .*not a contract/));
    expect(await warnings(gold.call('enrol', market.address))).toEqual([]);
  });

  test('a batch that fails halfway shows what stands', async () => {
    const calls = [
      usd.call('transfer', BOB, 1e6),
      market.call('refuse', 'sold out'),
      usd.call('transfer', BOB, 2e6),
    ];
    const shown = await review(...calls);
    expect(changesOf(shown)).toEqual(await minedChanges(calls));
    expect(warningsOf(shown)).toEqual(
      like('one after another', /^notice: Transaction 2 fails.*sold out/),
    );
  });

  test('a deployment is tried too', async () => {
    const shown = await review({ data: PREVIEW.Taxed.bytecode });
    expect([rowsOf(shown).Preview, warningsOf(shown)]).toEqual([
      expect.stringMatching(/Covers|Partial/),
      [],
    ]);
  });
});

describe('what could not be seen', () => {
  const expectUnknown = (shown) => {
    expect(rowsOf(shown).Preview).toBe('Failed. What this changes is unknown.');
    expect(warningsOf(shown)).toEqual(like(/^notice: .*there is no preview/));
  };

  test('with no access list, only listed and named tokens are seen, and it says so', async () => {
    front.intercept = NODE_KINDS.listless;
    const shown = await review(market.call('swap', usd.address, 10e6));
    expect(changesOf(shown)).toEqual(['-10 USD']);
    expect(rowsOf(shown).Preview).toMatch(/^Partial.*Other tokens/);
  });

  test.each(Object.keys(everyday))(
    'with no access list, %s of listed tokens is seen',
    async (name) => {
      front.intercept = NODE_KINDS.listless;
      const tokens = [listed(usd, 'USD'), listed(gold, 'GOLD')];
      const calls = everyday[name];
      const checked = await evm.checkTransactions(calls.map(readTransaction), {
        ...sender,
        tokens,
      });
      expect(changesOf(checked.review).sort()).toEqual((await minedChanges(calls)).sort());
    },
  );

  test.each(Object.keys(NODE_KINDS))('a %s node tells of a revert, once', async (kind) => {
    front.intercept = NODE_KINDS[kind];
    const { review: shown, refusal } = await check(market.call('refuse', 'sold out'));
    expect(warningsOf(shown)).toEqual(like(/^notice: The node expects this to fail.*sold out/));
    expect([refusal.code, rowsOf(shown).Preview]).toEqual([3, 'None, as it is expected to fail.']);
  });

  test('a node with neither keeps what the call says', async () => {
    front.intercept = NODE_KINDS.plain;
    const shown = await review(gold.call('transfer', BOB, 2e6));
    expectUnknown(shown);
    expect(changesOf(shown)).toEqual(['-2 GOLD']);
  });

  test('a node that ignores overrides is not taken for "no changes"', async () => {
    front.intercept = (method, params, pass) =>
      method === 'eth_call'
        ? anvil.rpc(method, ...params.slice(0, 2))
        : NODE_KINDS.overriding(method, params, pass);
    expectUnknown(await review(market.call('pull', usd.address, 1e6)));
  });

  test('a contract that refuses callers with code is not said to revert', async () => {
    front.intercept = NODE_KINDS.overriding;
    expectUnknown(await review(market.call('pullFromPeople', usd.address)));
  });

  test('a preview that never comes is given up in time for approve to arm within 5 s', async () => {
    const [simulated, overridden] = [Promise.withResolvers(), Promise.withResolvers()];
    front.intercept = (method, params, pass) => {
      if (method !== 'eth_simulateV1' && params.length <= 2) return pass();
      (method === 'eth_call' ? overridden : simulated).resolve();
      return new Promise(() => {});
    };
    // The clock moves only here, so a later deadline would leave the check waiting for ever.
    vi.useFakeTimers({ toFake: ['performance', 'setTimeout', 'clearTimeout'] });
    onTestFinished(() => vi.useRealTimers());
    const checking = check(market.call('pull', usd.address, 1e6));
    await simulated.promise;
    vi.advanceTimersByTime(3000);
    await overridden.promise;
    vi.advanceTimersByTime(2000 - ARMING_MS);
    const checked = await checking;
    expectUnknown(checked.review);
    expect(checked.steps).toHaveLength(1);
  });

  test('sending a whole balance to a contract waits for one preview', async () => {
    await anvil.rpc('anvil_setCode', BOB, '0x00');
    front.calls.length = 0;
    const { review: shown } = await checkSweep(evm, sender, { to: BOB }, undefined);
    expect(rowsOf(shown).Preview).toMatch(/^Covers/);
    expect(front.calls.filter(({ method }) => method === 'eth_simulateV1')).toHaveLength(1);
  });

  test('any answer to a trial gives a review that says it is unknown', async () => {
    const answers = fc.oneof(
      fc.jsonValue(),
      fc.constantFrom([{ calls: [] }], [{ calls: [{}, {}, {}] }], `0x${'00'.repeat(160)}`),
    );
    await fc.assert(
      fc.asyncProperty(answers, async (answer) => {
        front.intercept = (method, params, pass) =>
          method === 'eth_simulateV1' || params.length > 2 ? answer : pass();
        expectUnknown(await review(market.call('pull', usd.address, 1e6)));
      }),
      { numRuns: 20 },
    );
  });

  test('more logs than are followed leave a notice', async () => {
    expect(await warnings(trojan.call('flood'))).toEqual(like('more may change than is shown'));
  });
});

describe('warnings that need the node', () => {
  const NO_CODE = /^danger: .*not a contract/;

  test('an allowance of any size to an account, and not to a contract', async () => {
    expect(await warnings(usd.call('approve', BOB, 1))).toEqual(like(NO_CODE));
    expect(await warnings(usd.call('approve', BOB, MaxUint256))).toEqual(like(NO_CODE));
    expect(await warnings(usd.call('approve', BOB, 0))).toEqual([]);
    expect(await warnings(gold.call('approve', market.address, 5e6))).toEqual([]);
  });

  test('an EIP-7702 delegation is no code', async () => {
    await anvil.rpc('anvil_setCode', BOB, `0xef0100${market.address.slice(2)}`);
    expect(await warnings(usd.call('approve', BOB, 1))).toEqual(like(NO_CODE));
    await anvil.rpc('anvil_setCode', BOB, `0x600100${market.address.slice(2)}`);
    expect(await warnings(usd.call('approve', BOB, 1))).toEqual([]);
  });

  test("unlimited starts above the token's supply", async () => {
    const approve = (amount) => warnings(gold.call('approve', market.address, amount));
    expect(await approve(2000e6 + 1)).toEqual(like(/^notice: .*all of this token/));
    expect(await approve(2000e6)).toEqual([]);
  });

  test('an operator, and one item', async () => {
    const operator = (spender, isOn) => warnings(drop.call('setApprovalForAll', spender, isOn));
    expect(await operator(BOB, true)).toEqual(like(NO_CODE));
    expect(await operator(market.address, true)).toEqual(like(/^notice: .*every item/));
    expect(await operator(BOB, false)).toEqual([]);
    const one = await review(drop.call('approve', BOB, 1));
    expect([rowsOf(one)['May take'], one.limits, warningsOf(one)]).toEqual([
      '1 DROP #1',
      [],
      like(NO_CODE),
    ]);
    expect(await warnings(drop.call('approve', ZeroAddress, 1))).toEqual([]);
  });

  test('a spender that could not be checked is said to be so', async () => {
    front.intercept = (method, _params, pass) =>
      method === 'eth_getCode' ? Promise.reject(rpcError(-32000, 'busy')) : pass();
    expect(await warnings(usd.call('approve', BOB, 1))).toEqual(
      like(/^notice: The node did not say/),
    );
  });

  test('call data for an address with no code', async () => {
    const shown = await review({ to: BOB, value: '0x1', data: '0xabcdef01' });
    expect([rowsOf(shown).To, warningsOf(shown)]).toEqual([
      BOB,
      like(/^notice: .*no contract at its/),
    ]);
    expect(await warnings({ to: BOB, value: '0x1' })).toEqual([]);
    expect(await warnings(trojan.call('gift'))).toEqual([]);
  });

  test("a token with a listed one's symbol", async () => {
    await gold.send('rename', 'U\u0405D\u200b');
    expect(await warnings(market.call('swap', usd.address, 1e6))).toEqual(
      like(/^notice: .*calls itself USD/),
    );
    await gold.send('rename', 'USD.e');
    expect(await warnings(market.call('swap', usd.address, 1e6))).toEqual([]);
  });

  test("a fee far above the network's", async () => {
    const price = BigInt(await anvil.rpc('eth_gasPrice'));
    expect(await warnings({ to: BOB, gasPrice: hex(price * 11n) })).toEqual(
      like("times the network's"),
    );
    expect(await warnings({ to: BOB, gasPrice: hex(price * 3n) })).toEqual([]);
  });

  test('a permit to an account, to a contract, and with the node dead', async () => {
    const Permit = [
      { name: 'spender', type: 'address' },
      { name: 'value', type: 'uint256' },
    ];
    const permit = (spender) => {
      const domain = { verifyingContract: gold.address };
      const data = {
        types: { Permit },
        primaryType: 'Permit',
        domain,
        message: { spender, value: 2e6 },
      };
      return evm.checkSignable(
        { kind: 'typed-data', data: readTypedData(data, 4, 31337n) },
        sender,
      );
    };
    expect(warningsOf(await permit(BOB))).toEqual(like(NO_CODE));
    const exact = await permit(market.address);
    expect([rowsOf(exact)['May take'], warningsOf(exact)]).toEqual(['2 GOLD', []]);
    front.intercept = () => Promise.reject(HANG_UP);
    const blind = await permit(BOB);
    expect(rowsOf(blind)['May take']).toBe('2000000 base units of a token');
    expect(warningsOf(blind)).toEqual(like(/^notice: The node did not say/));
  });
});

test('a lowered allowance is what is shown, planned and mined', async () => {
  const asked = readTransaction(gold.call('approve', market.address, MaxUint256));
  const lowered = evm.sending.withAllowance(
    { ...asked, data: `${asked.data}c0ffee` },
    25n * 10n ** 6n,
  );
  const { review: shown, steps } = await evm.checkTransactions([lowered], sender);
  expect(rowsOf(shown)).toMatchObject({
    'May take': '25 GOLD',
    'The site asked for': 'Unlimited GOLD',
  });
  expect([shown.limits[0].most, warningsOf(shown)]).toEqual([MaxUint256, []]);
  expect(steps[0].plan.data).toBe(`${gold.call('approve', market.address, 25e6).data}c0ffee`);
  await mine({ to: gold.address, data: steps[0].plan.data });
  expect(await gold.read('allowance', ALICE, market.address)).toBe(25_000_000n);
});

test('any revert data gives a short reason', async () => {
  const data = fc.tuple(
    fc.constantFrom('0x', '0x08c379a0', '0x4e487b71'),
    fc.uint8Array({ maxLength: 200 }),
  );
  await fc.assert(
    fc.property(data, ([selector, bytes]) => {
      expect(
        inEnglish(failureReason({ data: selector + Buffer.from(bytes).toString('hex') })),
      ).toMatch(/^.{1,201}$/su);
    }),
  );
  expect(
    inEnglish(failureReason({ message: 'reverted', data: `0x4e487b71${'11'.padStart(64, '0')}` })),
  ).toContain('panic 0x11');
});

test("a custom error is named if it is a token's usual one, and else by its selector", async () => {
  expect(await warnings(gold.call('transfer', BOB, 1001e6))).toEqual(like('balance is too low.$'));
  expect(await warnings(market.call('pull', gold.address, 1))).toEqual(
    like('allowance is too low.$'),
  );
  const selector = id('ERC721NonexistentToken(uint256)').slice(0, 10);
  expect(await warnings(drop.call('transferFrom', ALICE, BOB, 9))).toEqual(
    like(`error ${selector}.$`),
  );
});

describe('the probe', () => {
  test('is what the pinned solc makes of its source', () => {
    expect(PROBE_CODE).toBe(compileProbe().code);
  });

  test('runs on a Byzantium chain', async () => {
    const old = await startAnvil(31337, ['--hardfork', 'byzantium']);
    const oldFront = await startFront(old);
    try {
      oldFront.intercept = NODE_KINDS.listless;
      // STOP, so that there is code to try.
      await old.rpc('anvil_setCode', BOB, '0x00');
      const aged = { ...network, rpcUrls: [oldFront.url], traits: ['legacy-fees'] };
      const payment = readTransaction({ to: BOB, value: ether('2') });
      const { review: shown } = await evm.checkTransactions([payment], {
        ...sender,
        network: aged,
      });
      expect([changesOf(shown), rowsOf(shown).Preview]).toEqual([
        ['-2 ETH'],
        expect.stringMatching(/^Partial/),
      ]);
    } finally {
      oldFront.close();
      old.close();
    }
  });
});
