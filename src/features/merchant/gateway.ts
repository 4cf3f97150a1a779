// The calls to a WalletConnect Pay gateway, and the words for each way in which they fail.
import browser from 'webextension-polyfill';
import { Code, CodedError, reasonOf } from '../../model/errors.ts';
import { readJson } from '../../model/fields.ts';
import { brief } from '../../model/visible.ts';
import type { ErrorText } from '../../model/words/say.ts';
import { say } from '../words.ts';
import { credentialsFor } from './credentials.ts';
import { readGatewayUrl } from './settings.ts';
import type { Line } from './store.ts';

const API_VERSION = '2026-02-19.preview';
const DEADLINE_MS = 20_000;
const MAX_REPLY_BYTES = 2_000_000;
const MAX_DETAIL_LENGTH = 200;
/** The Date header counts whole seconds, and takes a while to arrive. */
const CLOCKS_AGREE_MS = 5000;

export const CONFLICT = 409;
export const GONE = 410;

/** Its cause, and what to do if nothing has gone out. */
const REFUSALS: Record<number, [cause: ErrorText, advice?: ErrorText]> = {
  400: [say('merchant.badRequest'), say('merchant.askNewLink')],
  404: [say('merchant.unknownPayment'), say('merchant.checkLink')],
  [CONFLICT]: [say('merchant.offerOver'), say('merchant.chooseAgain')],
  [GONE]: [say('merchant.expired'), say('merchant.askNewLink')],
  422: [say('merchant.accountRefused'), say('merchant.askOtherWay')],
  451: [say('merchant.legalRefusal'), say('merchant.askOtherWay')],
};

/** The gateway answered, and said no. */
export class GatewayRefusal extends CodedError {
  readonly status: number;
  /** The option's rate has run out, under whichever HTTP status. */
  readonly isQuoteOver: boolean;

  constructor(words: ErrorText, status: number, isQuoteOver: boolean) {
    super(Code.invalidRequest, words, { status });
    this.status = status;
    this.isQuoteOver = isQuoteOver;
  }
}

interface Call {
  path: string;
  body?: object;
  /** Something that could pay has left the wallet, so no refusal may advise paying again. */
  isOut?: boolean;
}

function causeOf(status: number, usesKey: boolean): (typeof REFUSALS)[number] {
  if (status === 401) return [say(usesKey ? 'merchant.unknownKey' : 'merchant.unknownAppId')];
  if (status === 403) return [say(usesKey ? 'merchant.forbiddenKey' : 'merchant.forbiddenAppId')];
  return REFUSALS[status] ?? [say('merchant.status', { status })];
}

/** `Code.unavailable` marks what may pass by itself, and is worth another try. */
function failure(status: number, text: string, { isOut }: Call, usesKey: boolean): CodedError {
  if (status === 429) return new CodedError(Code.unavailable, say('merchant.throttled'));
  if (status >= 500) return new CodedError(Code.unavailable, say('merchant.fault', { status }));
  const isQuoteOver = /"code"\s*:\s*"quote_expired"/.test(text);
  const [cause, usual] = causeOf(isQuoteOver ? CONFLICT : status, usesKey);
  const advice = isOut ? say('merchant.doNotPayAgain') : usual;
  const words = advice ? say('merchant.advising', { cause, advice }) : cause;
  const [, detail] = /"message"\s*:\s*"([^"]+)"/.exec(text) ?? [];
  const whole = detail
    ? say('merchant.quoting', { refusal: words, detail: brief(detail, MAX_DETAIL_LENGTH) })
    : words;
  return new GatewayRefusal(whole, status, isQuoteOver);
}

/** How far this computer's clock is ahead of the gateway's. */
function aheadOf(headers: Headers): number {
  const ahead = Date.now() - Date.parse(headers.get('date') ?? '');
  return Math.abs(ahead) > CLOCKS_AGREE_MS ? ahead : 0;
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
  line: Line,
  call: Call,
  read: (reply: unknown, aheadMs: number) => T,
): Promise<T> {
  const [{ id, gatewayUrl }, { path, body }] = [line, call];
  const credentials = await credentialsFor(line);
  const url = `${readGatewayUrl(gatewayUrl)}/v1/gateway/payment/${encodeURIComponent(id)}/${path}`;
  const request: RequestInit = {
    method: body ? 'POST' : 'GET',
    headers: {
      'Content-Type': 'application/json',
      ...credentials,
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
  const [{ ok, status, headers }, text] = await fetch(url, request)
    .then(async (response) => [response, await readCapped(response)] as const)
    .catch(() => {
      const message = say('merchant.unreachable', { host: new URL(url).host });
      throw new CodedError(Code.unavailable, message);
    });
  if (!ok) throw failure(status, text, call, 'Api-Key' in credentials);
  try {
    return read(readJson(text, 'reply'), aheadOf(headers));
  } catch (error) {
    throw new CodedError(Code.unavailable, say('merchant.unreadable', { reason: reasonOf(error) }));
  }
}
