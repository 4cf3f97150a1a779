// The family from check to block, against the stand-in indexer.

import 'fake-indexeddb/auto';
import * as fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { dogecoin as family } from '../../../../src/chains/dogecoin/family.ts';
import { NETWORKS } from '../../../../src/chains/dogecoin/networks.ts';
import { fundAtFee, fundAtRate, withChange } from '../../../../src/chains/dogecoin/select.ts';
import { formatAmount } from '../../../../src/model/amount.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { readFeeChoice } from '../../../../src/model/fees.ts';
import { checkSweep } from '../../../../src/pipeline/approvals/sweep.ts';
import { failure, startDogecoinNode } from '../../../support/nodes/dogecoin/node.ts';
import * as sdk from '../../../support/nodes/dogecoin/sdk.ts';
import * as keyed from '../../../support/unit/keys.ts';
import { asShown } from '../../../support/unit/reviews.ts';

const dogecoin = asShown(family);

// The clock stands still, and a wait for a turn at BlockCypher moves it on.
vi.mock('../../../../src/platform/node/failover.ts', async (original) => ({
  ...(await original()),
  sleep: async (ms: number) => vi.setSystemTime(Date.now() + ms),
}));
vi.useFakeTimers({ toFake: ['Date'] });
performance.now = () => Date.now();

const { ALICE, BOB, CAROL, DOGE } = sdk;
const [MAIN, TEST] = NETWORKS;
const { history } = dogecoin.assets;
let node, ledger, sender;

const useApi = (api: string) => {
  sender.network = { ...MAIN, rpcUrls: [node[`${api}Url`]] };
};

beforeEach(async () => {
  node = await startDogecoinNode();
  ({ ledger } = node);
  sender = { address: ALICE.address, pending: [] };
  useApi('blockbook');
});
afterEach(() => node.close());

const fund = (...coins: number[]) =>
  ledger.fund(
    ALICE.address,
    coins.map((doge) => Math.round(doge * DOGE)),
  );
const transfer = (doge: number, more = {}) => ({
  ...dogecoin.sending.transfer({ to: BOB.address, amount: BigInt(Math.round(doge * DOGE)) }),
  ...more,
});

function read({ review, steps, refusal, fees }) {
  return {
    ...{ plan: steps?.[0].plan, refusal: refusal?.message, fees },
    changes: review.changes.map(formatAmount),
    warnings: review.warnings.map(({ text }) => text),
    rows: Object.fromEntries(review.rows.map((row) => [row.label, row.text ?? row.address])),
  };
}
const check = async (transaction) => read(await dogecoin.checkTransactions([transaction], sender));
const sign = async (checking) => keyed.signPlan(dogecoin, (await checking).plan, sender, ALICE.key);

/** Gives what the ledger took, and what the wallet keeps. */
async function send(checking) {
  const signed = await sign(checking);
  await dogecoin.following.broadcast(signed, sender.network);
  const entry = ledger.entries.get(signed.hash);
  if (!entry.block) sender.pending.push(signed);
  return { signed, fee: entry.fee, outputs: sdk.outputsOf(entry.transaction), ...entry };
}

const stateOf = async ({ signed }) => (await dogecoin.following.status(signed, sender)).state;
const answering = (part: string, answer) => {
  node.intercept = (path, pass) => (path.includes(part) ? answer(pass) : pass());
};

/** Another wallet with the same phrase spends the coin. */
function spendElsewhere(source) {
  const psbt = sdk.psbtOf([source], [[CAROL.address, source.outs[0].value - DOGE / 100]]);
  ledger.accept(psbt.signAllInputs(ALICE.signer).finalizeAllInputs().extractTransaction().toHex());
}

