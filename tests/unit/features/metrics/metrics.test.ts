// The arithmetic of meters and timers, and the formats that go in and out.
import * as fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { toJson, toPrometheus } from '../../../../src/features/metrics/export.ts';
import { writeToInflux } from '../../../../src/features/metrics/influx.ts';
import {
  fetchNodeMetrics,
  gaugeOf,
  medianOf,
  parseNodeMetrics,
} from '../../../../src/features/metrics/own-node.ts';
import {
  add,
  figuresOf,
  MAX_SERIES,
  SAMPLE_SIZE,
} from '../../../../src/features/metrics/series.ts';
import { readInfluxForm } from '../../../../src/features/metrics/target.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { METRICS } from '../../../../src/model/metrics.ts';
import {
  nodeJson,
  nodePrometheus,
  startMetricsServer,
} from '../../../support/nodes/xdc-metrics.ts';
import {
  INFLUX_USER,
  lacks,
  promtoolCheck,
  startInflux,
} from '../../../support/services/influx.ts';
import { listen } from '../../../support/system/server.ts';

const START = 1_800_000_000_000;
const fresh = () => ({ since: START, series: new Map() });
const range = (length) => Array.from({ length }, (_, at) => at + 1);

function timerOf(durations) {
  const recording = fresh();
  for (const ms of durations) add(recording, { name: 'requests', ms }, START);
  return figuresOf(recording, START)[0];
}

function valueOrCodedError(read) {
  try {
    read();
  } catch (error) {
    expect(error).toBeInstanceOf(CodedError);
  }
}

describe('meters and timers', () => {
  // From ewma_test.go of rcrowley/go-metrics: three events, a tick, and then idle minutes.
  test.each([
    [0, [0.6, 0.6, 0.6]],
    [1, [0.22072766470286553, 0.49123845184678905, 0.5613041910189706]],
    [5, [0.004042768199451294, 0.2207276647028654, 0.4299187863442732]],
    [14, [4.989172314621449e-7, 0.03648603757513079, 0.23594443252115815]],
  ])('after a sleep of %i minutes, the rates are those of go-metrics', (minutes, expected) => {
    const recording = fresh();
    for (const at of range(3)) add(recording, { name: 'approvals' }, START + at);
    const [{ value, rates }] = figuresOf(recording, START + 5000 + minutes * 60_000);
    expect(value).toBe(3);
    expect(rates.mean).toBe(3 / (5 + minutes * 60));
    expect(rates.recent).toEqual(expected.map((rate) => expect.closeTo(rate, 13)));
  });

  test('catching up gives what a tick every 5 s would have given', async () => {
    const counts = fc.array(fc.oneof(fc.constant(0), fc.nat(4)), { maxLength: 200, size: 'max' });
    await fc.assert(
      fc.property(counts, (perTick) => {
        const recording = fresh();
        let expected;
        [...perTick, 1].forEach((count, tick) => {
          for (const at of range(count))
            add(recording, { name: 'approvals' }, START + tick * 5000 + at);
          expected = [1, 5, 15].map((minutes, at) => {
            const rate = expected?.[at] ?? count / 5;
            return rate + (1 - Math.exp(-5 / 60 / minutes)) * (count / 5 - rate);
          });
        });
        const [{ rates }] = figuresOf(recording, START + (perTick.length + 1) * 5000);
        expect(rates.recent).toEqual(expected.map((rate) => expect.closeTo(rate, 10)));
      }),
    );
  });

  test('a clock that is set back makes no rate grow', () => {
    const recording = fresh();
    for (const at of range(3)) add(recording, { name: 'approvals' }, START + at);
    figuresOf(recording, START + 5000);
    expect(figuresOf(recording, START - 3_600_000)[0].rates.recent).toEqual([0.6, 0.6, 0.6]);
  });

  // From Python's statistics.quantiles(method='exclusive'), which ranks as go-metrics does.
  test.each([
    ['spread out', range(50).map((n) => (n * n * 37) % 1009), [22.15, 210.4, 573.5, 808.8, 968.55]],
    ['more than the sample holds', range(1000), [756.85, 795.4, 872.5, 949.6, 988.15]],
  ])('percentiles of durations that are %s', (_name, durations, expected) => {
    const figures = timerOf(durations);
    expect(figures.value).toBe(durations.length);
    expect(figures.durations.percentilesMs).toEqual(expected.map((ms) => expect.closeTo(ms, 9)));
  });

  test('a percentile never leaves the durations that were seen', () => {
    expect(timerOf([7]).durations.percentilesMs).toEqual([7, 7, 7, 7, 7]);
    expect(timerOf([10, 0]).durations.percentilesMs).toEqual([0, 0, 5, 10, 10]);
  });

  test('memory is bounded, and what finds no room is counted', () => {
    const recording = fresh();
    for (const n of range(MAX_SERIES + 40))
      add(recording, { name: 'requests', labels: { method: `m${n}` }, ms: n }, START);
    for (const ms of range(5000))
      add(recording, { name: 'requests', labels: { method: 'm1' }, ms }, START);
    expect(recording.series.size).toBe(MAX_SERIES + 1);
    expect(recording.series.get('requests/m1').sample).toHaveLength(SAMPLE_SIZE);
    expect(recording.series.get('metrics/dropped').count).toBe(40);
  });
});

