// Filters and subscriptions, over a node that is reached by plain HTTP.
import { id, zeroPadValue } from 'ethers';
import { expect, test } from 'vitest';
import { ask, recordEvents, request } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import { rpcError } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const world = useWorld();
const head = async () => Number(await world.anvil.rpc('eth_blockNumber'));
const mine = (count) => world.anvil.rpc('anvil_mine', count);
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, offset) => from + offset);
const TO_ALICE = [id('Transfer(address,address,uint256)'), null, zeroPadValue(ALICE, 32)];

test('a block filter gives each hash once, also to calls that overlap', async () => {
  const filter = await world.request('eth_newBlockFilter');
  const first = (await head()) + 1;
  await mine(2);
  await world.session.killWorker();
  const changes = await Promise.all(
    [1, 2, 3].map(() => world.request('eth_getFilterChanges', [filter])),
  );
  const blocks = await Promise.all(
    range(first, first + 1).map((number) =>
      world.anvil.rpc('eth_getBlockByNumber', `0x${number.toString(16)}`, false),
    ),
  );
  expect(changes.flat()).toEqual(blocks.map(({ hash }) => hash));

  expect(
    (await ask(await world.session.visit(world.site.url), 'eth_getFilterChanges', [filter])).error
      .code,
  ).toBe(-32001);
  expect([
    await world.request('eth_uninstallFilter', [filter]),
    await world.request('eth_uninstallFilter', [filter]),
  ]).toEqual([true, false]);
  expect((await world.ask('eth_getFilterChanges', [filter])).error.code).toBe(-32001);
});

test('a log filter matches address and topics, through a node that takes only short ranges', async () => {
  const coin = await deploy(world.anvil, 'Coin');
  const filter = await world.request('eth_newFilter', [
    { address: coin.address, topics: TO_ALICE, fromBlock: '0x0' },
  ]);
  const logs = [];
  for (const owner of [ALICE, BOB, BOB, ALICE])
    logs.push(...(await coin.send('mint', owner, 1)).logs);
  const expected = [logs[0], logs[3]].map(({ transactionHash }) => transactionHash);
  const hashes = async (method) =>
    (await world.request(method, [filter])).map(({ transactionHash }) => transactionHash);
  expect(await hashes('eth_getFilterLogs')).toEqual(expected);

  world.front.intercept = (method, [query], pass) =>
    method === 'eth_getLogs' && query.toBlock - query.fromBlock > 1
      ? Promise.reject(rpcError(-32005, 'range too wide'))
      : pass();
  expect([
    await hashes('eth_getFilterChanges'),
    await hashes('eth_getFilterChanges'),
    await hashes('eth_getFilterChanges'),
  ]).toEqual([[expected[0]], [expected[1]], []]);
});

test('subscriptions miss and repeat nothing, though the worker stops in the middle of polls', async () => {
  const coin = await deploy(world.anvil, 'Coin');
  const page = await world.session.visit(world.site.url);
  const events = await recordEvents(page, ['message']);
  const heads = await request(page, 'eth_subscribe', ['newHeads']);
  const logs = await request(page, 'eth_subscribe', ['logs', { address: coin.address }]);
  const heard = async (subscription, field) =>
    (await events())
      .filter(
        ([, { type, data }]) => type === 'eth_subscription' && data.subscription === subscription,
      )
      .map(([, { data }]) => Number(data.result[field]));

  const toInterrupt = new Set(['eth_getLogs', 'eth_getBlockByNumber']);
  world.front.intercept = async (method, _params, pass) => {
    if (toInterrupt.delete(method)) await world.session.killWorker();
    return pass();
  };
  const first = (await head()) + 1;
  await coin.send('mint', ALICE, 1);
  await mine(30);
  await until('both interruptions', () => toInterrupt.size === 0);
  await coin.send('mint', ALICE, 2);
  await expect.poll(() => heard(heads, 'number')).toEqual(range(first, first + 31));
  await expect.poll(() => heard(logs, 'blockNumber')).toEqual([first, first + 31]);

  // The heads that go on are the clock by which the ended subscription is seen to be silent.
  expect(await request(page, 'eth_unsubscribe', [logs])).toBe(true);
  await coin.send('mint', ALICE, 3);
  for (const last of [first + 32, first + 33]) {
    await expect.poll(() => heard(heads, 'number')).toEqual(range(first, last));
    await mine(1);
  }
  expect(await heard(logs, 'blockNumber')).toHaveLength(2);
  await page.close();
});

test('polling stops when its page goes', async () => {
  const polls = (address) =>
    world.front.calls.filter(
      ({ method, params }) => method === 'eth_getLogs' && params[0].address[0] === address,
    ).length;
  async function nextPoll(address) {
    const before = polls(address);
    await mine(1);
    await until('a poll', () => polls(address) > before);
  }
  const [leaving, staying] = [
    await world.session.visit(world.site.url),
    await world.session.visit(world.site.url),
  ];
  await request(leaving, 'eth_subscribe', ['logs', { address: ALICE }]);
  await request(staying, 'eth_subscribe', ['logs', { address: BOB }]);
  await nextPoll(ALICE);
  await leaving.goto(world.site.freshOrigin());
  await nextPoll(BOB);
  const atLeaving = polls(ALICE);
  await nextPoll(BOB);
  await nextPoll(BOB);
  expect(polls(ALICE)).toBe(atLeaving);
});