describe.each(['blockbook', 'blockcypher'])('through %s', (api) => {
  beforeEach(() => useApi(api));

  test('a transfer is checked, sent, sent again and mined', async () => {
    node.pageSize = 1;
    for (const coin of [35, 1]) fund(coin);
    ledger.isMining = false;
    const shown = await check(transfer(1.23));
    expect(shown).toMatchObject({ changes: ['-1.23 DOGE'], warnings: [] });
    expect(shown.rows).toEqual({
      To: BOB.address,
      'Change, back to you': '33.76774 DOGE',
      'Network fee': '0.00226 DOGE',
    });
    node.pageSize = 1000;
    const sent = await send(shown);
    expect(sent.outputs).toEqual([
      [BOB.address, 123_000_000],
      [ALICE.address, 3_376_774_000],
    ]);
    const echo = await dogecoin.following.broadcast(sent.signed, sender.network).catch((e) => e);
    expect(dogecoin.following.judge(echo)).toBe('echo');
    expect(await stateOf(sent)).toBe('waiting');
    expect(await dogecoin.balance(sender)).toBe(3_476_774_000n);
    ledger.mine();
    expect(await dogecoin.following.status(sent.signed, sender)).toEqual({
      ...{ state: 'mined', succeeded: true },
      ...{ block: BigInt(ledger.height), blockHash: ledger.hashOf(ledger.height), fee: 226_000n },
    });
    const blockAt = (at) => dogecoin.following.blockAt(BigInt(at), sender.network);
    expect((await blockAt(ledger.height)).hash).toBe(ledger.hashOf(ledger.height));
    expect(await blockAt(ledger.height + 1)).toBeUndefined();
  });

  test('history is read page by page, and leaves out change', async () => {
    node.pageSize = 2;
    const [, second, third] = [fund(1), fund(2, 3), fund(4)];
    const outgoing = sdk.psbtOf(
      [third],
      [
        [BOB.address, DOGE],
        [ALICE.address, 2.99 * DOGE],
      ],
    );
    ledger.accept(
      outgoing.signAllInputs(ALICE.signer).finalizeAllInputs().extractTransaction().toHex(),
    );
    ledger.fund(ALICE.address, [DOGE], { isMined: false });
    const head = await history.head(sender.network);
    const found = await history.received([], sender, { from: head - 2n, to: head });
    expect(
      found.map(({ hash, block, amount }) => [hash, head - block, formatAmount(amount)]),
    ).toEqual([
      [third.getId(), 1n, '4 DOGE'],
      [second.getId(), 2n, '5 DOGE'],
    ]);
    for (const block of [head - 1n, 7n])
      expect(await history.timeOf(block, sender.network)).toBe(ledger.timeOf(Number(block)) * 1000);
    node.pageSize = 1000;
    expect(await dogecoin.accounts.sentCount(sender)).toBe(1n);
  });

  test('a dropped transaction is overtaken only once its rival is in a block', async () => {
    const source = fund(10);
    const sent = { signed: await sign(check(transfer(1))) };
    ledger.isMining = false;
    spendElsewhere(source);
    expect(await stateOf(sent)).toBe('unknown');
    await expect(dogecoin.following.broadcast(sent.signed, sender.network)).rejects.toThrow(
      'mempool-conflict',
    );
    ledger.mine();
    expect(await stateOf(sent)).toBe('overtaken');
  });
});