/** One series of every metric. */
function fullReport(durations = [2, 4]) {
  const recording = fresh();
  const names = Object.keys(METRICS);
  for (const name of names.filter((name) => METRICS[name].kind !== 'gauge'))
    for (const ms of durations)
      for (const method of ['eth_call', 'chain.info'])
        add(recording, { name, ms, labels: name === 'requests' ? { method } : {} }, START);
  const gauges = names.filter((name) => METRICS[name].kind === 'gauge');
  const at = START + 5000;
  const series = [
    ...figuresOf(recording, at),
    ...gauges.map((name) => ({ name, labels: {}, value: 9 })),
  ];
  return { since: START, at, series };
}

describe('export', () => {
  test("the JSON has the node's suffixes and nanoseconds", () => {
    expect(JSON.parse(toJson(fullReport()))).toMatchObject({
      'requests/eth_call.count': 2,
      'requests/eth_call.mean-rate': 0.4,
      'requests/eth_call.fifteen-minute': 0.4,
      'requests/eth_call.5-percentile': 2_000_000,
      'requests/eth_call.50-percentile': 3_000_000,
      'approvals.mean': 0.8,
      'worker/starts': 4,
      'approvals/waiting': 9,
    });
  });

  test('the Prometheus text has labels and seconds', () => {
    expect(toPrometheus(fullReport()).split('\n')).toEqual(
      expect.arrayContaining([
        'valise_requests_seconds{method="eth_call",quantile="0.5"} 0.003',
        'valise_requests_seconds_sum{method="chain.info"} 0.006',
        'valise_requests_seconds_count{method="eth_call"} 2',
        'valise_requests_rate{method="eth_call",window="5m"} 0.4',
        'valise_worker_starts_total 4',
        'valise_transactions_pending 9',
      ]),
    );
  });

  test.skipIf(lacks('promtool'))('promtool has no complaint about any metric', async () => {
    const durations = fc.array(fc.double({ min: 0, max: 1e12, noNaN: true }), { minLength: 1 });
    await fc.assert(
      fc.property(durations, (ms) => {
        expect(promtoolCheck(toPrometheus(fullReport(ms)))).toEqual({ status: 0, complaints: '' });
      }),
      { numRuns: 5 },
    );
    expect(promtoolCheck('not metrics at all\n').status).toBe(1);
  });
});

const FORM = {
  ...{ version: 1, url: 'https://influx.example', database: 'valise', tags: '' },
  ...{ user: '', password: '', organisation: 'home', bucket: 'valise', token: 't0ken' },
};

