import { Code, CodedError, invalid } from '../../model/errors.ts';
import { MAX_REQUEST_SIZE } from '../../page/wire.ts';

const MAX_DEPTH = 64;
const MAX_IN_FLIGHT = 1000;

/** The bridge checks the size too, but it may be in a hostile process. */
export function assertWithinLimits(params: unknown): void {
  let size = 0;
  function visit(value: unknown, depth: number): void {
    if (depth > MAX_DEPTH) throw invalid('params', `they are nested more than ${MAX_DEPTH} deep`);
    size += typeof value === 'string' ? value.length + 1 : 1;
    if (size > MAX_REQUEST_SIZE)
      throw new CodedError(Code.limitExceeded, 'The request is larger than 4 MB.');
    if (typeof value !== 'object' || value === null) return;
    if (!Array.isArray(value)) size += Object.keys(value).join('').length;
    for (const item of Object.values(value)) visit(item, depth + 1);
  }
  visit(params, 0);
}

const inFlight = new Map<string | undefined, number>();

/** One site's flood is refused, and other sites go on. */
export async function countInFlight<T>(
  origin: string | undefined,
  task: () => Promise<T>,
): Promise<T> {
  const count = inFlight.get(origin) ?? 0;
  if (count >= MAX_IN_FLIGHT) {
    throw new CodedError(Code.limitExceeded, `${MAX_IN_FLIGHT} requests are already in flight.`);
  }
  inFlight.set(origin, count + 1);
  try {
    return await task();
  } finally {
    const left = (inFlight.get(origin) ?? 1) - 1;
    if (left > 0) inFlight.set(origin, left);
    else inFlight.delete(origin);
  }
}
