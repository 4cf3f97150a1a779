import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { ask, askAndApprove, connect, request, startSite } from '../../support/browser/dapp.ts';
import { ALICE, BOB, startAnvil, startFront } from '../../support/nodes/anvil.ts';
import { NODE_KINDS } from '../../support/nodes/node-kinds.ts';
import { startMetricsServer } from '../../support/nodes/xdc-metrics.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import {
  byId,
  fill,
  go,
  has,
  press,
  shown,
  textOf,
  textsOf,
} from '../../support/screens/screens.ts';
import {
  INFLUX_USER,
  lacks,
  promtoolCheck,
  startInflux,
  startInflux2,
} from '../../support/services/influx.ts';
import { HANG_UP } from '../../support/system/server.ts';

const ROUTE = '#/diagnostics?network=eip155:50';
const HEAD = 98_800_200;
const servers = [];
let wallet;
let page;
let site;
let nodes;
let ownNode;

async function kept(starting) {
  const server = await starting;
  servers.push(server);
  return server;
}

beforeAll(async () => {
  const anvil = await kept(startAnvil(50));
  const front = async (head, intercept = (_method, _params, pass) => pass()) =>
    Object.assign(await kept(startFront(anvil)), {
      intercept: (method, params, pass) =>
        intercept(
          method,
          params,
          method === 'eth_blockNumber' ? () => `0x${head.toString(16)}` : pass,
        ),
    });
  nodes = {
    slow: await front(HEAD, async (_method, _params, pass) => {
      await new Promise((wake) => setTimeout(wake, 1200));
      return pass();
    }),
    lagging: await front(HEAD - 500, NODE_KINDS.plain),
    dead: await front(0, () => Promise.reject(HANG_UP)),
    wrong: await front(HEAD * 2, (method, _params, pass) =>
      method === 'eth_chainId' ? '0x33' : pass(),
    ),
    healthy: await front(HEAD),
    syncing: await front(HEAD, (method, _params, pass) =>
      method === 'eth_syncing' ? { highestBlock: `0x${(HEAD + 70).toString(16)}` } : pass(),
    ),
    stalled: await front(HEAD, (method, _params, pass) =>
      method === 'eth_getBlockByNumber' ? { timestamp: '0x60000000' } : pass(),
    ),
  };
  nodes.lagging.url += `/v3/${'0123456789abcdef'.repeat(5)}`;
  ownNode = await kept(startMetricsServer(HEAD));
  site = await kept(startSite());
  wallet = await startWallet({ 'eip155:50': Object.values(nodes).map(({ url }) => url) });
  page = wallet.home;
});

afterAll(async () => {
  await wallet?.close();
  for (const server of servers) server.close();
});

const rowOf = ({ url }) => `${byId('node')}[data-url="${url}"]`;
const labelled = (selector, part) =>
  page.$$eval(
    selector,
    (all, inner) =>
      Object.fromEntries(
        all.map((one) => [one.dataset.label, one.querySelector(inner).textContent]),
      ),
    part,
  );
const factsOf = (node) => labelled(`${rowOf(node)} ${byId('fact')}`, 'dd');
const plots = () => labelled(`.plots ${byId('plot')}`, byId('plot-value'));
const errors = async () => (await textsOf(page, 'error')).join();
const counts = () =>
  page.$$eval(byId('metric'), (rows) =>
    Object.fromEntries(rows.map(({ dataset }) => [dataset.name, Number(dataset.value)])),
  );
const alarms = () =>
  page.evaluate(async () => (await chrome.alarms.getAll()).map(({ name }) => name));

/** The `metrics` store, as text. */
const stored = () =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((ready) => request.addEventListener('success', () => ready(request.result)));
    const db = await done(indexedDB.open('valise'));
    const rows = await done(db.transaction('metrics').objectStore('metrics').getAll());
    db.close();
    return JSON.stringify(rows, (_key, value) => (value instanceof Map ? [...value] : value));
  });

/** The text that a button hands to the browser's download. */
async function exported(id) {
  const file = await page.evaluateHandle(() => {
    const { promise, resolve } = Promise.withResolvers();
    URL.createObjectURL = (blob) => {
      resolve(blob.text());
      return '';
    };
    HTMLAnchorElement.prototype.click = () => {};
    return { promise };
  });
  await press(page, id);
  return file.evaluate(({ promise }) => promise);
}

/** An open page would repeat its cut calls, and so start the worker while it is being stopped. */
async function leaveAndStopWorker() {
  await page.goto(`${wallet.session.origin}/manifest.json`);
  await wallet.session.stopIdleWorker();
}