describe('the InfluxDB form', () => {
  test.each([
    [{ url: 'http://influx.example' }, 'url', 'must be https:'],
    [{ url: 'https://me:hunter2@influx.example' }, 'url', 'no user name or password'],
    [{ url: 'https://influx.example/?u=me&p=hunter2' }, 'url', 'no query'],
    [{ database: ' ' }, 'database', 'expected 1 to'],
    [{ password: 'hunter2' }, 'user', 'expected 1 to'],
    [{ user: 'a:b' }, 'user', 'no colon'],
    [{ version: 2, bucket: '' }, 'bucket', 'expected 1 to'],
    [{ version: 2, token: 'Token hunter2' }, 'token', 'no spaces'],
    [{ tags: 'host' }, 'tags', 'pairs such as'],
    [{ tags: 'a=b\nc' }, 'tags', 'control character'],
    [{ tags: 'a=b,a=c' }, 'tags', 'twice'],
    [{ tags: 'network=home' }, 'tags', 'reserved'],
  ])('%j is refused at its field', async (change, field, words) => {
    const error = await Promise.try(readInfluxForm, { ...FORM, ...change }).catch((e) => e);
    expect(error).toMatchObject({ data: { field: `influx-${field}` } });
    expect(error.message).toContain(words);
    expect(error.message).not.toContain('hunter2');
  });

  test('any form gives a target or a coded error', async () => {
    const change = fc.dictionary(fc.constantFrom(...Object.keys(FORM)), fc.string());
    await fc.assert(
      fc.property(change, (typed) =>
        valueOrCodedError(() => readInfluxForm({ ...FORM, ...typed })),
      ),
    );
  });
});

function push(change, report = fullReport()) {
  const { target, credentials } = readInfluxForm({ ...FORM, ...change });
  return writeToInflux(report, target, credentials);
}

describe.skipIf(lacks('influxd'))('InfluxDB 1', () => {
  let influx;
  beforeAll(async () => {
    influx = await startInflux();
    return influx.close;
  }, 120_000);

  test('takes every metric, and gives back the figures', async () => {
    await push({ url: `${influx.url}/`, ...INFLUX_USER });
    expect(await influx.query('SHOW MEASUREMENTS')).toHaveLength(Object.keys(METRICS).length);
    expect(
      await influx.query(`SELECT * FROM "valise.requests.timer" WHERE method = 'eth_call'`),
    ).toEqual([
      {
        ...{ time: '2027-01-15T08:00:05Z', method: 'eth_call', count: 2 },
        ...{ meanrate: 0.4, m1: 0.4, m5: 0.4, m15: 0.4 },
        ...{ p5: 2e6, p20: 2e6, p50: 3e6, p80: 4e6, p95: 4e6 },
      },
    ]);
  });

  test('gives back any tag that the form lets through', async () => {
    const word = fc
      .string({ unit: fc.constantFrom(...'a "\'#é;{😀'), minLength: 1 })
      .filter((text) => text === text.trim());
    let at = START + 10_000;
    await fc.assert(
      fc.asyncProperty(word, word, async (name, value) => {
        const series = [{ name: 'worker/starts', labels: {}, value: 1 }];
        const tags = ` ${name} = ${value},`;
        await push({ url: influx.url, ...INFLUX_USER, tags }, { at: ++at, series });
        const [row] = await influx.query(
          `SELECT * FROM "valise.worker/starts.count" WHERE time = ${at}ms`,
        );
        expect(row[name]).toBe(value);
      }),
      { numRuns: 25 },
    );
  });

  test('a wrong password and a missing database are told apart', async () => {
    await expect(push({ url: influx.url, ...INFLUX_USER, password: 'wrong' })).rejects.toThrow(
      'refused access (HTTP 401). Check the user and password.',
    );
    await expect(push({ url: influx.url, ...INFLUX_USER, database: 'a&b' })).rejects.toThrow(
      'HTTP 404: database not found: "a&b"',
    );
  });
});

