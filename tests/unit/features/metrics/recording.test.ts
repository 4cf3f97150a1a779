// The switch, what is stored and what is pushed, through the worker's own code.
import 'fake-indexeddb/auto';
import { inspect } from 'node:util';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import '../../../../src/features/words.ts';
import { textOf } from '../../../../src/ui/words.ts';
import { ALICE } from '../../../support/nodes/anvil.ts';
import { startInflux2 } from '../../../support/services/influx.ts';
import { httpStatus, listenRpc, rpcError } from '../../../support/system/server.ts';
import browser from '../../../support/unit/fake-extension.ts';

// The same storage for every worker, though each loads its modules afresh.
vi.mock('webextension-polyfill', () => ({ default: browser }));

const alarms = new Map();
browser.alarms = {
  create: async (name, options) => alarms.set(name, options),
  get: async (name) => alarms.get(name),
  clear: async (name) => alarms.delete(name),
};
browser.storage.local.clear = async () => browser.storage.local.items.clear();

const KEY = new Uint8Array(32).fill(7);
const ACCESS = { org: 'my home', bucket: 'a&b', token: 's3cret-t0ken==' };
let influx;
let worker;

/** Fresh modules over the same database. It does not wait for the switch to be read. */
async function startWorker() {
  vi.resetModules();
  const modules = await Promise.all([
    import('../../../../src/platform/metrics.ts'),
    import('../../../../src/features/metrics/push.ts'),
    import('../../../../src/features/metrics/store.ts'),
    import('../../../../src/platform/node/client.ts'),
    import('../../../../src/platform/storage/database.ts'),
    import('../../../../src/keys/vault/erase.ts'),
    import('../../../../src/keys/vault/lock.ts'),
    import('../../../../src/keys/vault/sealed.ts'),
    import('../../../../src/keys/vault/vault.ts'),
    import('../../../../src/features/metrics/calls.ts'),
  ]);
  worker = Object.assign({}, ...modules);
  worker.startMetrics();
}

const state = () => worker.METRICS_CALLS.metricsState();
const stored = async () => inspect(await (await worker.database()).getAll('metrics'), { depth: 9 });
const request = () => worker.timeRequest('eth_call', Promise.resolve());
async function counts() {
  const { series } = (await state()).report;
  return Object.fromEntries(
    series.map(({ name, labels, value }) => [[name, ...Object.values(labels)].join(' '), value]),
  );
}

function saveInflux(change = {}) {
  const { org: organisation, bucket, token } = ACCESS;
  const form = { version: 2, url: influx.url, organisation, bucket, token, tags: 'host=my desk' };
  return worker.saveInflux({ ...form, ...change });
}

beforeEach(async () => {
  globalThis.indexedDB = new IDBFactory();
  for (const items of [alarms, browser.storage.local.items, browser.storage.session.items])
    items.clear();
  influx = await startInflux2(ACCESS);
  await startWorker();
  await worker.createVault({ phrases: [], accounts: [] }, KEY, worker.newKdfSettings());
  await state();
});
afterEach(async () => {
  vi.restoreAllMocks();
  await worker.switchMetrics(false);
  influx.close();
});

test('while off, a hook reads no clock or storage, sets no timer and records nothing', async () => {
  const spies = [
    vi.spyOn(globalThis, 'setTimeout'),
    vi.spyOn(performance, 'now'),
    vi.spyOn(IDBDatabase.prototype, 'transaction'),
  ];
  const work = Promise.resolve();
  const given = [worker.timeRequest('eth_call', work), worker.timeNodeCall('eip155:1', work)];
  worker.countUnsupported();
  worker.countApproval('sign', 'refused');
  worker.countTransaction({ networkId: 'eip155:1', status: 'pending' });
  await work;
  expect(spies.map(({ mock }) => mock.calls.length)).toEqual([0, 0, 0]);
  for (const promise of given) expect(promise).toBe(work);
  expect(await state()).toEqual({});
  expect(await stored()).toBe('[]');
});

test('while off, nothing is pushed, even with a server saved', async () => {
  await saveInflux();
  await worker.pushMetrics();
  expect(influx.writes).toEqual([]);
  expect(alarms.has(worker.PUSH_ALARM)).toBe(false);
});

test('counts outlive the worker, with the request that woke the next one', async () => {
  await worker.switchMetrics(true);
  await request();
  await expect.poll(stored, { timeout: 30_000 }).toContain('requests/eth_call');
  await startWorker();
  await request();
  expect(await counts()).toMatchObject({ 'requests eth_call': 2, 'worker/starts': 1 });
});

test('switching off erases the figures, and a request that ends later brings none back', async () => {
  await worker.switchMetrics(true);
  await request();
  const late = Promise.withResolvers();
  worker.timeRequest('eth_call', late.promise);
  await worker.switchMetrics(false);
  late.resolve();
  expect(await stored()).toBe('[]');
  await worker.switchMetrics(true);
  expect(await counts()).toEqual({ 'approvals/waiting': 0, 'transactions/pending': 0 });
});

