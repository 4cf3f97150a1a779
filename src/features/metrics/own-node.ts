// Reads the metrics of a node built on go-ethereum, such as XDC's, in either of its two forms.
import { Code, CodedError } from '../../model/errors.ts';
import { isObject, readJson } from '../../model/fields.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { readAtMost } from '../../platform/read-at-most.ts';
import { say } from '../words.ts';

export const DEFAULT_METRICS_URL = 'http://127.0.0.1:6060/debug/metrics';

const MAX_MEGABYTES = 10;
const TIMEOUT_MS = 10_000;
const MAX_LINE_LENGTH = 2000;

/** By the node's own names. Values are text, as a number cannot hold every int64. */
export type NodeMetrics = Map<string, string>;

const problem = (message: ErrorText): CodedError => new CodedError(Code.unavailable, message);

/** Lists are left out. One is the node's command line, which may hold a password. */
function fromJson(text: string): NodeMetrics | undefined {
  const reply = readJson(text, 'reply');
  const entries = Object.entries(isObject(reply) ? reply : {});
  // Any API's error has a number in it somewhere. A node's names are paths.
  if (!entries.some(([name, value]) => name.includes('/') && typeof value === 'number'))
    return undefined;
  const flat = entries.flatMap(([name, value]): [string, unknown][] =>
    isObject(value)
      ? Object.entries(value).map(([part, inner]) => [`${name}.${part}`, inner])
      : [[name, value]],
  );
  return new Map(
    flat.flatMap(([name, value]) => (typeof value === 'object' ? [] : [[name, `${value}`]])),
  );
}

/** Go writes a large float as 1.2345678e+07. */
function readValue(text: string): string | undefined {
  if (/^(-?\d+|NaN|[+-]?Inf)$/.test(text)) return text;
  return /^[\d.eE+-]+$/.test(text) && Number.isFinite(Number(text)) ? `${Number(text)}` : undefined;
}

/** The node puts a space before `{`, and leaves dots and dashes in its names. */
function readSample(line: string): [string, string] | undefined {
  const name = line.length <= MAX_LINE_LENGTH && /^[a-z_:][\w:.-]*(?=[\s{])/i.exec(line)?.[0];
  if (!name) return undefined;
  const rest = line.slice(name.length).trimStart();
  const labels = rest.startsWith('{') ? rest.slice(0, rest.lastIndexOf('}') + 1) : '';
  const [text = '', time = '0', ...more] = rest.slice(labels.length).trim().split(/\s+/);
  const value = readValue(text);
  return value && /^-?\d+$/.test(time) && more.length === 0 ? [name + labels, value] : undefined;
}

function fromPrometheus(text: string): NodeMetrics | undefined {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line && !line.startsWith('#'));
  const samples = lines.map(readSample).filter((sample) => sample !== undefined);
  // One odd line should not hide the rest, and "Error 404" is no metric.
  const isMetrics =
    samples.length > lines.length / 2 && samples.some(([name]) => name.includes('_'));
  return isMetrics ? new Map(samples) : undefined;
}

function fromEither(text: string): NodeMetrics | undefined {
  try {
    return text.trimStart().startsWith('{') ? fromJson(text) : fromPrometheus(text);
  } catch {
    return undefined;
  }
}

export function parseNodeMetrics(text: string): NodeMetrics {
  const metrics = fromEither(text);
  if (!metrics) throw problem(say('metrics.notMetrics'));
  return metrics;
}

async function download(url: string): Promise<Blob> {
  const response = await fetch(url, {
    cache: 'no-store',
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    redirect: 'manual',
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const body = response.ok ? await readAtMost(response, MAX_MEGABYTES * 1e6) : undefined;
  if (body) return body;
  if (response.ok) throw problem(say('metrics.tooLarge', { most: MAX_MEGABYTES }));
  if (response.type === 'opaqueredirect') throw problem(say('metrics.redirects'));
  throw problem(say('metrics.status', { status: response.status }));
}

export async function fetchNodeMetrics(url: string): Promise<NodeMetrics> {
  const body = await download(url).catch((error: unknown) => {
    throw error instanceof CodedError ? error : problem(say('metrics.silent'));
  });
  return parseNodeMetrics(await body.text());
}

/** `name` is as in the JSON form. */
export function gaugeOf(metrics: NodeMetrics, name: string): string | undefined {
  const value = metrics.get(name) ?? metrics.get(name.replaceAll('/', '_'));
  return value && Number.isFinite(Number(value)) ? readValue(value) : undefined;
}

/** In nanoseconds. A timer that saw nothing since it was last read gives zeros, or is left out. */
export function medianOf(metrics: NodeMetrics, name: string): string | undefined {
  const median =
    gaugeOf(metrics, `${name}.50-percentile`) ?? gaugeOf(metrics, `${name}{quantile="0.5"}`);
  return Number(median) > 0 ? median : undefined;
}