describe('the indexer', () => {
  test('is told apart by its answers, which name its chain', async () => {
    const other = await startDogecoinNode(sdk.TEST);
    const urls = [node.blockbookUrl, node.blockcypherUrl, other.blockbookUrl];
    expect(await Promise.all(urls.map(dogecoin.node.identify))).toEqual([
      MAIN.id,
      MAIN.id,
      TEST.id,
    ]);
    other.intercept = () => ({ name: 'BTC.main' });
    const network = { ...MAIN, rpcUrls: [other.blockcypherUrl] };
    await expect(dogecoin.balance({ ...sender, network })).rejects.toThrow('serves chain BTC.main');
    other.close();
  });

  test('of the test network is asked in its spelling', async () => {
    node.close();
    node = await startDogecoinNode(sdk.TEST);
    ({ ledger } = node);
    sender.network = { ...TEST, rpcUrls: [node.blockbookUrl] };
    fund(5);
    await send(check(transfer(2)));
    const bob = { ...sender, address: BOB.address };
    expect(await dogecoin.balance(bob)).toBe(200_000_000n);
    const [{ from }] = await history.received([], bob, { from: 0n, to: BigInt(ledger.height) });
    expect(from).toBe(ALICE.address);
  });

  test('of one kind stands in for one of the other that is limiting requests', async () => {
    fund(5);
    sender.network.rpcUrls.unshift(node.blockcypherUrl);
    answering('/addrs', () => {
      throw failure(429, 'Limits reached.', { 'retry-after': '60' });
    });
    expect((await send(check(transfer(2)))).block).toBe(ledger.height);
    expect(node.calls.filter((path) => path.startsWith('/addrs'))).toHaveLength(1);
  });

  test('BlockCypher gets 3 requests a second, under 100 in an hour of polling, and a send refreshes', async () => {
    useApi('blockcypher');
    fund(5);
    ledger.isMining = false;
    const start = Date.now();
    const { signed } = await send(check(transfer(2)));
    expect(Date.now() - start).toBeGreaterThanOrEqual(((node.calls.length - 1) * 1000) / 3);
    for (let second = 0; second < 3600; second += 4) {
      await dogecoin.following.status(signed, sender);
      vi.setSystemTime(Date.now() + 2000);
      if (second % 16 === 0) await dogecoin.balance(sender);
      vi.setSystemTime(Date.now() + 2000);
    }
    expect(node.calls.length).toBeLessThan(100);
    ledger.mine();
    vi.setSystemTime(Date.now() + 180_000);
    expect(await stateOf({ signed })).toBe('mined');
    await dogecoin.balance(sender);
    await send(check(transfer(1)));
    expect(await dogecoin.balance(sender)).toBe(BigInt(ledger.balanceOf(ALICE.address)));
  });

  test('a worker that starts again asks for nothing that the last one learnt', async () => {
    useApi('blockcypher');
    fund(1, 1);
    fund(1);
    ledger.isMining = false;
    const signed = await sign(check(transfer(2.5)));
    for (const waitMs of [0, 60_000]) {
      vi.setSystemTime(Date.now() + waitMs);
      await dogecoin.following.head(sender.network);
    }
    node.calls.length = 0;
    vi.resetModules();
    const { dogecoin: restarted } = await import('../../../../src/chains/dogecoin/family.ts');
    await restarted.following.head(sender.network);
    await restarted.checkTransactions([transfer(2.5)], sender);
    expect(node.calls).toEqual([expect.stringContaining('unspentOnly')]);
    ledger.accept(signed.raw);
  });

  test("BlockCypher's last requests of an hour are kept for a send, and for its broadcast", async () => {
    useApi('blockcypher');
    fund(5);
    const failures = [];
    const watch = (block) => dogecoin.following.blockAt(BigInt(block), sender.network);
    for (let block = 1; block < 120; block++)
      await watch(block).catch((error) => failures.push(error));
    expect(failures.at(0).message).toMatch(/kept for sending. Try again in 60 min/);
    const signed = await sign(check(transfer(1)));
    for (let count = 0; count < 30; count++) await check(transfer(1)).catch(() => {});
    await dogecoin.following.broadcast(signed, sender.network);
    expect([ledger.accepted.length, node.times.length <= 100]).toEqual([1, true]);
    vi.setSystemTime(Date.now() + 3_600_000);
    expect(await stateOf({ signed })).toBe('mined');
  });

  test('may write amounts past 2^53 as bare numbers', async () => {
    const held = 2n ** 53n + 1n;
    const bytes = sdk.madeUp([[ALICE.address, 0]]).toBuffer();
    bytes.writeBigUInt64LE(held, bytes.length - 38);
    const txid = sdk.bitcoin.crypto.hash256(bytes).reverse().toString('hex');
    const coin = `"tx_hash":"${txid}","tx_output_n":0,"value":${held},"block_height":1,"confirmations":9`;
    node.intercept = (path, pass) => {
      if (path.startsWith('/txs')) return { hex: bytes.toString('hex') };
      const listing = `{"final_balance":${held},"total_sent":0,"txrefs":[{${coin},"confirmed":"2024-01-01T00:00:00Z"}]}`;
      return path.startsWith('/addrs') ? listing : pass();
    };
    useApi('blockcypher');
    expect(await dogecoin.balance(sender)).toBe(held);
    const raw = Buffer.from((await sign(check(transfer(1)))).raw, 'hex');
    expect(raw.readBigUInt64LE(raw.length - 38)).toBe(held - 100_226_000n);
  });

  test.each([
    ['amount', 'utxo', (pass) => pass().map((coin) => ({ ...coin, value: `${2 * DOGE}` }))],
    ['output', 'utxo', (pass) => pass().map((coin) => ({ ...coin, vout: 1 }))],
    ['transaction', '/tx/', () => ({ hex: sdk.madeUp([[ALICE.address, 500 * DOGE]]).toHex() })],
    ['bytes', '/tx/', () => ({ hex: 'much hex' })],
  ])('is not believed about a false %s', async (_what, part, answer) => {
    fund(500);
    answering(part, answer);
    await expect(check(transfer(1))).rejects.toThrow('does not match transaction');
  });

  test("is not believed about another's coin", async () => {
    const txid = ledger.fund(BOB.address, [5 * DOGE]).getId();
    answering('utxo', () => [{ txid, vout: 0, value: `${5 * DOGE}`, confirmations: 1 }]);
    await expect(check(transfer(1))).rejects.toThrow('does not match transaction');
  });

  test('may list more than is read, which is said so that a smaller range is asked for', async () => {
    node.pageSize = 1;
    for (let count = 0; count < 6; count++) fund(1);
    const range = { from: 0n, to: BigInt(ledger.height) };
    await expect(history.received([], sender, range)).rejects.toThrow('too many');
  });

  test('any answer gives a value or a coded error', async () => {
    fund(5);
    const signed = await sign(check(transfer(1)));
    const names = ['balance', 'txid', 'value', 'vout', 'hex', 'confirmations', 'transactions'];
    const object = fc.dictionary(
      fc.constantFrom(...names),
      fc.oneof(fc.jsonValue(), fc.constant(signed.hash)),
    );
    await fc.assert(
      fc.asyncProperty(fc.oneof(fc.jsonValue(), object, fc.array(object)), async (reply) => {
        answering('/api/v2/', (pass) =>
          node.calls.at(-1).includes('index') ? pass() : JSON.stringify(reply),
        );
        const results = await Promise.allSettled([
          dogecoin.balance(sender),
          check(transfer(1)),
          dogecoin.following.status(signed, sender),
          history.received([], sender, { from: 0n, to: 9n }),
        ]);
        for (const { reason } of results.filter(({ status }) => status === 'rejected'))
          expect(reason).toBeInstanceOf(CodedError);
      }),
      { numRuns: 50 },
    );
  });
});

