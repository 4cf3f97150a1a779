// The only way out to a node.
import { NoAnswer } from './unasked.ts';

/** A browser's ports carry 64 MiB at most, so a page could not be given much more. */
const MAX_REPLY_MB = 60;

async function readCapped({ body }: Response): Promise<string> {
  if (!body) return '';
  const reader = body.getReader();
  const decoder = new TextDecoder();
  let text = '';
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MAX_REPLY_MB * 1e6) {
      await reader.cancel();
      throw new NoAnswer('too-large', 'node.tooLong', { args: { detail: MAX_REPLY_MB } });
    }
    text += decoder.decode(part.value, { stream: true });
  }
  return text + decoder.decode();
}

/** A `body` makes it a POST. */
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
    return [response, await readCapped(response)];
  } catch (error) {
    if (error instanceof NoAnswer) throw error;
    const timedOut = error instanceof Error && ['TimeoutError', 'AbortError'].includes(error.name);
    throw new NoAnswer('down', timedOut ? 'node.late' : 'node.unreachable');
  }
}

export function retryAfterOf({ headers }: Response): number {
  return Math.max(0, Number(headers.get('retry-after')) * 1000 || 0);
}

/** For a reply whose body tells nothing. */
export function unusable(response: Response, format: string): NoAnswer {
  const { ok, status } = response;
  if (status === 429)
    return new NoAnswer('throttled', 'node.throttled', { retryAfterMs: retryAfterOf(response) });
  if (ok) return new NoAnswer('down', 'node.garbled', { args: { detail: format } });
  const why = status === 413 ? 'too-large' : 'down';
  return new NoAnswer(why, 'node.status', { args: { detail: status } });
}
