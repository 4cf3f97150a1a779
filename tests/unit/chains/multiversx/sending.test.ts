// The wallet's own sends, tokens and history, against the stand-in API.

import * as fc from 'fast-check';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { receivedIn } from '../../../../src/chains/multiversx/assets.ts';
import { multiversx as family } from '../../../../src/chains/multiversx/family.ts';
import { NETWORKS } from '../../../../src/chains/multiversx/networks.ts';
import { checkSweep } from '../../../../src/pipeline/approvals/sweep.ts';
import { NodeError } from '../../../../src/platform/node/json-rpc.ts';
import * as mvx from '../../../support/nodes/multiversx/node.ts';
import * as keyed from '../../../support/unit/keys.ts';
import { asShown, inEnglish } from '../../../support/unit/reviews.ts';

const multiversx = asShown(family);

const { ALICE, BOB, CONTRACT, EGLD, GOLD, ART } = mvx;
const { sending, assets } = multiversx;
let node, network, sender;

beforeEach(async () => {
  node = await mvx.startMultiversxNode('D');
  network = { ...NETWORKS[1], rpcUrls: [node.url] };
  sender = { network, address: ALICE.address, pending: [] };
});
afterEach(() => node.close());

const draft = (amount, token?, to = BOB.address) =>
  sending.transfer({ to, amount, token }, ALICE.address);
const check = (one) => multiversx.checkTransactions([one], sender);
const find = async (address, tokenId?) =>
  (await assets.findToken({ address, tokenId }, sender)).tokens[0];
const status = (signed) => multiversx.following.status(signed, sender).then(inEnglish);
const sign = ({ steps }) => keyed.signPlan(multiversx, steps[0].plan, sender, ALICE.key);

async function send(checked) {
  const signed = await sign(await checked);
  await multiversx.following.broadcast(signed, network);
  if (node.isPaused) sender.pending.push(signed);
  return signed;
}

test('the coin, a token and an item arrive, with the gas that the SDK gives each', async () => {
  const sends = [
    [draft(EGLD), [], { nativeAmount: EGLD }],
    [draft(5n, await find(GOLD)), [[GOLD, 0n, 5n]]],
    [draft(2n, await find(`${ART}-0a`)), [[ART, 10n, 2n]]],
  ];
  for (const [one, tokens, options] of sends) {
    const signed = await send(check(one));
    const { gasLimit } = await mvx.sdkTransfer(BOB.address, tokens, options);
    expect(node.transactions.get(signed.hash).gasLimit).toBe(gasLimit);
    expect(await status(signed)).toMatchObject({ state: 'mined', succeeded: true });
  }
  expect(node.accounts[BOB.address]).toEqual({ nonce: 0n, EGLD, [GOLD]: 5n, [`${ART}-0a`]: 2n });
});

test('sending all leaves nothing, at any price', async () => {
  const signed = await send(
    checkSweep(multiversx, sender, { to: BOB.address }, { gasPrice: 3n * 10n ** 9n }),
  );
  expect(node.accounts[ALICE.address].EGLD).toBe(0n);
  expect((await status(signed)).fee).toBe(150_000n * 10n ** 9n);
});

test('pending sends take the next nonces, and count against the balance', async () => {
  node.isPaused = true;
  const sent = [await send(check(draft(6n * EGLD))), await send(check(draft(EGLD)))];
  expect(sent.map(({ nonce }) => nonce)).toEqual([7n, 8n]);
  expect(await status(sent[1])).toEqual({ state: 'waiting' });
  expect((await check(draft(3n * EGLD))).refusal.message).toBe(
    'With its fee this takes 3.00005 EGLD, and the account has 2.9999 EGLD after its pending transactions.',
  );
});

