// The calls to a WalletConnect Pay gateway, and the words for each way in which they fail.
import browser from 'webextension-polyfill';
import { Code, CodedError, reasonOf, toErrorData } from '../../model/errors.ts';
import { isObject, readJson } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { brief } from '../../model/visible.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { readSettings } from '../../platform/storage/settings.ts';
import { say } from '../words.ts';
import { paySettings, readAppId, readGatewayUrl } from './settings.ts';
import type { Line } from './store.ts';

const API_VERSION = '2026-02-19.preview';
const DEADLINE_MS = 20_000;
const MAX_REPLY_BYTES = 2_000_000;
const MAX_DETAIL_LENGTH = 200;
const GONE = 410;

const REFUSALS: Record<number, ErrorText> = {
  400: say('merchant.badRequest'),
  401: say('merchant.unknownAppId'),
  403: say('merchant.forbiddenAppId'),
  404: say('merchant.unknownPayment'),
  409: say('merchant.offerOver'),
  [GONE]: say('merchant.expired'),
  422: say('merchant.accountRefused'),
  451: say('merchant.legalRefusal'),
};

/** `Code.unavailable` marks what may pass by itself, and is worth another try. */
function failure(status: number, text: string): CodedError {
  if (status === 429) return new CodedError(Code.unavailable, say('merchant.throttled'));
  if (status >= 500) return new CodedError(Code.unavailable, say('merchant.fault', { status }));
  const words = REFUSALS[status] ?? say('merchant.status', { status });
  const [, detail] = /"message"\s*:\s*"([^"]+)"/.exec(text) ?? [];
  const whole = detail
    ? say('merchant.quoting', { refusal: words, detail: brief(detail, MAX_DETAIL_LENGTH) })
    : words;
  return new CodedError(Code.invalidRequest, whole, { status });
}

export function saysExpired(error: unknown): boolean {
  const { data } = toErrorData(error);
  return isObject(data) && data.status === GONE;
}

async function readCapped({ body }: Response): Promise<string> {
  let size = 0;
  const cap = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, out) {
      size += chunk.length;
      if (size > MAX_REPLY_BYTES) out.terminate();
      else out.enqueue(chunk);
    },
  });
  return new Response(body?.pipeThrough(cap)).text();
}

/** A call with a body is a POST. Each of them can be repeated. */
export async function askGateway<T>(
  { id, gatewayUrl, clientId }: Line,
  { path, body }: { path: string; body?: object },
  read: (reply: unknown) => T,
): Promise<T> {
  const { appId } = paySettings(await readSettings());
  if (!appId) throw refusal(say('merchant.needsAppId'));
  const url = `${readGatewayUrl(gatewayUrl)}/v1/gateway/payment/${encodeURIComponent(id)}/${path}`;
  const request: RequestInit = {
    method: body ? 'POST' : 'GET',
    headers: {
      'Content-Type': 'application/json',
      'App-Id': readAppId(appId),
      'Client-Id': clientId,
      'WCP-Version': API_VERSION,
      'Sdk-Name': 'valise',
      'Sdk-Version': browser.runtime.getManifest().version,
      'Sdk-Platform': 'web',
    },
    body: JSON.stringify(body),
    cache: 'no-store',
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    // A redirect would take the signatures to a host that nobody chose.
    redirect: 'error',
    signal: AbortSignal.timeout(DEADLINE_MS),
  };
  const [{ ok, status }, text] = await fetch(url, request)
    .then(async (response) => [response, await readCapped(response)] as const)
    .catch(() => {
      const message = say('merchant.unreachable', { host: new URL(url).host });
      throw new CodedError(Code.unavailable, message);
    });
  if (!ok) throw failure(status, text);
  try {
    return read(readJson(text, 'reply'));
  } catch (error) {
    throw refusal(say('merchant.unreadable', { reason: reasonOf(error) }));
  }
}