async function comeBack() {
  await page.bringToFront();
  await page.goto(`${wallet.session.origin}/wallet.html${ROUTE}`);
}

async function readMetrics(path) {
  await fill(page, 'metrics-url', ownNode.url + path);
  await press(page, 'metrics-read');
}

async function saveInflux(version, fields) {
  if (await has(page, 'influx-edit')) await press(page, 'influx-edit');
  await press(page, `influx-v${version}`);
  for (const [name, text] of Object.entries(fields)) await fill(page, `influx-${name}`, text);
  await press(page, 'submit');
  await shown(page, 'influx');
}

test('the page tells slow, lagging, dead, wrong-chain, syncing and stalled nodes apart', async () => {
  await go(page, ROUTE);
  await expect
    .poll(() => textsOf(page, 'node-state'))
    .toEqual(['Slow', 'Lagging', 'Unreachable', 'Wrong chain', 'Healthy', 'Syncing', 'Old head']);
  expect(await factsOf(nodes.syncing)).toMatchObject({ 'Blocks behind': '70' });
  expect(await factsOf(nodes.stalled)).toMatchObject({ 'Blocks behind': 'Unknown' });
  const facts = { 'Chain id': '50', 'Fee history': 'Yes' };
  await expect
    .poll(() => factsOf(nodes.healthy))
    .toEqual({ ...facts, Head: `${HEAD}`, 'Blocks behind': '0', Previews: 'Yes' });
  await expect
    .poll(() => factsOf(nodes.lagging))
    .toEqual({ ...facts, Head: `${HEAD - 500}`, 'Blocks behind': '500', Previews: 'No' });
  const [slow, , dead, wrong] = await textsOf(page, 'node');
  expect(slow).toMatch(/Latency \d+ ms/);
  expect(dead).toContain('could not be reached');
  expect(wrong).toContain('serves chain 51, not 50');
  expect(await page.$(`${rowOf(nodes.wrong)} ${byId('prefer')}`)).toBeNull();
});

let dapp;

test('one press sends real requests to another URL, and with metrics off none is recorded', async () => {
  await page.click(`${rowOf(nodes.healthy)} ${byId('prefer')}`);
  await page.waitForSelector(`${rowOf(nodes.healthy)}:first-child [aria-pressed="true"]`);
  dapp = await wallet.session.visit(`${site.freshOrigin()}/private/path`);
  await request(dapp, 'eth_getBalance', [BOB, 'latest'], 'xdc');
  const askedForBob = ({ calls }) => calls.some(({ params }) => params[0] === BOB);
  expect(Object.values(nodes).filter(askedForBob)).toEqual([nodes.healthy]);
  expect(await stored()).toBe('[]');
  expect(await alarms()).not.toContain('push-metrics');
  expect(ownNode.requested).toEqual([]);
});

test('a hidden page has no timer left to probe with', async () => {
  await page.evaluate(() => {
    const { setInterval: start, clearInterval: stop } = window;
    window.running = new Set();
    window.setInterval = (...args) => {
      const id = start(...args);
      running.add(id);
      return id;
    };
    window.clearInterval = (id) => {
      running.delete(id);
      stop(id);
    };
  });
  const running = () => page.evaluate(() => running.size);
  await page.bringToFront();
  await expect.poll(running).toBeGreaterThan(0);
  await dapp.bringToFront();
  await expect.poll(running).toBe(0);
  await page.bringToFront();
  await expect.poll(running).toBeGreaterThan(0);
  await page.evaluate(() => location.assign('#/settings'));
  await expect.poll(running).toBe(0);
  await go(page, ROUTE);
});

test("a node's metrics are plotted from either form, and bad replies are explained", async () => {
  for (const [path, words] of [
    ['/hang-up', '--metrics --metrics-addr 127.0.0.1'],
    ['/page', 'not with metrics'],
    ['/moved', 'follows no redirect'],
    ['/huge', 'over 10 MB'],
  ]) {
    await readMetrics(path);
    await expect.poll(errors).toContain(words);
  }
  expect(ownNode.requested).not.toContain('/debug/metrics');

  for (const path of ['/debug/metrics', '/debug/metrics/prometheus']) {
    await readMetrics(path);
    await expect.poll(() => ownNode.requested).toContain(path);
    await expect.poll(plots).toEqual({
      'Head block': expect.stringMatching(/^988002\d\d$/),
      ...{ Peers: '25', 'Pool, pending': '4096', 'Pool, queued': '0' },
      'Block insertion, median': '12.345679 ms',
      'Block execution, median': '0.001763 ms',
    });
    await fill(page, 'metrics-search', 'DISK/write');
    await expect
      .poll(() => textsOf(page, 'node-metric'))
      .toEqual([expect.stringMatching(/^eth.db.chaindata.*9007199254740993$/)]);
  }
});