test.each([
  ['speed-up', 9n * EGLD],
  ['cancel', undefined],
])('a %s outbids the pending transaction', async (how, arrives) => {
  node.isPaused = true;
  const first = await send(check(draft(9n * EGLD)));
  const replacement = multiversx.replacement(first, how, sender);
  const checked = await check(replacement);
  const second = await send(checked);
  await expect(sign(checked)).rejects.toThrow('Another transaction took nonce 7');
  node.runPool();
  expect([(await status(first)).state, (await status(second)).state]).toEqual([
    'overtaken',
    'mined',
  ]);
  expect(await multiversx.following.findLoss(first, sender)).toEqual({
    block: 9n,
    by: second.hash,
  });
  expect(node.accounts[BOB.address]?.EGLD).toBe(arrives);
  expect((await check(replacement)).refusal.message).toContain('already');
});

test('a guarded account is refused, as the network would hold its send for good', async () => {
  const checked = await check(draft(1n));
  node.guarded.add(ALICE.address);
  expect((await check(draft(1n))).refusal.message).toContain('guardian');
  expect(await status(await send(checked))).toEqual({ state: 'waiting' });
  node.failing = /guardian-data/;
  await expect(check(draft(1n))).rejects.toThrow('observer');
});

test('a transfer to another shard is pending, and not received, until it arrives', async () => {
  const { address } = [BOB, mvx.CAROL].find(
    (one) => mvx.shardOf(one.address) !== mvx.shardOf(ALICE.address),
  );
  node.holdsArrivals = true;
  const signed = await send(check(draft(6n * EGLD, undefined, address)));
  const range = { from: 0n, to: await assets.history.head(network) };
  const seen = async () => [
    (await status(signed)).state,
    (await assets.history.received([], { network, address }, range)).length,
  ];
  expect(await seen()).toEqual(['waiting', 0]);
  // It has left the balance, and is not counted against it a second time.
  sender.pending.push(signed);
  expect((await sign(await check(draft(3n * EGLD)))).nonce).toBe(8n);
  node.arrive();
  expect(await seen()).toEqual(['mined', 1]);
});

test('a failure that the index lacks has its reason in its logs', async () => {
  const topics = ['', Buffer.from('sending value to non payable contract').toString('base64')];
  node.transactions.set('ab', {
    status: 'fail',
    logs: { events: [{ identifier: 'signalError', topics }] },
  });
  expect((await status({ hash: 'ab' })).problem).toContain('non payable');
});

test("the API's empty list of tokens is believed only if the chain's node agrees", async () => {
  const tokens = [await find(GOLD), await find(ART, 10n)];
  expect(await assets.balances(tokens, { network, address: BOB.address })).toEqual([0n, 0n]);
  node.failing = /tokens/;
  expect(await assets.balances(tokens, sender)).toEqual([250_000_000n, 3n]);
  node.failing = /tokens|esdt/;
  await expect(assets.balances(tokens, sender)).rejects.toThrow('observer');
});

test('a gateway is told from an API', async () => {
  node.isGateway = true;
  await expect(multiversx.node.identify(node.url)).rejects.toThrow('is a gateway');
});

test('a note that an older API decodes as a transfer of tokens brings only its coin', async () => {
  const gold = await find(GOLD);
  await send(check(draft(5n, gold)));
  const forged = { ...node.transfers[0], value: '1', data: btoa('relayedTx@7b7d') };
  const found = receivedIn(forged, [gold], { network, address: BOB.address });
  expect(found.map(({ amount }) => amount)).toEqual([{ ...network.coin, value: 1n }]);
});

test('a note is shown and paid for, also when all is sent', async () => {
  const note = 'für bob@example.org';
  const checked = await checkSweep(multiversx, sender, { to: BOB.address, note }, undefined);
  expect(checked.review.rows).toContainEqual({ label: 'Note', message: note });
  const { data } = node.transactions.get((await send(checked)).hash);
  expect([Buffer.from(data, 'base64').toString(), node.accounts[ALICE.address].EGLD]).toEqual([
    note,
    0n,
  ]);
});

test.for([
  ['ESDTTransfer@474f4c442d316132623363@05', BOB.address, 'as an order'],
  ['relayedTx@7b7d', BOB.address, 'as an order'],
  ['claim', CONTRACT, 'as a call'],
  ['ClaimDeveloperRewards', ALICE.address, 'as a call'],
  ['é'.repeat(501), BOB.address, '1000 bytes'],
])('a note that would be run, or is too long, is refused (%#)', ([note, to, cause]) => {
  expect(() => sending.transfer({ to, amount: 1n, note }, ALICE.address)).toThrow(cause);
});