describe('fees and dust', () => {
  test('change under 0.01 DOGE goes to the fee', async () => {
    fund(1.01);
    const shown = await check(transfer(1));
    expect(shown.rows).toEqual({ To: BOB.address, 'Network fee': '0.01 DOGE' });
    expect(await send(shown)).toMatchObject({ fee: 1_000_000, outputs: [[BOB.address, DOGE]] });
  });

  test('a payment under 0.01 DOGE costs 0.01 more, and one under 0.001 is refused', async () => {
    fund(5);
    const shown = await check(transfer(0.001));
    expect(shown.warnings).toEqual([expect.stringContaining('0.01 DOGE more')]);
    expect(await send(shown)).toMatchObject({ fee: 1_226_000, block: ledger.height });
    await expect(check(transfer(0.00099999))).rejects.toThrow('dust');
  });

  test('a preset costs what it said, and a typed rate has bounds', async () => {
    fund(5);
    const { fees } = await check(transfer(1));
    expect(fees.presets.map(({ cost }) => formatAmount(cost))).toEqual([
      '0.00226 DOGE',
      '0.0113 DOGE',
    ]);
    const paid = async (choice) => {
      const { values } = readFeeChoice(choice, fees);
      return (await send(check(dogecoin.sending.withFees(transfer(1), values)))).fee;
    };
    expect(await paid({ speed: 'fast' })).toBe(1_130_000);
    expect(await paid({ typed: { rate: '0.02' } })).toBe(452_000);
    await expect(paid({ typed: { rate: '0.009' } })).rejects.toThrow('at least 0.01 DOGE/kB');
    await expect(paid({ typed: { rate: '2' } })).rejects.toThrow('at most 1 DOGE/kB');
  });

  test('tiny, unmined and newly minted coins stay, also when all is sent', async () => {
    fund(3, 4, 0.001);
    ledger.fund(ALICE.address, [20 * DOGE], { isMined: false });
    ledger.fund(ALICE.address, [100 * DOGE], { isReward: true });
    expect((await check(transfer(8))).refusal).toContain('can spend 7 DOGE');
    const shown = read(await checkSweep(dogecoin, sender, { to: BOB.address }, undefined));
    expect(shown.changes).toEqual(['-6.9966 DOGE']);
    expect(shown.warnings).toEqual([expect.stringContaining('120.001 DOGE stays')]);
    expect((await send(shown)).outputs).toEqual([[BOB.address, 699_660_000]]);
    ledger.height += 240;
    expect((await send(check(transfer(99)))).fee).toBe(226_000);
  });

  test('more coins than 100 kB holds are to be sent in parts', async () => {
    fund(...Array(700).fill(1));
    expect((await check(transfer(690))).refusal).toContain('in parts');
    expect((await check(transfer(1, { isSweep: true }))).refusal).toContain('in parts');
    expect((await check(transfer(600))).plan.coins).toHaveLength(601);
  });

  test('any choice of coins pays the rate, makes no dust and wastes none', async () => {
    const amounts = fc.bigInt(1_000_000n, 9_000_000n);
    const script = sdk.scriptOf(BOB.address).toString('hex');
    await fc.assert(
      fc.property(fc.array(amounts), fc.bigInt(1_000_000n, 30_000_000n), (held, amount) => {
        const coins = held.map((value, index) => ({ txid: '', index, amount: value }));
        const payments = [{ script, amount }];
        const funding = fundAtRate(coins, payments, 1000n);
        const feeOf = (inputs, outputs) => BigInt(10 + 148 * inputs + 34 * outputs) * 1000n;
        const all = held.reduce((sum, value) => sum + value, 0n);
        expect(Boolean(funding)).toBe(all >= amount + feeOf(held.length, 1));
        if (!funding) return;
        for (const chosen of [funding, fundAtFee(coins.slice(1), payments, funding.fee)]) {
          if (!chosen) continue;
          const outputs = withChange(payments, chosen, script);
          expect(chosen.fee).toBe(funding.fee);
          expect(chosen.fee).toBeGreaterThanOrEqual(feeOf(chosen.coins.length, outputs.length));
          expect(outputs.filter((output) => output.amount < 1_000_000n)).toEqual([]);
        }
        expect(funding.fee).toBeLessThan(feeOf(funding.coins.length, 2) + 1_000_000n);
      }),
      { numRuns: 500 },
    );
  });
});

