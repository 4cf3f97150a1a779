// Sends from three tabs, while the worker is killed and the node drops, delays and loses replies.
// `npm run test:faults` runs the long form.
import { setTimeout as sleep } from 'node:timers/promises';
import { formatEther, parseEther, toHex } from 'viem';
import { expect, test } from 'vitest';
import { ask } from '../../support/browser/dapp.ts';
import { storedRows } from '../../support/browser/profile.ts';
import { useWorld } from '../../support/browser/world.ts';
import { chance } from '../../support/inputs/chance.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import { HANG_UP } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const COUNT = process.env.LONG ? 200 : 18;
const TABS = 3;

const world = useWorld();
const tally = { kills: 0, dropped: 0, lost: 0, lostBroadcasts: 0 };

async function kill() {
  tally.kills++;
  await world.session.killWorker();
}

/** Broadcasts fail far more often than other calls: they are where money can be lost. */
function faultyNode() {
  const draws = { broadcast: chance('broadcast'), other: chance('node') };
  return async (method, _params, pass) => {
    const isBroadcast = method === 'eth_sendRawTransaction';
    const draw = isBroadcast ? draws.broadcast() : draws.other() * 12;
    if (draw < 0.1) {
      tally.dropped++;
      throw HANG_UP;
    }
    if (draw < 0.2) await kill();
    else if (draw > 0.6 && draw < 1) await sleep(draw * 300);
    const result = await pass();
    if (draw >= 0.2 && draw < 0.35) await kill();
    if (draw < 0.35 || draw >= 0.55) return result;
    tally[isBroadcast ? 'lostBroadcasts' : 'lost']++;
    throw HANG_UP;
  };
}

/** Presses for the request on screen, by its amount, and gives that amount if it approved. */
function pressFor(rejected) {
  const find = (id) => document.querySelector(`[data-testid="${id}"]:not(:disabled)`);
  const amount = find('change')?.textContent;
  if (!amount || !find('approve')) return undefined;
  const isRejected = rejected.includes(amount);
  find(isRejected ? 'reject' : 'approve').click();
  return isRejected ? undefined : amount;
}

async function minedFromAlice() {
  const head = Number(await world.anvil.rpc('eth_blockNumber'));
  const mined = [];
  for (let number = 1; number <= head; number++)
    mined.push(
      ...(await world.anvil.rpc('eth_getBlockByNumber', toHex(number), true)).transactions,
    );
  return mined;
}

test(`each of ${COUNT} sends ends once, and the wallet agrees with the chain`, {
  timeout: COUNT * 12_000,
}, async () => {
  const label = (value) => `${formatEther(BigInt(value))} ETH`;
  const values = Array.from({ length: COUNT }, (_, at) => parseEther('0.001') * BigInt(at + 1));
  const refuses = chance('rejections');
  const rejected = values.filter(() => refuses() < 0.12).map(label);
  const tabs = await Promise.all(
    Array.from({ length: TABS }, () => world.session.visit(world.site.url)),
  );
  world.front.intercept = faultyNode();

  const outcomes = new Map();
  const approved = new Set();
  const sending = tabs.map(async (tab, place) => {
    for (const value of values.filter((_value, at) => at % TABS === place)) {
      const send = { from: ALICE, to: BOB, value: toHex(value) };
      outcomes.set(label(value), await ask(tab, 'eth_sendTransaction', [send]));
    }
  });
  const isOver = () => outcomes.size === COUNT;
  async function killAtRandom() {
    for (const pause = chance('kills'); !isOver(); await sleep(200 + pause() * 4000)) await kill();
  }
  async function answerPrompts() {
    for (; !isOver(); await sleep(25)) {
      for (const window of await world.session.pagesAt('approval.html'))
        approved.add(await window.evaluate(pressFor, rejected).catch(() => undefined));
    }
  }
  await Promise.all([...sending, killAtRandom(), answerPrompts()]);

  world.front.intercept = undefined;
  await world.home.reload();
  const records = await until('every transaction to settle', async () => {
    const rows = await storedRows(world.home, 'activity');
    return rows.every(({ status }) => status !== 'pending') && rows;
  });
  const mined = await minedFromAlice();
  const sorted = (pairs) => pairs.map((pair) => pair.join(' ')).sort();

  // What was mined is what the pages were told: nothing twice, and nothing reported as failed.
  const reported = [...outcomes].filter(([, { result }]) => result);
  expect(sorted(reported.map(([amount, { result }]) => [amount, result]))).toEqual(
    sorted(mined.map(({ value, hash }) => [label(value), hash])),
  );
  expect(mined.map(({ value }) => label(value)).filter((one) => !approved.has(one))).toEqual([]);
  for (const [amount, { result, error }] of outcomes) {
    if (!result) expect(rejected.includes(amount) ? [4001, 4901] : [4901]).toContain(error?.code);
  }
  expect(sorted(records.map(({ hash, status }) => [hash, status]))).toEqual(
    sorted(mined.map(({ hash }) => [hash, 'confirmed'])),
  );
  expect(await storedRows(world.home, 'approvals')).toEqual([]);

  console.info({ mined: mined.length, rejected: rejected.length, ...tally });
  expect(mined.length).toBeGreaterThan(COUNT / 3);
  expect(Math.min(tally.kills, tally.dropped, tally.lostBroadcasts)).toBeGreaterThan(0);
});