test('once on, requests, node calls, approvals and transactions are counted, and nothing private', async () => {
  await press(page, 'metrics-on');
  await shown(page, 'metric');
  await connect(wallet.session, dapp, 'xdc');
  const transaction = { from: ALICE, to: BOB, value: '0x1b69b4ba630f34e' };
  await askAndApprove(wallet.session, dapp, 'eth_sendTransaction', [transaction], 'xdc');
  await ask(dapp, `made_up_${BOB}`, [], 'xdc');
  await ask(dapp, 'eth_getBalance', ['nobody'], 'xdc');
  await expect.poll(stored).toContain('transactions/eip155:50/confirmed');
  await expect.poll(stored).toContain('requests/failed');
  await leaveAndStopWorker();

  await comeBack();
  await expect.poll(counts).toMatchObject({
    'requests/eth_sendTransaction': 1,
    // The read from before the switch is not among them.
    'requests/eth_getBalance': 1,
    'requests/failed/eth_getBalance': 1,
    'requests/unsupported': 1,
    'node/calls/eip155:50': expect.any(Number),
    'approvals/connect/approved': 1,
    'approvals/transact/approved': 1,
    'transactions/eip155:50/sent': 1,
    'transactions/eip155:50/confirmed': 1,
    'transactions/mining/eip155:50': 1,
    'transactions/pending': 0,
    'worker/starts': expect.any(Number),
  });
  const json = await exported('export-json');
  expect(JSON.parse(json)['requests/eth_sendTransaction.count']).toBe(1);
  const recorded = (await stored()).replace(`${ownNode.url}/debug/metrics/prometheus`, '');
  expect(recorded + json).not.toMatch(
    /f39fd6|709979|made_up|\.test|private|127\.0\.0\.1|1b69b4ba|123456789012345678/i,
  );
});

test.skipIf(lacks('promtool'))('promtool accepts the export', async () => {
  const text = await exported('export-prometheus');
  expect(text).toContain('valise_requests_seconds_count{method="eth_sendTransaction"} 1');
  expect(promtoolCheck(text)).toEqual({ status: 0, complaints: '' });
});

test.skipIf(lacks('influxd'))('InfluxDB 1 receives a push, and a query returns it', async () => {
  const influx = await kept(startInflux());
  const fields = { url: influx.url, database: 'valise', ...INFLUX_USER, tags: 'host=my desk' };
  await saveInflux(1, fields);
  expect(await textOf(page, 'influx')).toContain('Arrived');
  expect(
    await influx.query(
      `SELECT count, host FROM "valise.transactions.meter" WHERE status = 'confirmed' LIMIT 1`,
    ),
  ).toMatchObject([{ count: 1, host: 'my desk' }]);
  expect(await stored()).not.toMatch(/walleteer|w:rd/);
});

test('a failed push shows its cause, the alarm pushes, and switching off ends it all', async () => {
  const influx = await kept(startInflux2({ org: 'home', bucket: 'wallet', token: 'right' }));
  const fields = { url: influx.url, organisation: 'home', bucket: 'wallet' };
  await saveInflux(2, { ...fields, token: 'wrong' });
  expect(await errors()).toBe('InfluxDB refused access (HTTP 401). Check the token.');
  await press(page, 'influx-edit');
  await expectAccessible(page, 'diagnostics');
  await saveInflux(2, { ...fields, token: 'right' });
  expect(await alarms()).toContain('push-metrics');

  // Only the alarm is left to push.
  await leaveAndStopWorker();
  const before = influx.writes.length;
  await page.evaluate(() =>
    chrome.alarms.create('push-metrics', { when: Date.now(), periodInMinutes: 1 }),
  );
  await expect.poll(() => influx.writes.length).toBeGreaterThan(before);
  expect(influx.writes.at(-1)).toContain('valise.requests.timer,method=eth_sendTransaction');

  await comeBack();
  await shown(page, 'metric');
  await press(page, 'metrics-on');
  await expect.poll(counts).toEqual({});
  expect(await stored()).not.toContain('requests');
  expect(await alarms()).not.toContain('push-metrics');
});