test('a reset of the wallet switches metrics off and ends the pushes', async () => {
  await worker.switchMetrics(true);
  await saveInflux();
  await request();
  await worker.eraseStorage();
  await worker.pushMetrics();
  expect(await state()).toEqual({});
  expect(await stored()).toBe('[]');
  expect(influx.writes).toEqual([]);
  expect(alarms.has(worker.PUSH_ALARM)).toBe(false);
});

test('a damaged recording fails no request', async () => {
  await worker.writeEntry('recording', { since: 0, series: 'damaged' });
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  await startWorker();
  await expect.poll(() => warn.mock.calls.length).toBeGreaterThan(0);
  expect(() => worker.countUnsupported()).not.toThrow();
  expect(await worker.timeRequest('eth_call', Promise.resolve(5))).toBe(5);
});

test("a node's refusal is an answer, and an added network goes unnamed", async () => {
  await worker.switchMetrics(true);
  const node = await listenRpc((method, [chain]) => {
    if (method === 'chain') return node.serves;
    throw chain === 'down' ? httpStatus(503) : rpcError(3, `reverted for ${ALICE}`);
  });
  for (const [id, how] of [
    ['eip155:50', 'reverts'],
    [`eip155:${BigInt(ALICE)}`, 'down'],
  ]) {
    node.serves = id;
    await worker
      .createNodeClient({ method: 'chain', toNetworkId: String })
      .call({ id, name: 'Test', rpcUrls: [`${node.url}/key`] }, 'read', [how])
      .catch(() => {});
  }
  node.close();
  expect(await counts()).toEqual({
    ...{ 'node/calls eip155:50': 1, 'node/calls added': 1, 'node/unanswered added': 1 },
    ...{ 'approvals/waiting': 0, 'transactions/pending': 0 },
  });
});

test('InfluxDB 2 gets a push, and its token is stored encrypted', async () => {
  await worker.switchMetrics(true);
  await request();
  await saveInflux();
  await worker.pushMetrics();
  expect(influx.writes).toEqual([
    expect.stringMatching(/^valise\.requests\.timer,method=eth_call,host=my\\ desk count=1i,/m),
  ]);
  expect((await state()).influx.lastPush).toEqual({ at: expect.any(Number) });
  expect((await stored()) + inspect(await state(), { depth: 9 })).not.toContain('s3cret');

  await saveInflux({ bucket: 'other' });
  await worker.pushMetrics();
  expect(textOf((await state()).influx.lastPush.problem)).toContain('bucket "other" not found');
});

test.each([
  [2, { token: 's3cret' }, { token: '' }],
  [1, { user: 'me', password: 's3cret' }, { user: '', password: '' }],
  [1, { user: 'me', password: 's3cret' }, { user: 'me', password: '' }],
])(
  'a change of InfluxDB %i keeps its credentials, for its URL alone',
  async (version, typed, left) => {
    const { openBox } = await import('../../../../src/keys/vault/box.ts');
    const save = (change) => saveInflux({ version, database: 'valise', ...change });
    await save(typed);
    await save({ ...left, tags: 'room=2' });
    const { target, credentials } = await worker.readEntry('influx');
    expect(target.tags).toEqual([['room', '2']]);
    expect(await (await openBox()).open(`influx ${target.url}`, credentials)).toEqual(typed);
    await expect(save({ ...left, url: 'http://127.0.0.1:1' })).rejects.toThrow('for another URL');
    await save({ version: 1, user: '', password: '', dropsCredentials: true });
    expect((await state()).influx.hasCredentials).toBe(false);
  },
);

test('the alarm comes back after a restart of the browser, and goes with the server', async () => {
  await worker.switchMetrics(true);
  await saveInflux();
  alarms.clear();
  await startWorker();
  await expect.poll(() => alarms.get(worker.PUSH_ALARM)).toEqual({ periodInMinutes: 1 });
  await worker.forgetInflux();
  expect(alarms.has(worker.PUSH_ALARM)).toBe(false);
});

test('while locked, counting goes on and pushes wait', async () => {
  await worker.switchMetrics(true);
  await saveInflux();
  await worker.lock();
  await request();
  await worker.pushMetrics();
  expect(influx.writes).toEqual([]);
  expect(textOf((await state()).influx.lastPush.problem)).toContain('Valise was locked');
  await worker.unlockVault(KEY);
  await worker.pushMetrics();
  expect(influx.writes).toEqual([expect.stringContaining('count=1i')]);
});

test('the credentials do not open for another URL', async () => {
  await worker.switchMetrics(true);
  await saveInflux({ url: `${influx.url}/first` });
  await worker.changeEntry('influx', (entry) => ({
    ...entry,
    target: { ...entry.target, url: influx.url },
  }));
  await worker.pushMetrics();
  expect(influx.writes).toEqual([]);
  expect(textOf((await state()).influx.lastPush.problem)).toContain('does not decrypt');
});
