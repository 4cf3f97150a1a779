// Without a token BlockCypher allows 100 requests an hour. The last of them are kept for sending.
import { keep, recall } from '../../platform/node/keepsakes.ts';
import { NoAnswer } from '../../platform/node/unasked.ts';

/** How many of the hour's requests may have been used, for one of each purpose still to be made. */
const SHARES = { watching: 75, reading: 92, broadcast: Number.POSITIVE_INFINITY };
const HOUR_MS = 3_600_000;

export type Purpose = keyof typeof SHARES;

const timesByUrl = new Map<string, Promise<number[]>>();

/** Counts one request, or throws so that the next URL is tried. */
export async function spend(url: string, purpose: Purpose): Promise<void> {
  if (new URL(url).searchParams.has('token')) return;
  const key = `dogecoin requests ${url}`;
  const loading = timesByUrl.get(url) ?? recall(key).then((stored) => (stored ?? []) as number[]);
  timesByUrl.set(url, loading);
  const times = await loading;
  const now = Date.now();
  times.splice(0, times.length, ...times.filter((time) => time <= now && now - time < HOUR_MS));
  const blocking = times[times.length - SHARES[purpose]];
  if (blocking !== undefined) {
    const minutes = Math.ceil((blocking + HOUR_MS - now) / 60_000);
    throw new NoAnswer('down', 'node.rationed', { args: { detail: minutes } });
  }
  times.push(now);
  await keep(key, times);
}
