// Ports and `storage.*` carry only JSON. Bigints and bytes cross as strings that start with a
// mark; a string that starts with the mark by itself is marked again, so that nothing can pose.
const MARK = '~';

function pack(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return `${MARK}n${value}`;
  if (value instanceof Uint8Array) {
    return `${MARK}b${Array.from(value, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
  }
  return typeof value === 'string' && value.startsWith(MARK) ? `${MARK}s${value}` : value;
}

function unpack(_key: string, value: unknown): unknown {
  if (typeof value !== 'string' || !value.startsWith(MARK)) return value;
  const body = value.slice(2);
  if (value[1] === 'n') return BigInt(body);
  if (value[1] !== 'b') return body;
  return Uint8Array.from(body.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
}

export function encode(value: unknown): string {
  return JSON.stringify(value, pack);
}

export function decode<T>(text: string): T {
  return JSON.parse(text, unpack);
}
