// Requests as Neo dApps write them.
import * as fc from 'fast-check';
import { ALICE, BOB, CAROL, wallet } from './sdk.ts';

export const hexOf = (minLength: number, maxLength = minLength) =>
  fc.uint8Array({ minLength, maxLength }).map((bytes) => Buffer.from(bytes).toString('hex'));

const hash = fc.tuple(fc.constantFrom('', '0x'), hexOf(20)).map((parts) => parts.join(''));
const address = hexOf(20).map(wallet.getAddressFromScriptHash);
const publicKey = fc.constantFrom(ALICE.publicKey, BOB.publicKey, CAROL.publicKey);
const few = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const typed = (type: string, value) => fc.record({ type: fc.constant(type), value });

/** Around every power of two, where the encoding changes. */
const integer = fc
  .tuple(fc.nat(254), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
  .map(([bits, offset, sign]) => sign * (1n << BigInt(bits)) + offset);

const bytes = fc.oneof(
  hexOf(0, 40),
  fc.constantFrom(255, 256, 257).chain((size) => hexOf(size)),
  hexOf(1, 8).map((text) => text.toUpperCase()),
  hexOf(0, 40).map((text) => Buffer.from(text, 'hex').toString('base64')),
);

/** The older neon-js inside dappkit takes no other keys. */
const mapKey = fc.oneof(
  typed('Boolean', fc.boolean()),
  typed('Integer', fc.oneof(integer.map(String), fc.integer(), fc.integer({ min: -3, max: 18 }))),
  typed('String', fc.string({ unit: 'grapheme' })),
  typed('ByteArray', bytes),
);

const primitive = fc.oneof(
  { arbitrary: mapKey, weight: 5 },
  typed('PublicKey', publicKey),
  typed('Hash160', fc.oneof(hash, address)),
  typed('Address', address),
  typed('ScriptHash', hash),
  typed('Hash256', hexOf(32)),
);

const { argument } = fc.letrec((tie) => ({
  argument: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: primitive, weight: 5 },
    typed('Any', fc.option(hexOf(0, 8), { freq: 2 })),
    typed('Array', few(tie('argument'))),
    typed('Map', few(fc.record({ key: mapKey, value: tie('argument') }))),
  ),
}));

export const invocations = few(
  fc.record(
    {
      scriptHash: hash,
      operation: fc.string({ minLength: 1 }),
      args: fc.oneof(few(argument), fc.array(primitive, { minLength: 16, maxLength: 18 })),
      abortOnFail: fc.boolean(),
    },
    { requiredKeys: ['scriptHash', 'operation'] },
  ),
  1,
);

function condition(depth: number) {
  const node = (types: string[], fields = {}) =>
    fc.record({ type: fc.constantFrom(...types), ...fields });
  const leaf = fc.oneof(
    node(['Boolean'], { expression: fc.boolean() }),
    node(['CalledByEntry']),
    node(['ScriptHash', 'CalledByContract'], { hash }),
    node(['Group', 'CalledByGroup'], { group: publicKey }),
  );
  if (depth === 1) return leaf;
  const inner = condition(depth - 1);
  return fc.oneof(
    leaf,
    node(['Not'], { expression: inner }),
    node(['And', 'Or'], { expressions: few(inner, 1) }),
  );
}

const FLAGS = { CalledByEntry: 1, CustomContracts: 16, CustomGroups: 32, WitnessRules: 64 };
const flags = fc.subarray(Object.keys(FLAGS), { minLength: 1 });

const signer = (account) =>
  fc.record(
    {
      account,
      scopes: fc.oneof(
        fc.constantFrom('None', 'Global', 0, 128),
        flags.map((names) => names.join(', ')),
        flags.map((names) => names.reduce((all, name) => all | FLAGS[name], 0)),
      ),
      allowedContracts: few(hash),
      allowedGroups: few(publicKey),
      rules: few(fc.record({ action: fc.constantFrom('Allow', 'Deny'), condition: condition(3) })),
    },
    { requiredKeys: ['account', 'scopes'] },
  );

/** Alice, alone or before or after another. */
export const signers = fc.oneof(
  fc.tuple(signer(fc.constant(undefined))),
  fc.tuple(signer(fc.constant(ALICE.scriptHash)), signer(hash)),
  fc.tuple(signer(hash), signer(fc.constant(ALICE.scriptHash))),
);

const uint32 = fc.integer({ min: 1, max: 2 ** 32 - 1 });
const fee = fc.bigInt(0n, 2n ** 52n).map(String);
export const header = fc.record({
  nonce: uint32,
  validUntilBlock: uint32,
  systemFee: fee,
  networkFee: fee,
});
