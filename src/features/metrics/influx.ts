// One write to InfluxDB, with the measurement and field names of the node's own reporter.
import { base64 } from '@scure/base';
import { Code, CodedError } from '../../model/errors.ts';
import { isObject } from '../../model/fields.ts';
import { METRICS } from '../../model/metrics.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { readAtMost } from '../../platform/read-at-most.ts';
import { say } from '../words.ts';
import { type Figures, PERCENTILES, RATE_MINUTES, type Report } from './catalog.ts';
import type { Credentials, InfluxTarget, Tags } from './target.ts';

const TIMEOUT_MS = 10_000;
const MAX_REPLY_BYTES = 10_000;
const MAX_REASON_LENGTH = 200;

const problem = (message: ErrorText): CodedError => new CodedError(Code.unavailable, message);
const escaped = (text: string): string => text.replace(/[ ,=]/g, '\\$&');

function fieldsOf({ value, rates, durations }: Figures): string[] {
  if (!rates) return [`value=${value}i`];
  return [
    `count=${value}i`,
    `${durations ? 'meanrate' : 'mean'}=${rates.mean}`,
    ...rates.recent.map((rate, at) => `m${RATE_MINUTES[at]}=${rate}`),
    ...(durations?.percentilesMs ?? []).map(
      (ms, at) => `p${PERCENTILES[at]}=${Math.round(ms * 1e6)}`,
    ),
  ];
}

/** Durations are in nanoseconds, and the time in milliseconds. */
export function toLineProtocol({ at, series }: Report, tags: Tags): string {
  const lines = series.map((figures) => {
    const { kind } = METRICS[figures.name];
    const key = [
      `valise.${figures.name}.${kind === 'counter' ? 'count' : kind}`,
      ...[...Object.entries(figures.labels), ...tags].map((tag) => tag.map(escaped).join('=')),
    ];
    return `${key.join(',')} ${fieldsOf(figures).join(',')} ${at}\n`;
  });
  return lines.join('');
}

function writeUrl(target: InfluxTarget): string {
  const precision = 'ms';
  return target.version === 1
    ? `${target.url}/write?${new URLSearchParams({ db: target.database, precision })}`
    : `${target.url}/api/v2/write?${new URLSearchParams({ org: target.organisation, bucket: target.bucket, precision })}`;
}

function authorization(credentials: Credentials): [scheme: string, secret: string] {
  if ('token' in credentials) return ['Token', credentials.token];
  const { user, password } = credentials;
  return ['Basic', base64.encode(new TextEncoder().encode(`${user}:${password}`))];
}

/** The server's own words, unless they quote the credentials: a cause is stored in clear. */
function reasonIn(text: string, credentials: Credentials | undefined): string {
  try {
    const reply: unknown = JSON.parse(text);
    const reason = isObject(reply) && (reply.error ?? reply.message);
    const secrets = credentials
      ? [...Object.values(credentials), authorization(credentials)[1]]
      : [];
    if (typeof reason !== 'string' || secrets.some((secret) => secret && reason.includes(secret)))
      return '';
    return reason.slice(0, MAX_REASON_LENGTH);
  } catch {
    return '';
  }
}

async function post(
  url: string,
  body: string,
  credentials: Credentials | undefined,
): Promise<[Response, string | undefined]> {
  try {
    const response = await fetch(url, {
      method: 'POST',
      headers: credentials && { authorization: authorization(credentials).join(' ') },
      body,
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      redirect: 'manual',
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    return [response, await (await readAtMost(response, MAX_REPLY_BYTES))?.text()];
  } catch (error) {
    throw problem(error instanceof TypeError ? say('influx.unreachable') : say('influx.late'));
  }
}

export async function writeToInflux(
  report: Report,
  target: InfluxTarget,
  credentials: Credentials | undefined,
): Promise<void> {
  const lines = toLineProtocol(report, target.tags);
  const [{ ok, status, type }, text] = await post(writeUrl(target), lines, credentials);
  if (ok && text === '') return;
  if (ok) throw problem(say('influx.notInflux'));
  if (type === 'opaqueredirect' || (status >= 300 && status < 400))
    throw problem(say('metrics.redirects'));
  if (status === 401 || status === 403) {
    throw problem(say(target.version === 1 ? 'influx.wrongUser' : 'influx.wrongToken', { status }));
  }
  const reason = reasonIn(text ?? '', credentials);
  throw problem(
    reason ? say('influx.statusBecause', { status, reason }) : say('influx.status', { status }),
  );
}
