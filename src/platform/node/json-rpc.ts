// One JSON-RPC exchange with one URL.
import { CodedError, type ErrorData } from '../../model/errors.ts';
import { isObject } from '../../model/fields.ts';
import { inEnglish } from '../../model/words/loaded.ts';
import { say } from '../../model/words/say.ts';
import { type Failed, judge, type Verdict } from './excuses.ts';
import { fetchText, retryAfterOf, unusable } from './http.ts';
import { excuse, isUnasked, NoAnswer } from './unasked.ts';

/** The node's answer is no: a revert, or a request that is not valid. A site gets it as it is. */
export class NodeError extends CodedError {
  /** An earlier attempt got no answer, and may have been carried out all the same. */
  followsSilence = false;
}

/** For `.catch` on what a node need not offer: nothing if it does not. Other failures go through. */
export function ignoreLack(error: unknown): undefined {
  if (error instanceof NodeError || isUnasked(error, 'unserved')) return undefined;
  throw error;
}

/** For `.catch` on what is old: nothing also if the node has pruned it. */
export function ignoreForgotten(error: unknown): undefined {
  return isUnasked(error, 'lagging') ? undefined : ignoreLack(error);
}

/** Whether a search that failed may succeed over fewer blocks. */
export function mayAskLess(error: unknown): boolean {
  return error instanceof NodeError || isUnasked(error, 'too-large');
}

/** These speak of a gateway or of our access to it, whatever the body says. */
const GATEWAY_STATUSES = [401, 403, 408, 429, 502, 503, 504];

function parseReply(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function errorIn(reply: unknown): ErrorData | undefined {
  if (!isObject(reply) || !isObject(reply.error)) return undefined;
  const { code, message, data } = reply.error;
  if (!Number.isInteger(code)) return undefined;
  const text = typeof message === 'string' ? message : inEnglish(say('node.noReason'));
  return { code: code as number, message: text, data };
}

export async function exchange(
  url: string,
  { method, params }: Pick<Failed, 'method' | 'params'>,
  timeoutMs: number,
  verdictOf: (failed: Failed) => Verdict = judge,
): Promise<unknown> {
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params });
  const [response, text] = await fetchText(url, body, timeoutMs);
  const { ok, status } = response;
  const reply = parseReply(text);
  const error = errorIn(reply);
  if (!error) {
    if (ok && isObject(reply) && 'result' in reply && !reply.error) return reply.result;
    throw unusable(response, 'JSON-RPC');
  }
  const verdict = verdictOf({ method, params, status, error });
  // Gateways shut out single methods with these statuses too.
  if (GATEWAY_STATUSES.includes(status) && verdict !== 'unserved')
    throw unusable(response, 'JSON-RPC');
  if (verdict === 'answer') throw new NodeError(error.code, error.message, error.data);
  throw excuse(verdict, error.message, { reply: error, retryAfterMs: retryAfterOf(response) });
}

/**
 * Results in the order asked, with a gap for each error: only the same call by itself tells what
 * that means. Nothing if the URL takes no batch.
 */
export async function exchangeBatch(
  url: string,
  method: string,
  paramLists: unknown[][],
  timeoutMs: number,
): Promise<unknown[] | undefined> {
  const body = JSON.stringify(
    paramLists.map((params, id) => ({ jsonrpc: '2.0', id, method, params })),
  );
  const fetched = await fetchText(url, body, timeoutMs).catch((error: unknown) => {
    // Some gateways refuse a batch by hanging up. If the node is down, the single calls will say so.
    if (error instanceof NoAnswer && error.sentence === 'node.late') throw error;
  });
  if (!fetched) return undefined;
  const [{ status }, text] = fetched;
  const reply = parseReply(text);
  if (!Array.isArray(reply)) {
    const error = errorIn(reply);
    const isThrottled = error && judge({ method, params: [], status, error }) === 'throttled';
    return isThrottled || GATEWAY_STATUSES.includes(status) ? [] : undefined;
  }
  const results = new Map(
    reply.filter(isObject).map(({ id, result, error }) => [id, error ? undefined : result]),
  );
  return paramLists.map((_params, id) => results.get(id));
}
