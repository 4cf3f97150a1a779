// Neo with a node: checks, sends, outcomes, assets and a dApp's reads.

import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { neo as family } from '../../../../src/chains/neo/family.ts';
import { KNOWN_TOKENS } from '../../../../src/chains/neo/known-tokens.ts';
import { NETWORKS } from '../../../../src/chains/neo/networks.ts';
import { decodeSigned, encodeTransaction } from '../../../../src/chains/neo/raw-transaction.ts';
import { formatAmount } from '../../../../src/model/amount.ts';
import { checkSweep } from '../../../../src/pipeline/approvals/sweep.ts';
import { rivalry } from '../../../../src/pipeline/outbox/rivals.ts';
import { NodeError } from '../../../../src/platform/node/json-rpc.ts';
import { CALL_PRICE, FAKE_GAS, GOLD, KITTIES, SHOP } from '../../../support/nodes/neo/ledger.ts';
import { lacking, startNeoNode } from '../../../support/nodes/neo/node.ts';
import * as sdk from '../../../support/nodes/neo/sdk.ts';
import { rpcError } from '../../../support/system/server.ts';
import * as keyed from '../../../support/unit/keys.ts';
import { asShown, inEnglish } from '../../../support/unit/reviews.ts';
import conflicting from '../../../vectors/neo-conflicts.json' with { type: 'json' };

const neo = asShown(family);

const { ALICE, BOB, CAROL, GAS, NEO, ONE_GAS, transferCall } = sdk;
const { methods } = neo.peer;
let node, network, sender, view;

beforeAll(async () => {
  node = await startNeoNode();
  network = { ...NETWORKS[0], rpcUrls: [`${node.url}/secret-key?token=secret`] };
  sender = { network, address: ALICE.address, publicKey: ALICE.publicKey, pending: [] };
  view = { network, accounts: [ALICE], linkParameters: { wccv: '3' } };
});
beforeEach(() => node.reset());
afterAll(() => node.close());

const check = (params, method = 'invokeFunction') =>
  neo.checkTransactions([methods[method].ask(params, view).transaction], sender);
const own = (amount, token?) =>
  neo.sending.transfer({ to: BOB.address, amount, token }, ALICE.address);
const checkOwn = (...args) => neo.checkTransactions([own(...args)], sender);
const sign = ({ steps }, from = sender) => keyed.signPlan(neo, steps[0].plan, from, ALICE.key);
async function send(checked, from = sender) {
  const signed = await sign(checked, from);
  await neo.following.broadcast(signed, from.network);
  return signed;
}
const statusOf = (signed) => neo.following.status(signed, sender).then(inEnglish);
const changesOf = ({ review }) => review.changes.map(formatAmount);
const rowOf = ({ review }, label) => review.rows.find((row) => row.label === label)?.text;
const warningsOf = ({ review }) => review.warnings.map(({ level, text }) => `${level}: ${text}`);
const pay = (amount = ONE_GAS, more = {}, token = GAS) => ({
  invocations: [transferCall(token, ALICE.address, BOB.address, amount)],
  ...more,
});
const dappkit = (account = ALICE) =>
  sdk.NeonInvoker.init({ rpcAddress: node.url, account: account.sdk });

