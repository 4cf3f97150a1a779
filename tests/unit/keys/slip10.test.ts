import { expect, test } from 'vitest';
import { deriveEd25519Key, deriveP256Key } from '../../../src/keys/slip10.ts';
import { vectors } from '../../vectors/slip10.json';

const DERIVE = { ed25519: deriveEd25519Key, nist256p1: deriveP256Key };

test.each(vectors)('$name', ({ curve, seed, keys }) => {
  const derived = Object.keys(keys).map((path) => [
    path,
    Buffer.from(DERIVE[curve](Buffer.from(seed, 'hex'), path)).toString('hex'),
  ]);
  expect(Object.fromEntries(derived)).toEqual(keys);
});

test.each(['', "0'", 'm/', "m/-1'", "m/2147483648'", "m/1''", 'm/1h'])('%j is no path', (path) => {
  for (const derive of Object.values(DERIVE))
    expect(() => derive(new Uint8Array(64), path)).toThrow(RangeError);
});

test('Ed25519 has no unhardened child', () => {
  expect(() => deriveEd25519Key(new Uint8Array(64), "m/44'/0")).toThrow('hardened');
});
