// Sound input with one thing wrong, which reaches deeper into a parser than random input does.
import * as fc from 'fast-check';

const toHex = (bytes) => `0x${Buffer.from(bytes).toString('hex')}`;

/** Bytes overwritten, put in or taken out at one place. */
export function damagedHex(hex: string) {
  const bytes = [...Buffer.from(hex.slice(2), 'hex')];
  return fc
    .tuple(fc.nat(bytes.length), fc.nat(4), fc.uint8Array({ maxLength: 4 }))
    .map(([at, cut, added]) => toHex(bytes.toSpliced(at, cut, ...added)));
}

const JUNK = fc.oneof(
  fc.jsonValue(),
  fc.uint8Array({ maxLength: 70, size: 'max' }).map(toHex),
  fc.constantFrom(-1, 2 ** 53, 1e308, '', '0x', '-1', '__proto__', `0x${'f'.repeat(65)}`),
);

function placesIn(value, path = []) {
  const entries = Object.entries(typeof value === 'object' ? (value ?? {}) : {});
  return [{ path, value }, ...entries.flatMap(([key, item]) => placesIn(item, [...path, key]))];
}

function planted(value, [key, ...rest], junk) {
  if (key === undefined) return junk;
  return Object.assign(structuredClone(value), { [key]: planted(value[key], rest, junk) });
}

/** A JSON value with junk at any one place in it. */
export function damaged(sample: unknown, junk = JUNK) {
  return fc.constantFrom(...placesIn(sample)).chain(({ path, value }) => {
    const isHex = typeof value === 'string' && /^0x([0-9a-f]{2})+$/i.test(value);
    const replacement = isHex ? fc.oneof(junk, damagedHex(value)) : junk;
    return replacement.map((one) => planted(sample, path, one));
  });
}