describe('sends in a row', () => {
  beforeEach(() => {
    ledger.isMining = false;
  });

  test.each([
    ['another coin', [10, 20], false],
    ["the first one's change", [10], false],
    ['its change, once it is mined', [10], true],
  ])('both checked first, the second takes %s at the fee shown', async (_what, coins, isMining) => {
    ledger.isMining = isMining;
    fund(...coins);
    const shown = [await check(transfer(1)), await check(transfer(2))];
    expect(shown[1].plan.coins).toEqual(shown[0].plan.coins);
    const [first, second] = [await send(shown[0]), await send(shown[1])];
    expect([second.outputs[0], second.fee]).toEqual([[BOB.address, 2 * DOGE], 226_000]);
    expect(shown[1].rows['Network fee']).toBe('0.00226 DOGE');
    if (!isMining) expect(second.signed.nonce).toBeGreaterThan(first.signed.nonce);
    ledger.mine();
    expect(ledger.accepted.map(({ block }) => block > 0)).toEqual([true, true]);
  });

  test('coins are not picked twice while the indexer lags', async () => {
    fund(10);
    const before = await (await fetch(`${node.blockbookUrl}/api/v2/utxo/${ALICE.address}`)).text();
    answering('utxo', () => before);
    await send(check(transfer(1)));
    const shown = await check(transfer(1));
    expect(shown.warnings).toEqual([expect.stringContaining('change of a pending')]);
    expect((await send(shown)).outputs[1]).toEqual([ALICE.address, 799_548_000]);
  });

  test('nothing is signed if the coins that are left need a higher fee', async () => {
    fund(100, 3, 3);
    const shown = [await check(transfer(98)), await check(transfer(5))];
    await send(shown[0]);
    await expect(sign(shown[1])).rejects.toThrow('took the coins');
    expect((await send(check(transfer(5)))).fee).toBe(374_000);
  });

  test('a chain of change ends where nodes stop relaying', async () => {
    fund(100);
    for (let count = 0; count < 25; count++) await send(check(transfer(1)));
    expect((await check(transfer(1))).refusal).toContain('can spend 0 DOGE');
  });

  test('a child is overtaken with its parent, and not by it', async () => {
    const source = fund(10);
    const [parent, child] = [await send(check(transfer(1))), await send(check(transfer(1)))];
    ledger.entries.delete(child.txid);
    ledger.mine();
    expect(await stateOf(child)).toBe('unknown');
    ledger.entries.delete(parent.txid);
    spendElsewhere(source);
    ledger.mine();
    expect([await stateOf(parent), await stateOf(child)]).toEqual(['overtaken', 'overtaken']);
  });

  test('one that the node will not take gives up its coins, but only in plain sight', async () => {
    fund(10);
    const earlier = await check(transfer(2));
    const stuck = { ...(await sign(check(transfer(1)))), problem: { code: 0, message: 'no' } };
    sender.pending.push(stuck);
    await expect(sign(earlier)).rejects.toThrow('took the coins');
    const shown = await check(transfer(2));
    expect(shown.warnings).toEqual([expect.stringContaining('Only one of the two')]);
    const { txid } = await send(shown);
    ledger.mine();
    expect(await stateOf({ signed: stuck })).toBe('overtaken');
    const loss = await dogecoin.following.findLoss(stuck, sender);
    expect(loss).toEqual({ block: BigInt(ledger.height), by: txid });
  });

  test('if that one is mined while the review is open, no other coins are chosen', async () => {
    fund(10, 20);
    const stuck = { ...(await sign(check(transfer(1)))), problem: { code: 0, message: 'no' } };
    sender.pending.push(stuck);
    const shown = await check(transfer(1));
    expect(shown.warnings).toEqual([expect.stringContaining('Only one of the two')]);
    ledger.accept(stuck.raw);
    ledger.mine();
    sender.pending = [];
    await expect(sign(shown)).rejects.toThrow('took the coins');
  });

  test('the next spends a coin of one that was refused, though another would do', async () => {
    fund(2, 20);
    const refused = await sign(check(transfer(1)));
    sender.unsent = [refused];
    await send(check(transfer(5)));
    ledger.mine();
    expect(() => ledger.accept(refused.raw)).toThrow('inputs-spent');
  });

  test('the coins of one that was mined are not taken again from an indexer that is behind', async () => {
    fund(2, 20);
    const mined = await sign(check(transfer(1)));
    sender.mined = [mined];
    const next = await sign(check(transfer(1)));
    expect([mined, next].map(({ raw }) => ledger.accept(raw))).toEqual([mined.hash, next.hash]);
  });
});

