import { readQuantity } from '../../model/fields.ts';

/** As seconds this is the year 5138, so more than this is milliseconds, which PlatON gives. */
const MAX_SECONDS = 10 ** 11;

/** A block's timestamp, in milliseconds. */
export function readTime(timestamp: unknown): number {
  const time = Number(readQuantity(timestamp, 'timestamp', 48));
  return time > MAX_SECONDS ? time : time * 1000;
}
