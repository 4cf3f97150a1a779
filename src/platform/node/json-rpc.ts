// One JSON-RPC exchange with one URL.
import { CodedError } from '../../model/errors.ts';
import { isObject } from '../../model/fields.ts';

/** The node answered with an error. Its code, message and data go to the site as they are. */
export class NodeError extends CodedError {
  /** Another URL may have taken this same request before its reply was lost. */
  followsSilence = false;
}

/** The URL gave no usable answer. The message completes "its node …" and never holds the URL. */
export class NoAnswer extends Error {
  /** Set when the node asked us to slow down: how long it asked for, or 0 if it did not say. */
  retryAfterMs?: number;
}

/** The only way out to a node. A `body` makes it a POST. */
export async function fetchText(
  url: string,
  body: string | undefined,
  timeoutMs: number,
  contentType = 'application/json',
): Promise<[Response, string]> {
  try {
    const response = await fetch(url, {
      ...(body !== undefined && { method: 'POST', headers: { 'content-type': contentType }, body }),
      // A balance or a nonce is never taken from the browser's cache, nor left in it.
      cache: 'no-store',
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      // A redirect would lead to a host that nobody approved.
      redirect: 'error',
      signal: AbortSignal.timeout(timeoutMs),
    });
    return [response, await response.text()];
  } catch (error) {
    const timedOut = error instanceof Error && ['TimeoutError', 'AbortError'].includes(error.name);
    throw new NoAnswer(timedOut ? 'did not answer in time' : 'could not be reached');
  }
}

export function assertNotLimited({ status, headers }: Response): void {
  if (status !== 429) return;
  const retryAfterMs = Math.max(0, Number(headers.get('retry-after')) * 1000 || 0);
  throw Object.assign(new NoAnswer('is limiting requests'), { retryAfterMs });
}

function parseReply(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export async function exchange(
  url: string,
  method: string,
  params: unknown[],
  timeoutMs: number,
): Promise<unknown> {
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
  const [response, text] = await fetchText(url, body, timeoutMs);
  assertNotLimited(response);
  const parsed = parseReply(text);
  const reply = isObject(parsed) ? parsed : {};
  const { error } = reply;
  // These statuses speak of a gateway or of our access to it, whatever the body says.
  const isGateway = [401, 403, 502, 503, 504].includes(response.status);
  if (!isGateway && isObject(error) && Number.isInteger(error.code)) {
    const message = typeof error.message === 'string' ? error.message : 'The node gave no reason.';
    throw new NodeError(error.code as number, message, error.data);
  }
  if (response.ok && 'result' in reply) return reply.result;
  throw new NoAnswer(
    response.ok ? 'did not answer in JSON-RPC' : `answered HTTP ${response.status}`,
  );
}

/** Results in the order asked, with a gap for each error. Nothing if the URL takes no batch. */
export async function exchangeBatch(
  url: string,
  method: string,
  paramLists: unknown[][],
  timeoutMs: number,
): Promise<unknown[] | undefined> {
  const body = JSON.stringify(
    paramLists.map((params, id) => ({ jsonrpc: '2.0', id, method, params })),
  );
  // Some gateways refuse a batch by hanging up. If the node is down, the single calls will say so.
  const reply = await fetchText(url, body, timeoutMs).then(
    ([, text]) => parseReply(text),
    () => undefined,
  );
  if (!Array.isArray(reply)) return undefined;
  const results = new Map(
    reply.filter(isObject).map(({ id, result, error }) => [id, error ? undefined : result]),
  );
  return paramLists.map((_params, id) => results.get(id));
}
