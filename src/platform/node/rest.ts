// Calls a network whose nodes speak REST.
import { Code } from '../../model/errors.ts';
import { type Reader, readJson } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import { say } from '../../model/words/say.ts';
import { fromNode } from './client.ts';
import { passingFailureIn } from './excuses.ts';
import { createFailover, DEADLINE_MS, sleep } from './failover.ts';
import { fetchText, unusable } from './http.ts';
import { NodeError } from './json-rpc.ts';
import { excuse, Unasked, type Why } from './unasked.ts';

/** These speak of a gateway or of our access to it, whatever the body says. */
const GATEWAY_STATUSES = [401, 403, 408, 413, 429];

/** An object is posted as JSON, and a string as plain text. */
type Body = object | string;

/**
 * One request to one URL, which is a GET unless it has a body. `path` starts with a slash and may
 * have a query. In the answer, an integer that a number cannot hold is a string of all its digits.
 */
export type Exchange = (path: string, body?: Body) => Promise<unknown>;

export interface RestApi {
  /** Gives the CAIP-2 id of the network that the URL serves. May throw. */
  askNetworkId(exchange: Exchange, url: string): Promise<string>;
  /** The reason in the body of a 4xx, if that has the shape of this API's own errors. */
  reasonOf(body: unknown): string | undefined;
  /** For an API that gives its own failures as 4xx: why this one is no answer, if it is none. */
  excuseIn?(refusal: { status: number; reason: string; path: string }): Why | undefined;
  /** The least time between two requests to this URL's host. */
  gapMs?(url: string): number;
}

/** A refusal is a `NodeError`, whose code is `Code.notFound` for a 404. */
export interface RestClient {
  /** One request, and the reading of its answer. */
  ask<T>(network: Network, path: string, read: Reader<T>, body?: Body): Promise<T>;
  /** For requests that depend on the URL. `talk` starts again on the next URL if one is silent. */
  viaAnyUrl<T>(network: Network, talk: (exchange: Exchange, url: string) => Promise<T>): Promise<T>;
  /** The CAIP-2 id that one URL reports. */
  identify(url: string): Promise<string>;
}

/** For `.catch`: the API's "not found" gives nothing, and any other error goes through. */
export function ignoreNotFound(error: unknown): undefined {
  if (error instanceof NodeError && error.code === Code.notFound) return undefined;
  throw error;
}

/** The base keeps its own query, which is where some hosts take an access key. */
function join(base: string, path: string): URL {
  const { origin, pathname, searchParams } = new URL(base);
  const url = new URL(origin + pathname.replace(/\/+$/, '') + path);
  for (const [name, value] of searchParams) url.searchParams.append(name, value);
  return url;
}

function parseReply(text: string): unknown {
  try {
    return readJson(text, 'reply');
  } catch {
    return undefined;
  }
}

async function request(
  api: RestApi,
  url: URL,
  body: Body | undefined,
  timeoutMs: number,
): Promise<unknown> {
  const [response, text] = await (typeof body === 'string'
    ? fetchText(url.href, body, timeoutMs, 'text/plain')
    : fetchText(url.href, body && JSON.stringify(body), timeoutMs));
  const { ok, status } = response;
  const reply = parseReply(text);
  if (ok && reply !== undefined) return reply;
  // After a 5xx the request may have been carried out, so that is silence and not a refusal.
  const isRefusal = status >= 400 && status < 500 && !GATEWAY_STATUSES.includes(status);
  const reason = isRefusal ? api.reasonOf(reply) : undefined;
  if (!reason) throw unusable(response, 'JSON');
  const why = passingFailureIn(reason) ?? api.excuseIn?.({ status, reason, path: url.pathname });
  if (why) throw excuse(why, reason);
  throw new NodeError(status === 404 ? Code.notFound : Code.invalidRequest, reason);
}

export function createRestClient(api: RestApi): RestClient {
  const nextTurnByHost = new Map<string, number>();

  async function awaitTurn(url: string): Promise<void> {
    const { host } = new URL(url);
    const waitMs = Math.max(0, (nextTurnByHost.get(host) ?? 0) - performance.now());
    if (waitMs > DEADLINE_MS) throw new Unasked('throttled', say('node.crowded'));
    nextTurnByHost.set(host, performance.now() + waitMs + (api.gapMs?.(url) ?? 0));
    if (waitMs > 0) await sleep(waitMs);
  }

  /** The wait for a turn is ours, so it does not count against the node's time. */
  const exchangeWith =
    (url: string, timeoutMs: number): Exchange =>
    async (path, body) => {
      await awaitTurn(url);
      return request(api, join(url, path), body, timeoutMs);
    };

  const failover = createFailover((url, timeoutMs) =>
    api.askNetworkId(exchangeWith(url, timeoutMs), url),
  );
  const viaAnyUrl: RestClient['viaAnyUrl'] = (network, talk) =>
    failover.viaAnyUrl(network, (url, timeoutMs) => talk(exchangeWith(url, timeoutMs), url));

  return {
    async ask(network, path, read, body) {
      const reply = await viaAnyUrl(network, (exchange) => exchange(path, body));
      return fromNode(path.replace(/\?.*/, ''), () => read(reply, 'reply'));
    },
    viaAnyUrl,
    identify: failover.identify,
  };
}