test('a failure is foreseen, and reported with its cause', async () => {
  node.frozen.add(GOLD);
  const checked = await check(draft(1n, await find(GOLD)));
  expect(checked.review.warnings).toEqual([
    { level: 'notice', text: expect.stringContaining('paused') },
  ]);
  expect(await status(await send(checked))).toMatchObject({
    succeeded: false,
    problem: 'It failed: esdt token is paused.',
  });
  expect((await check(draft(1n, undefined, CONTRACT))).review.warnings[1].text).toContain(
    'non payable',
  );
});

test('an API of another chain is not believed', async () => {
  const mainnet = { ...NETWORKS[0], rpcUrls: [node.url] };
  await expect(multiversx.balance({ ...sender, network: mainnet })).rejects.toThrow(
    'serves chain D, not 1',
  );
});

test('a scan asks once for an account', async () => {
  const use = await Promise.all([
    multiversx.balance(sender),
    multiversx.accounts.sentCount(sender),
  ]);
  expect(use).toEqual([10n * EGLD, 7n]);
  expect(node.paths.filter((path) => path.startsWith('/accounts'))).toHaveLength(1);
});

test('a token is found by its identifier, and an unregistered one keeps all of it as its symbol', async () => {
  expect(await find('gold-1A2B3C')).toMatchObject({ address: GOLD, symbol: 'GOLD', decimals: 6 });
  expect((await find('USDC-000bad')).symbol).toBe('USDC-000bad');
  expect(await assets.findToken({ address: ART }, sender)).toMatchObject({ needs: 'tokenId' });
  expect(await find(ART, 10n)).toMatchObject({ standard: 'SFT', tokenId: 10n, decimals: 0 });
  await expect(find(ART, 11n)).rejects.toThrow('does not hold');
  await expect(find('NONE-123456')).rejects.toThrow('has no token');
  for (const text of ['GOLD', BOB.address, `${GOLD}/../x`])
    await expect(find(text)).rejects.toThrow('identifier');
});

test('balances are read past the first page', async () => {
  const tokens = Array.from({ length: 60 }, (_, at) => ({ address: `MANY-${100_000 + at}` }));
  for (const [at, { address }] of tokens.entries())
    node.accounts[ALICE.address][address] = BigInt(at);
  expect(await assets.balances(tokens, sender)).toEqual(tokens.map((_, at) => BigInt(at)));
});

test('history has what arrived, and nothing that failed, left or is not a listed token', async () => {
  const [gold, art] = [await find(GOLD), await find(ART, 10n)];
  for (const one of [draft(EGLD), draft(5n, gold), draft(2n, art)]) await send(check(one));
  node.frozen.add(GOLD);
  await send(check(draft(9n, gold)));
  const { history } = assets;
  const head = await history.head(network);
  const received = async ({ address }, tokens, to = head) =>
    (await history.received(tokens, { network, address }, { from: 0n, to }))
      .map(({ amount }) => amount.value)
      .filter(Boolean);
  expect(await received(BOB, [gold, art])).toEqual([2n, 5n, EGLD]);
  expect(await received(BOB, [])).toEqual([EGLD]);
  expect([await received(ALICE, [gold, art]), await received(BOB, [], head - 1n)]).toEqual([
    [],
    [],
  ]);
  expect(await history.timeOf(head, network)).toBe(node.now * 1000);

  const row = node.transfers[2];
  await fc.assert(
    fc.property(fc.constantFrom(...Object.keys(row)), fc.jsonValue(), (key, value) => {
      for (const found of receivedIn({ ...row, [key]: value }, [gold], {
        network,
        address: BOB.address,
      }))
        expect(found).toMatchObject({ hash: row.txHash, from: ALICE.address });
    }),
  );
  node.transfers = Array(500).fill(row);
  await expect(received(BOB, [])).rejects.toBeInstanceOf(NodeError);
});