describe('replacing by fee', () => {
  beforeEach(() => {
    ledger.isMining = false;
  });
  const replacing = ({ signed }, how = 'speed-up') =>
    check(dogecoin.replacement(signed, how, sender));

  test.for([
    ['from its change', [10], 1, 1],
    ['from another coin', [1.01, 20], 1, 2],
  ])('a speed-up pays the same, and the higher fee %s', async ([, coins, doge, inputs]) => {
    fund(...coins);
    const memo = '6a026869';
    const first = await send(check(transfer(doge, { memo })));
    const shown = await replacing(first);
    expect(shown.warnings).toEqual([expect.stringContaining('Only one of the two')]);
    const second = await send(shown);
    const third = await send(replacing(second));
    expect(third.outputs.slice(0, 2)).toEqual(first.outputs.slice(0, 2));
    expect(third.transaction.ins).toHaveLength(inputs);
    await expect(sign(shown)).rejects.toThrow('took the coins');
    ledger.mine();
    expect(await Promise.all([first, second, third].map(stateOf))).toEqual([
      'overtaken',
      'overtaken',
      'mined',
    ]);
  });

  test('the speed-up of a send of everything takes the rise from its amount, each time', async () => {
    fund(3, 4);
    let sent = await send(read(await checkSweep(dogecoin, sender, { to: BOB.address }, undefined)));
    fund(50);
    for (const _time of [1, 2]) {
      sent = await send(replacing(sent));
      expect(sent.outputs).toEqual([[BOB.address, 7 * DOGE - sent.fee]]);
    }
  });

  test('a cancellation brings the coins back, also after a steep fee', async () => {
    fund(10);
    const first = await send(check(transfer(1, { rate: 100_000n })));
    const shown = await replacing(first, 'cancel');
    const { outputs, fee } = await send(shown);
    expect([shown.changes, outputs]).toEqual([[], [[ALICE.address, 10 * DOGE - fee]]]);
  });

  test('no send rests on the change of either of the two', async () => {
    fund(10);
    await send(replacing(await send(check(transfer(1)))));
    expect((await check(transfer(1))).refusal).toContain('can spend 0 DOGE');
  });

  test('one whose change is being spent is not replaced, though its review was open', async () => {
    fund(10);
    const parent = await send(check(transfer(1)));
    const early = await replacing(parent);
    const child = await send(check(transfer(2)));
    await expect(sign(early)).rejects.toThrow('Speed up that one');
    expect((await replacing(parent)).refusal).toContain('Speed up that one');
    expect((await send(replacing(child))).outputs[0]).toEqual([BOB.address, 2 * DOGE]);
  });

  test('one that is mined meanwhile is not paid again', async () => {
    fund(10, 20);
    const shown = await replacing(await send(check(transfer(1))));
    sender.pending = [];
    await expect(sign(shown)).rejects.toThrow('took the coins');
  });

  test("a site's PSBT is not replaced", async () => {
    const psbt = sdk.psbtOf([fund(10)], [[BOB.address, 9.99 * DOGE]], { sequence: 0 });
    const sent = await send(check({ kind: 'psbt', psbt: psbt.toBase64(), signs: [0] }));
    expect(() => replacing(sent)).toThrow('cannot be replaced');
  });
});

