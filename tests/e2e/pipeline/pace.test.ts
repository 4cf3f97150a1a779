// How many requests a node gets in a minute of the simulated browser's clock.
import { expect, test } from 'vitest';
import { request } from '../../support/browser/dapp.ts';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';

const world = useWorld({ kind: 'node', anvilFlags: ['--no-mining'] });
const inNode = test.skipIf(process.env.REAL);
const BLOCK_MS = 12_000;
const BLOCKS_A_MINUTE = 5;
const STEP_MS = 250;

/** Makes a minute's blocks. The clock moves in steps, and the node has its turn after each. */
async function requestsInAMinute() {
  const { session, anvil, front } = world;
  const [before, start] = [front.calls.length, session.clock.now()];
  for (let block = 1; block <= BLOCKS_A_MINUTE; block++) {
    await anvil.rpc('evm_mine');
    while (session.clock.now() < start + block * BLOCK_MS) {
      session.skip(STEP_MS);
      await world.request('wallet_getPermissions');
      await anvil.rpc('eth_chainId');
    }
  }
  return front.calls.length - before;
}

/** The first minute teaches the wallet the time between blocks. */
async function settledRate(what) {
  await world.anvil.rpc('anvil_setBlockTimestampInterval', BLOCK_MS / 1000);
  const counts = [await requestsInAMinute(), await requestsInAMinute()];
  if (process.env.COUNTS) console.log(`${what}: ${counts.join(', then ')} requests a minute`);
  return counts[1];
}

inNode(
  'sixty tabs that follow new heads share one watcher, and each hears of every block',
  async () => {
    await world.home.close();
    const tabs = [];
    while (tabs.length < 60) tabs.push(await world.session.visit(world.site.url));
    for (const tab of tabs) {
      await tab.evaluate(() => {
        window.heads = [];
        ethereum.on('message', ({ data }) => window.heads.push(Number(data.result.number)));
      });
      await request(tab, 'eth_subscribe', ['newHeads']);
    }
    const first = Number(await world.anvil.rpc('eth_blockNumber')) + 1;
    expect(await settledRate('Sixty tabs')).toBeLessThanOrEqual(5 * BLOCKS_A_MINUTE);
    const numbers = Array.from({ length: 2 * BLOCKS_A_MINUTE }, (_, at) => first + at);
    for (const tab of tabs) {
      await expect.poll(() => tab.evaluate(() => window.heads)).toEqual(numbers);
      await tab.close();
    }
  },
);

inNode('a pending transaction is followed at the pace of the blocks', async () => {
  const { anvil, session } = world;
  await session.killWorker();
  const { result: hash } = await world.approved('eth_sendTransaction', [
    { from: ALICE, to: BOB, value: '0x1', nonce: '0x1' },
  ]);
  const count = await settledRate('One pending transaction');
  expect(count).toBeGreaterThanOrEqual(BLOCKS_A_MINUTE);
  expect(count).toBeLessThanOrEqual(5 * BLOCKS_A_MINUTE);
  expect(await anvil.rpc('eth_getTransactionByHash', hash)).toMatchObject({ blockNumber: null });
});
