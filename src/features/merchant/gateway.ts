// The calls to a WalletConnect Pay gateway, and the words for each way in which they fail.
import browser from 'webextension-polyfill';
import { Code, CodedError, toErrorData } from '../../model/errors.ts';
import { isObject, readJson } from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { brief } from '../../model/visible.ts';
import { readSettings } from '../../platform/storage/settings.ts';
import { paySettings, readAppId, readGatewayUrl } from './settings.ts';
import type { Line } from './store.ts';

const API_VERSION = '2026-02-19.preview';
const DEADLINE_MS = 20_000;
const MAX_REPLY_BYTES = 2_000_000;
const MAX_DETAIL_LENGTH = 200;
const GONE = 410;

const REFUSALS: Record<number, string> = {
  400: 'The gateway did not accept the request. Ask the merchant for a new link.',
  401: 'The gateway does not know the app id. Check it under Settings, WalletConnect Pay.',
  403: 'The app id has no right to use this gateway. Check it under Settings, WalletConnect Pay.',
  404: 'The gateway knows no such payment. Check the link, or ask the merchant for a new one.',
  409: 'The offer for this way of paying has run out. Start over or, if you have signed, ask the merchant for a new link.',
  [GONE]: 'This payment has expired. Ask the merchant for a new link.',
  422: 'The gateway refused the account or its signature. Ask the merchant how else to pay.',
  451: 'The gateway refuses this payment for legal reasons. Ask the merchant how else to pay.',
};

/** `Code.unavailable` marks what may pass by itself, and is worth another try. */
function failure(status: number, text: string): CodedError {
  if (status === 429)
    return new CodedError(
      Code.unavailable,
      'The gateway is getting too many requests. Wait a moment.',
    );
  if (status >= 500)
    return new CodedError(
      Code.unavailable,
      `The gateway has a fault (HTTP ${status}). Try again in a moment.`,
    );
  const words =
    REFUSALS[status] ??
    `The gateway answered HTTP ${status}. Check its URL under Settings, WalletConnect Pay.`;
  const [, detail] = /"message"\s*:\s*"([^"]+)"/.exec(text) ?? [];
  const said = detail ? ` It says: “${brief(detail, MAX_DETAIL_LENGTH)}”` : '';
  return new CodedError(Code.invalidRequest, words + said, { status });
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
  if (!appId) throw refusal('Paying needs an app id. Enter one under Settings, WalletConnect Pay.');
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
      const message = `The gateway at ${new URL(url).host} cannot be reached. Check the connection.`;
      throw new CodedError(Code.unavailable, message);
    });
  if (!ok) throw failure(status, text);
  try {
    return read(readJson(text, 'reply'));
  } catch (error) {
    throw refusal(
      `Valise cannot read the gateway's answer. ${toErrorData(error).message} Try again later.`,
    );
  }
}
