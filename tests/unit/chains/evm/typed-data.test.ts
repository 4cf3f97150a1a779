import { TypedDataUtils, typedSignatureHash } from '@metamask/eth-sig-util';
import { hexlify, TypedDataEncoder } from 'ethers';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readTypedData, readTypedDataV1 } from '../../../../src/chains/evm/typed-data.ts';
import { hashTypedData, hashTypedDataV1 } from '../../../../src/chains/evm/typed-data-hash.ts';
import platon from '../../../vectors/platon.json';

const hash = (data, version = 4, chainId = 42n) =>
  hashTypedData(readTypedData(data, version, chainId));
const hex = (minLength, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map(hexlify);
const sizes = fc.integer({ min: 1, max: 32 });

/** A type, with the arbitrary of its values. */
const elementary = fc.oneof(
  fc.constantFrom(
    ['bool', fc.boolean()],
    ['address', hex(20)],
    ['bytes', hex(1, 70)],
    ['string', fc.string({ unit: 'grapheme' })],
  ),
  sizes.map((size) => [`bytes${size}`, hex(size)]),
  sizes.map((size) => [`uint${size * 8}`, fc.bigInt(0n, 2n ** BigInt(size * 8) - 1n).map(String)]),
  sizes.map((size) => [
    `int${size * 8}`,
    fc.bigInt(-(2n ** BigInt(size * 8 - 1)), 2n ** BigInt(size * 8 - 1) - 1n).map(String),
  ]),
);
const listOf = (item) =>
  fc
    .tuple(item, fc.constantFrom('', 2))
    .map(([[type, values], length]) => [
      `${type}[${length}]`,
      fc.array(values, { minLength: length || 0, maxLength: length || 3 }),
    ]);
const withLists = (item) => fc.oneof(item, listOf(item), listOf(listOf(item)));

/** Three structs deep, named so that the order of use is not the order of the alphabet. */
function documents(wrap) {
  const struct = (inner) =>
    fc
      .tuple(
        fc.array(wrap(elementary), { minLength: 1, maxLength: 4 }),
        inner ? wrap(fc.constant(inner)) : fc.constant(),
      )
      .map(([plain, nested]) => {
        const members = nested ? [...plain, nested] : plain;
        return {
          members: members.map(([type], index) => ({ name: `f${index}`, type })),
          values: fc.record(
            Object.fromEntries(members.map(([, values], index) => [`f${index}`, values])),
          ),
        };
      });
  return struct().chain((leaf) =>
    struct(['Apple', leaf.values]).chain((middle) =>
      struct(['Zebra', middle.values]).chain((root) =>
        root.values.map((message) => ({
          types: { Mango: root.members, Zebra: middle.members, Apple: leaf.members },
          primaryType: 'Mango',
          domain: { name: 'Test', chainId: 42 },
          message,
        })),
      ),
    ),
  );
}

const EIP712Domain = [
  { name: 'name', type: 'string' },
  { name: 'chainId', type: 'uint256' },
];
const metaMaskHash = (data, version) =>
  hexlify(TypedDataUtils.eip712Hash({ ...data, types: { EIP712Domain, ...data.types } }, version));
const simple = (type, value, more) => ({
  types: { T: [{ name: 'v', type }] },
  primaryType: 'T',
  domain: { name: 'Test', chainId: 42 },
  message: { v: value },
  ...more,
});

test('version 4 agrees with ethers, as an object and as JSON', async () => {
  await fc.assert(
    fc.property(documents(withLists), (data) => {
      const expected = TypedDataEncoder.hash(data.domain, data.types, data.message);
      expect([hash(data), hash(JSON.stringify(data))]).toEqual([expected, expected]);
    }),
  );
});

test("version 3 agrees with MetaMask's", async () => {
  await fc.assert(
    fc.property(
      documents((item) => item),
      (data) => hash(data, 3) === metaMaskHash(data, 'V3'),
    ),
  );
});

test("version 1 agrees with MetaMask's", async () => {
  const entries = fc
    .tuple(fc.oneof(elementary, listOf(elementary)), fc.string({ minLength: 1 }))
    .chain(([[type, values], name]) => values.map((value) => ({ type, name, value })));
  await fc.assert(
    fc.property(fc.array(entries, { minLength: 1, maxLength: 4 }), (data) => {
      expect(hashTypedDataV1(readTypedDataV1(data))).toBe(typedSignatureHash(data));
    }),
    { numRuns: 300 },
  );
});

test("a struct that is left out, and a bare domain, hash as MetaMask's do", () => {
  const types = {
    Node: [
      { name: 'next', type: 'Node' },
      { name: 'n', type: 'uint8' },
    ],
  };
  const chain = simple('bool', true, {
    types,
    primaryType: 'Node',
    message: { n: 1, next: { n: 2 } },
  });
  const bare = simple('bool', true, { primaryType: 'EIP712Domain' });
  for (const data of [chain, bare]) expect(hash(data)).toBe(metaMaskHash(data, 'V4'));
});

test('an address with a wrong checksum is the address', () => {
  const miscased = '0x0521797E19b8E274E4ED3bFe5254FAf6fac96F08';
  expect(hash(simple('address', miscased))).toBe(metaMaskHash(simple('address', miscased), 'V4'));
});

test.each([
  ['bytes', '', '0x'],
  ['bytes', 'hi', '0x6869'],
  ['bytes', '0x0', '0x00'],
  ['bytes', '0xabc', '0x0abc'],
  ['bytes', 258, '0x0102'],
  ['bytes4', 0, '0x00000000'],
  ['bytes4', 258, '0x01020000'],
  ['bytes4', '0x1', '0x01000000'],
  ['string', 1, '0x01'],
  ['string', 2024, '0x07e8'],
  ['string', null, ''],
  ['bool', 'false', false],
  ['bool', 'true', true],
  ['address', 0, `0x${'0'.repeat(40)}`],
  ['address', '0x0', `0x${'0'.repeat(40)}`],
  ['uint8', ' 7 ', 7n],
])('%s given as %j is shown as what MetaMask hashes', (type, value, shown) => {
  const data = simple(type, value);
  expect(readTypedData(data, 4, 42n).message[0].value).toBe(shown);
  expect([hash(data), hash(data, 3)]).toEqual([metaMaskHash(data, 'V4'), metaMaskHash(data, 'V3')]);
});

test("a loose value is refused, or has MetaMask's hash", () => {
  const types = fc.constantFrom(
    'bytes',
    'bytes1',
    'bytes32',
    'string',
    'address',
    'uint8',
    'int64',
  );
  const values = fc.oneof(
    fc.integer(),
    fc.nat(300),
    fc.string(),
    fc.stringMatching(/^ ?-?(0[xX])?[0-9a-fA-F]{0,5}$/),
    fc.constant(null),
  );
  const orNothing = (task) => {
    try {
      return task();
    } catch {
      return undefined;
    }
  };
  const agrees = (type, value) => {
    const data = simple(type, value);
    const [ours, theirs] = [() => hash(data), () => metaMaskHash(data, 'V4')].map(orNothing);
    return !ours || !theirs || ours === theirs;
  };
  fc.assert(fc.property(types, values, agrees), { numRuns: 2000 });
});

test('bech32 in an address field is the address, and in a string field stays text', () => {
  const { hexForm, bech32Form, hash: expected } = platon.typedDataV4;
  expect([hash(hexForm, 4, 210425n), hash(bech32Form, 4, 210425n)]).toEqual([expected, expected]);
});

test.each([
  [{ chainId: 42 }],
  [{ chainId: '42' }],
  [{ chainId: '0x2a' }],
  [{ name: 'No chain' }],
  [{}],
])('the domain %j is signed', (domain) => {
  const data = simple('bool', true, { domain });
  expect(hash(data)).toBe(TypedDataEncoder.hash(domain, data.types, data.message));
});

test.each([
  ['another chain', simple('bool', true, { domain: { chainId: 1 } }), 'domain.chainId'],
  ['too large a value', simple('uint8', 256), 'message.v: it does not fit in uint8'],
  ['a negative uint', simple('uint256', '-1'), 'does not fit'],
  ['a number that has lost digits', simple('uint256', 2 ** 60), 'lost digits'],
  ['"no" as a bool', simple('bool', 'no'), 'true or false'],
  ['a fraction for text', simple('string', 1.5), 'message.v'],
  ['half an address', simple('address', '0x1234'), 'message.v'],
  ['a missing value', simple('string', undefined), 'message.v'],
  ['an array of the wrong length', simple('bool[2]', [true]), 'expected 2 items'],
  ['an undeclared type', simple('Person', {}), 'Person is not declared'],
  ['an inherited type', simple('constructor', {}), 'constructor is not declared'],
  [
    'a name that forges a declaration',
    simple('bool', true, { types: { T: [{ name: 'v,bool w', type: 'bool' }] } }),
    'types.T[0].name',
  ],
  ['broken JSON', '{"types":', 'not valid JSON'],
])('%s is refused with its cause', (_name, data, cause) => {
  expect(() => hash(data)).toThrow(
    expect.objectContaining({ code: -32602, message: expect.stringContaining(cause) }),
  );
});

test('anything in the place of any part is read, or refused with -32602', async () => {
  await fc.assert(
    fc.property(
      fc.constantFrom('types', 'primaryType', 'domain', 'message'),
      fc.jsonValue(),
      (part, value) => {
        try {
          return hash(simple('uint8[]', [1], { [part]: value })).length === 66;
        } catch (error) {
          return error.code === -32602;
        }
      },
    ),
    { numRuns: 500 },
  );
});