describe("the wallet's own sends", () => {
  test('GAS arrives, and costs exactly the fee that was shown', async () => {
    const checked = await checkOwn(ONE_GAS);
    const count = node.count;
    const signed = await send(checked);
    const fee = 99n * ONE_GAS - node.held(GAS, ALICE);
    expect(node.held(GAS, BOB)).toBe(ONE_GAS);
    expect(rowOf(checked, 'Total fee')).toBe(formatAmount({ ...network.coin, value: fee }));
    expect(await statusOf(signed)).toEqual({
      state: 'mined',
      succeeded: true,
      block: BigInt(count),
      fee,
    });
    const { transaction } = node.mined.get(signed.hash);
    expect(transaction.validUntilBlock).toBe(count + 500);
    expect(transaction.script.toBigEndian()).toMatch(/39$/);
  });

  test('NEO and an added token go in their own units', async () => {
    const { tokens } = await neo.assets.findToken({ address: GOLD.slice(2) }, sender);
    const all = [await checkOwn(7n, KNOWN_TOKENS[0]), await checkOwn(2_500_000n, tokens[0])];
    expect(all.map(changesOf)).toEqual([['-7 NEO'], ['-2.5 GOLD']]);
    for (const checked of all) await send(checked);
    expect([node.held(NEO, BOB), node.held(GOLD, BOB)]).toEqual([7n, 2_500_000n]);
  });

  test.for([undefined, { priority: 100_000n }])('send-all leaves nothing, at %o', async (fees) => {
    const signed = await send(await checkSweep(neo, sender, { to: BOB.address }, fees));
    const { succeeded, fee } = await statusOf(signed);
    expect([succeeded, node.held(GAS, ALICE)]).toEqual([true, 0n]);
    expect(node.held(GAS, BOB)).toBe(100n * ONE_GAS - fee);
  });

  test('a preset costs what it says', async () => {
    const { presets } = (await checkOwn(1n)).fees;
    for (const { values, cost } of presets) {
      const checked = await neo.checkTransactions([neo.sending.withFees(own(1n), values)], sender);
      expect((await statusOf(await send(checked))).fee).toBe(cost.value);
    }
    expect(presets[1].cost.value - presets[0].cost.value).toBe(100_000n);
  });

  test('an amount that leaves nothing for the fee is refused, though its dry run passes', async () => {
    expect((await checkOwn(100n * ONE_GAS)).refusal.message).toMatch(
      /needs 100\.02\d+ GAS.*holds 100 GAS/,
    );
    node.fund(GAS, ALICE, 0n);
    expect((await checkOwn(1n, KNOWN_TOKENS[0])).refusal.message).toMatch('holds 0 GAS');
  });

  test("a token's contract and the zero address are told from accounts", () => {
    const kind = (hash, token?) =>
      neo.sending.recipient(sdk.wallet.getAddressFromScriptHash(hash.slice(2)), token).is;
    const found = [kind(NEO), kind(GOLD, { address: GOLD }), kind(`0x${'0'.repeat(40)}`)];
    expect([...found, kind(BOB.scriptHash)]).toEqual(['token', 'token', 'zero', undefined]);
  });
});

describe('outcomes', () => {
  test('a node that does not know a mined transaction does not make it expired', async () => {
    const block = BigInt(node.count);
    const signed = await send(await checkOwn(1n));
    node.count += 600;
    const unknown = () => Promise.reject(rpcError(-103, 'Unknown transaction'));
    node.overrides = { gettransactionheight: unknown, getapplicationlog: unknown };
    expect(await neo.following.findLoss(signed, sender)).toEqual({ block, by: signed.hash });
    node.overrides.getblock = () => Promise.reject(rpcError(-101, 'No such block'));
    expect(await neo.following.findLoss(signed, sender)).toBeUndefined();
  });

  test('the next transaction rules out one that was refused', async () => {
    const refused = await sign(await checkOwn(1n));
    const checked = await neo.checkTransactions([own(1n)], { ...sender, unsent: [refused] });
    expect(rivalry(neo.following)(await send(checked), refused)).toBe(true);
    const refusal = await neo.following.broadcast(refused, network).catch((error) => error);
    expect([neo.following.judge(refusal), node.held(GAS, BOB)]).toEqual(['refusal', 1n]);
  });

  test('the attribute for that is written as in one that neo-go took', () => {
    const bytes = Buffer.from(conflicting.raw, 'base64').toString('hex');
    const { payer, hash, ...raw } = decodeSigned(bytes);
    expect([hash, raw.conflicts]).toEqual([conflicting.hash, [conflicting.replaces]]);
    const signers = [{ account: payer, scopes: 0x80 }];
    expect(encodeTransaction({ ...raw, signers })).toBe(bytes);
  });

  test('a dropped transaction can be sent again until it expires', async () => {
    node.isMining = false;
    const signed = await send(await checkOwn(1n));
    const echo = await neo.following.broadcast(signed, network).catch((error) => error);
    expect(neo.following.judge(echo)).toBe('echo');
    const states = [(await statusOf(signed)).state];
    node.pool.clear();
    for (const blocks of [500, 1]) {
      node.count += blocks;
      states.push((await statusOf(signed)).state);
    }
    expect(states).toEqual(['waiting', 'unknown', 'overtaken']);
    expect(await neo.following.findLoss(signed, sender)).toEqual({ block: BigInt(node.count - 1) });
    await expect(neo.following.broadcast(signed, network)).rejects.toThrow('Expired');
  });

  test("a node's trouble is not taken for expiry, nor a lack of logs for a lost transaction", async () => {
    const signed = await send(await checkOwn(1n));
    node.count += 500;
    node.overrides.getapplicationlog = lacking;
    expect(await statusOf(signed)).toMatchObject({
      state: 'mined',
      problem: expect.stringContaining('keeps no logs'),
    });
    node.overrides.gettransactionheight = () => {
      throw rpcError(-32603, 'Internal error');
    };
    await expect(statusOf(signed)).rejects.toMatchObject({ why: 'down' });
  });

  test('a transfer fails if its funds went meanwhile, whether it aborts or returns false', async () => {
    const all = [await checkOwn(50n, KNOWN_TOKENS[0]), await check(pay(50n, {}, NEO))];
    node.fund(NEO, ALICE, 1n);
    const problems = [];
    for (const checked of all) problems.push(await statusOf(await send(checked)));
    expect(problems).toMatchObject([
      { succeeded: false, problem: 'It failed: the token declined the transfer.' },
      { succeeded: false, problem: 'It failed: the token declined the transfer.' },
    ]);
  });

  test('two transactions with one Neo nonce are no rivals', async () => {
    const first = await checkOwn(1n);
    const second = await checkOwn(2n);
    second.steps[0].plan.nonce = first.steps[0].plan.nonce;
    expect((await send(first)).nonce).not.toBe((await send(second)).nonce);
    expect(node.held(GAS, BOB)).toBe(3n);
  });
});

