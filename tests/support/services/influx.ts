// Debian's InfluxDB and promtool, which judge what the wallet exports.
import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { findProgram } from '../system/debian.ts';
import { listen } from '../system/server.ts';
import { until } from '../system/until.ts';

export const PACKAGES = { influxd: 'influxdb', promtool: 'prometheus' };
export const INFLUX_USER = { user: 'walleteer', password: 'pä55 w:rd&p=?' };

/** For `test.skipIf`. It writes past the runner, which hides what a skipped test logs. */
export function lacks(program: keyof typeof PACKAGES) {
  if (findProgram(program)) return false;
  process.stderr.write(
    `Skipping the tests that need ${program}. On Debian, it is in the package ${PACKAGES[program]}.\n`,
  );
  return true;
}

/** Its exit status is 0 only if the text parses and its linter has no complaint. */
export function promtoolCheck(input: string) {
  const { status, stderr } = spawnSync('promtool', ['check', 'metrics'], {
    input,
    encoding: 'utf8',
  });
  return { status, complaints: stderr.trim() };
}

/** InfluxDB 1 on loopback ports of its own choice. It wants a password, and has a database `valise`. */
export async function startInflux() {
  const folder = mkdtempSync(join(tmpdir(), 'valise-influx-'));
  const config = join(folder, 'influxdb.conf');
  writeFileSync(
    config,
    `reporting-enabled = false
     reporting-disabled = true
     bind-address = "127.0.0.1:0"
     [meta]
     dir = '${folder}/meta'
     [data]
     dir = '${folder}/data'
     wal-dir = '${folder}/wal'
     [monitor]
     store-enabled = false
     [http]
     bind-address = "127.0.0.1:0"
     auth-enabled = true
     log-enabled = false`,
  );
  // An INFLUXDB_ variable would override the file.
  const env = { PATH: process.env.PATH, HOME: folder };
  const child = spawn('influxd', ['-config', config], { env, stdio: ['ignore', 'ignore', 'pipe'] });
  const close = () => {
    process.off('exit', close);
    child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', close);
  let log = '';
  child.stderr.on('data', (part) => {
    log += part;
  });
  const url = await until('influxd to listen', () => {
    if (child.exitCode !== null) throw new Error(`influxd exited: ${log}`);
    const address = /Listening on HTTP.* addr=(\S+) /.exec(log)?.[1];
    return address && `http://${address}`;
  });

  const { user, password } = INFLUX_USER;
  /** The rows of an InfluxQL statement, as objects. */
  async function query(q: string) {
    const body = new URLSearchParams({ q, db: 'valise' });
    const authorization = `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}`;
    const response = await fetch(`${url}/query`, {
      method: 'POST',
      body,
      headers: { authorization },
    });
    const { error, results: [result] = [] } = await response.json();
    if (error ?? result.error) throw new Error(error ?? result.error);
    return (result.series ?? []).flatMap(({ columns, values }) =>
      values.map((row) => Object.fromEntries(columns.map((column, at) => [column, row[at]]))),
    );
  }
  await query(`CREATE USER ${user} WITH PASSWORD '${password}' WITH ALL PRIVILEGES`);
  await query('CREATE DATABASE valise');
  return { url, query, close };
}

/** A stand-in for InfluxDB 2's write API. It checks the request, and keeps the lines that it takes. */
export async function startInflux2({ org, bucket, token }: Record<string, string>) {
  const writes: string[] = [];
  const server = await listen(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url, 'http://influx');
    const refuse = (status, code, message) =>
      response.writeHead(status).end(JSON.stringify({ code, message }));
    if (request.method !== 'POST' || pathname !== '/api/v2/write')
      return refuse(404, 'not found', 'path not found');
    if (request.headers.authorization !== `Token ${token}`)
      return refuse(401, 'unauthorized', 'unauthorized access');
    if (query.get('org') !== org)
      return refuse(404, 'not found', `organization name "${query.get('org')}" not found`);
    if (query.get('bucket') !== bucket)
      return refuse(404, 'not found', `bucket "${query.get('bucket')}" not found`);
    if (query.get('precision') !== 'ms') return refuse(400, 'invalid', 'unexpected precision');
    writes.push(await text(request));
    return response.writeHead(204).end();
  });
  return { ...server, writes };
}