describe('a PSBT to broadcast', () => {
  const request = (psbt) => ({ kind: 'psbt', psbt: psbt.toBase64(), signs: [0] });

  test("is finalized as by bitcoinjs, and change that rests on another's coin waits", async () => {
    ledger.isMining = false;
    const sources = [fund(10), ledger.fund(BOB.address, [5 * DOGE])];
    const psbt = sdk.psbtOf(sources, [
      [CAROL.address, 6 * DOGE],
      [ALICE.address, 8.99 * DOGE],
    ]);
    psbt.signInput(1, BOB.signer);
    const shown = [await check(request(psbt)), await check(request(psbt))];
    const { signed, txid } = await send(shown[0]);
    expect((await check(request(psbt))).refusal).toContain('spends the same coins');
    await expect(sign(shown[1])).rejects.toThrow('took the coins');
    expect((await check(transfer(1))).refusal).toContain('can spend 0 DOGE');
    psbt.signInput(0, ALICE.signer).finalizeAllInputs();
    expect(signed.result).toEqual({ psbt: psbt.toBase64(), txid });
  });

  test('is refused if no node would pass it on', async () => {
    const psbt = sdk.psbtOf([fund(10)], [[BOB.address, 10 * DOGE - 19_199]]);
    expect((await check(request(psbt))).refusal).toContain('0.000192 DOGE');
  });
});