describe('a push to a server that is not InfluxDB', () => {
  const login = { user: 'me', password: 'hunter2' };
  const error = (text) => JSON.stringify({ error: text });
  test.each([
    ['redirects', (_, out) => out.writeHead(307, { location: '/other' }).end(), /no redirect/],
    ['is a web page', (_, out) => out.end('<p>Hello'), /not as InfluxDB does/],
    ['hangs up', (_, out) => out.destroy(), /could not be reached/],
    ['says too much', (_, out) => out.writeHead(500).end(error('x'.repeat(1e5))), /500\. Check/],
    ['quotes the password', (_, out) => out.writeHead(500).end(error('hunter2')), /500\. Check/],
    [
      'quotes the header',
      ({ headers }, out) => out.writeHead(400).end(error(headers.authorization)),
      /400\. Check/,
    ],
  ])('one that %s', async (_name, answer, message) => {
    const urls = [];
    const server = await listen((request, response) => {
      urls.push(request.url);
      answer(request, response);
    });
    await expect(push({ url: server.url, ...login }).finally(server.close)).rejects.toThrow(
      message,
    );
    expect(urls).toEqual(['/write?db=valise&precision=ms']);
  });
});

describe("a node's metrics", () => {
  let server;
  beforeAll(async () => {
    server = await startMetricsServer(1);
  });
  afterAll(() => server.close());

  test.each([
    ['JSON', nodeJson(98_800_200), 'eth/db/chaindata/disk/write.count'],
    ['Prometheus', nodePrometheus(98_800_200), 'eth_db_chaindata_disk_write'],
    [
      'Prometheus with no space, and CRLF',
      nodePrometheus(98_800_200).replaceAll(' {q', '{q').replaceAll('\n', '\r\n'),
      'eth_db_chaindata_disk_write',
    ],
  ])('are read from %s', (_form, text, large) => {
    const metrics = parseNodeMetrics(text);
    const gauges = ['chain/head/block', 'p2p/peers', 'txpool/pending', 'txpool/queued', 'absent'];
    expect(gauges.map((name) => gaugeOf(metrics, name))).toEqual([
      ...['98800200', '25', '4096', '0'],
      undefined,
    ]);
    expect(medianOf(metrics, 'chain/inserts')).toBe('12345678.5');
    expect(medianOf(metrics, 'chain/execution')).toBe('1763');
    expect(metrics.get(large)).toBe('9007199254740993');
    expect(JSON.stringify([...metrics])).not.toContain('hunter2');
  });

  test('an idle timer has no median, and an odd line hides nothing else', () => {
    expect(medianOf(parseNodeMetrics('{"a/b.50-percentile": 0}'), 'a/b')).toBeUndefined();
    expect([...parseNodeMetrics('a_b 1 1700000000000\n?\nc_d {e="f} 2"} NaN')]).toEqual([
      ['a_b', '1'],
      ['c_d{e="f} 2"}', 'NaN'],
    ]);
  });

  test.each([
    '',
    'Error 404',
    '[1]',
    '{"jsonrpc":"2.0","id":1,"error":{"code":-32700}}',
    '{"chain/head/block": 1',
    '<html>\n<p>\na_b 1\n</html>',
  ])('%j is not metrics', (text) => {
    expect(() => parseNodeMetrics(text)).toThrow('not with metrics');
  });

  test('any number comes back from either form', async () => {
    await fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
        for (const text of [`a_b ${value.toExponential()}`, `{"a/b": ${value}, "c/d": 1}`])
          expect(gaugeOf(parseNodeMetrics(text), 'a/b')).toBe(`${value}`);
      }),
    );
  });

  test('any reply gives metrics or a coded error', async () => {
    const nearly = fc.string({ unit: fc.constantFrom(...'a_{}"=# \n1e.+'), size: 'medium' });
    await fc.assert(
      fc.property(fc.oneof(fc.string(), fc.json(), nearly), (text) =>
        valueOrCodedError(() => parseNodeMetrics(text)),
      ),
    );
  });

  test.each([
    ['/huge', 'over 10 MB'],
    ['/page', 'not with metrics'],
    ['/elsewhere', 'HTTP 404'],
    ['/hang-up', '--metrics --metrics-addr 127.0.0.1'],
  ])('a read of %s says what is wrong', async (path, words) => {
    await expect(fetchNodeMetrics(server.url + path)).rejects.toThrow(words);
  });
});