describe("a dApp's transactions", () => {
  const buy = (signers) => ({
    invocations: [
      {
        scriptHash: SHOP,
        operation: 'buy',
        args: [
          { type: 'Hash160', value: ALICE.address },
          { type: 'Integer', value: '300000000' },
        ],
      },
    ],
    signers,
  });

  test('the dry run shows what a contract moves, and names each token', async () => {
    const checked = await check(buy([{ scopes: 'CustomContracts', allowedContracts: [GAS] }]));
    expect(changesOf(checked)).toEqual(['-3 GAS', '300 GOLD']);
    expect(rowOf(checked, 'Token GOLD')).toBe(GOLD);
    expect(rowOf(checked, 'Dry run')).toMatch('The real run can differ');
    expect((await statusOf(await send(checked))).succeeded).toBe(true);
  });

  test('a FAULT is refused, unless the dApp sets the fee, and then it is a notice', async () => {
    expect((await check(buy())).refusal.message).toMatch('(FAULT): Not paid.');
    const forced = await check({ ...buy(), systemFeeOverride: 5_000_000 });
    expect(warningsOf(forced)).toEqual([expect.stringMatching(/^notice.*still costs its fee/)]);
    expect((await statusOf(await send(forced))).problem).toBe('It failed: Not paid.');
  });

  test('a token named GAS is marked, and one that declines is noticed', async () => {
    const checked = await check(pay(ONE_GAS, {}, FAKE_GAS));
    expect(checked.review.headline).toBe('wants to send a token');
    expect(changesOf(checked)).toEqual(['-1 GAS (not the real one)']);
    expect(warningsOf(checked)).toEqual([expect.stringContaining('declined')]);
  });

  test.for([
    {},
    { extraSystemFee: 1000, extraNetworkFee: 20_000 },
    { systemFeeOverride: 2_000_000, networkFeeOverride: 3_000_000, extraNetworkFee: 5 },
    { signers: [{ scopes: 1 }, { scopes: 0, account: BOB.scriptHash }] },
  ])("the fees are dappkit's, with %j", async (more) => {
    const expected = await (await dappkit()).calculateFee(pay(1n, more));
    expect(await methods.calculateFee.answer(pay(1n, more), view)).toEqual(expected);
    const checked = await check(pay(1n, more), 'signTransaction');
    expect(rowOf(checked, 'Total fee')).toBe(`${expected.total} GAS`);
  });

  test('a fee that is too low or far too high is caught', async () => {
    expect((await check(pay(1n, { networkFeeOverride: 1 }))).refusal.message).toMatch('less than');
    const low = await check(pay(1n, { systemFeeOverride: `${CALL_PRICE - 1n}` }));
    expect(warningsOf(low)).toEqual([expect.stringMatching(/^notice.*to fail.*too low/)]);
    const high = await check(pay(1n, { extraSystemFee: 2e8 }));
    expect(warningsOf(high)).toEqual([expect.stringMatching(/^danger.*times the network's/)]);
  });

  const both = [BOB, ALICE].map(({ scriptHash }) => ({ scopes: 1, account: scriptHash }));

  test('what we sign first, dappkit signs second and sends', async () => {
    node.fund(GAS, BOB, ONE_GAS);
    const params = pay(5n, { signers: both });
    expect((await check(params)).refusal.message).toMatch(`signature of ${BOB.address}`);
    const { raw, hash } = await sign(await check(params, 'signTransaction'));
    const built = methods.signTransaction.reply(raw, params);
    expect(await (await dappkit(BOB)).invokeFunction(built)).toBe(hash);
    expect(node.held(GAS, ALICE)).toBe(100n * ONE_GAS - 5n);
  });

  test('what dappkit signs first, we send unchanged, once and in time', async () => {
    node.fund(GAS, BOB, ONE_GAS);
    const build = async () => (await dappkit(BOB)).signTransaction(pay(5n, { signers: both }));
    const [built, late] = [await build(), await build()];
    const checked = await check(built);
    expect(checked.fees.fields).toEqual([]);
    const signed = await send(checked);
    expect(signed.hash).toBe(`0x${sdk.sdkTransaction(built).hash()}`);
    expect(await statusOf(signed)).toMatchObject({ succeeded: true, fee: undefined });
    expect((await check(built)).refusal.message).toBe('It has been sent already.');
    node.count += 100;
    expect((await check(late)).refusal.message).toMatch('expired');
  });

  test('a contract signs with an empty witness', async () => {
    const checked = await check(pay(5n, { signers: [{}, { scopes: 1, account: SHOP }] }));
    expect((await statusOf(await send(checked))).succeeded).toBe(true);
  });

  test('a read never names the path or query of the node, and a dead URL is passed over', async () => {
    const dead = await startNeoNode();
    dead.close();
    const rpcUrls = [dead.url, ...network.rpcUrls];
    expect(
      await methods.getNetworkVersion.answer({}, { network: { ...network, rpcUrls } }),
    ).toEqual({
      ...{ useragent: '/Stand-in/', protocol: { network: sdk.MAINNET, ...node.protocol } },
      rpcAddress: node.url,
    });
  });
});

describe('networks', () => {
  test('a node with another magic is asked for nothing else', async () => {
    const other = await startNeoNode(sdk.TESTNET);
    for (const at of [0, 2]) {
      const wrong = { ...sender, network: { ...NETWORKS[at], rpcUrls: [other.url] } };
      await expect(neo.balance(wrong)).rejects.toThrow('serves chain testnet');
    }
    other.close();
    expect(other.calls.map(({ method }) => method)).toEqual(['getversion', 'getversion']);
  });

  test("a private network signs with its node's magic, but never with a public one", async () => {
    const other = await startNeoNode(1234);
    const there = { ...sender, network: { ...NETWORKS[2], rpcUrls: [other.url] } };
    await send(await neo.checkTransactions([own(5n)], there), there);
    expect(other.held(GAS, BOB)).toBe(5n);
    other.magic = sdk.MAINNET;
    await expect(neo.checkTransactions([own(5n)], there)).rejects.toThrow('a public network');
    other.close();
  });
});

describe('assets', () => {
  const find = (address) => neo.assets.findToken({ address }, sender);

  test('balances, with a gap for what is no token, and unclaimed GAS', async () => {
    const tokens = [NEO, SHOP, GOLD].map((address) => ({ address }));
    expect(await neo.assets.balances(tokens, sender)).toEqual([50n, undefined, 9_000_000n]);
    expect(await neo.assets.locked(sender)).toEqual([]);
    node.fund('unclaimed', ALICE, 42n);
    expect(await neo.assets.locked(sender)).toMatchObject([{ value: 42n }]);
  });

  test.for([
    [GAS, 'it is the coin'],
    [SHOP, 'no NEP-17 token'],
    [KITTIES, 'NEP-11 collection'],
    ['0x1234', 'expected 20 bytes'],
  ])('%s cannot be added', ([address, message]) => expect(find(address)).rejects.toThrow(message));

  const { history } = neo.assets;
  const gift = (contract, block, from?) => ({
    ...{ contract, from, to: ALICE.scriptHash, amount: 5n, block },
    hash: `0x${'ab'.repeat(32)}`,
  });

  test('received history has the coin and listed tokens, to the last block of its range', async () => {
    node.transfers = [
      gift(GAS, 10),
      gift(FAKE_GAS, 15),
      gift(NEO, 20, BOB.scriptHash),
      gift(GAS, 21),
    ];
    const found = await history.received([KNOWN_TOKENS[0]], sender, { from: 10n, to: 20n });
    expect(found.map(({ block, from, amount }) => [block, from, formatAmount(amount)])).toEqual([
      [10n, undefined, '0.00000005 GAS'],
      [20n, BOB.address, '5 NEO'],
    ]);
  });

  test('a list that was cut short asks for fewer blocks, and a node with none says so', async () => {
    node.transfers = Array.from({ length: 1001 }, (_, at) => gift(GAS, at % 2));
    const read = () => history.received([], sender, { from: 0n, to: 1n });
    await expect(read()).rejects.toBeInstanceOf(NodeError);
    node.overrides.getnep17transfers = lacking;
    await expect(read()).rejects.toMatchObject({
      code: 4200,
      message: expect.stringContaining('keeps no list'),
    });
  });

  test('a scan finds an account that was emptied, or that holds only NEO', async () => {
    const isUsed = async ({ address }) => (await neo.accounts.sentCount({ network, address })) > 0n;
    node.transfers = [{ ...gift(GAS, 3, BOB.scriptHash) }];
    expect([await isUsed(BOB), await isUsed(CAROL)]).toEqual([true, false]);
    node.overrides.getnep17transfers = lacking;
    expect([await isUsed(ALICE), await isUsed(CAROL)]).toEqual([true, false]);
  });
});
