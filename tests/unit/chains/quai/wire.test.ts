import * as fc from 'fast-check';
import * as quais from 'quais';
import { describe, expect, test } from 'vitest';
import { quai } from '../../../../src/chains/quai/family.ts';
import { readTransaction } from '../../../../src/chains/quai/transaction.ts';
import { decodeSigned, encodeUnsigned } from '../../../../src/chains/quai/wire.ts';
import { decodeMessage, encodeMessage } from '../../../../src/chains/shared/protobuf.ts';
import * as keyed from '../../../support/unit/keys.ts';
import vectors from '../../../vectors/quai.json';

const { getBytes, hexlify } = quais;
const [alice, bob] = vectors.accounts;

const bytes = (length: number) => fc.uint8Array({ minLength: length, maxLength: length });
const address = bytes(18).map((rest) => quais.getAddress(hexlify(Uint8Array.of(0, 5, ...rest))));
/** Of every length, so that each boundary of a varint or a byte string is met. */
const uint = (bits: number) => fc.nat(bits).chain((size) => fc.bigInt(0n, 2n ** BigInt(size) - 1n));
const unsigned = fc.record({
  to: fc.option(address, { nil: undefined }),
  nonce: uint(53),
  value: uint(256),
  gas: uint(53),
  data: fc.uint8Array({ maxLength: 300, size: 'max' }).map(hexlify),
  chainId: uint(52),
  gasPrice: uint(128),
  accessList: fc.array(
    fc.record({ address, storageKeys: fc.array(bytes(32).map(hexlify), { maxLength: 5 }) }),
    { maxLength: 3 },
  ),
});
const forSdk = ({ gas, nonce, ...rest }, from: string) => ({
  ...rest,
  from,
  type: 0,
  nonce: Number(nonce),
  gasLimit: gas,
});

describe('encoding', () => {
  test.each(vectors.transactions)('$name', ({ inputs, ...known }) => {
    const transaction = {
      to: inputs.to ?? undefined,
      nonce: BigInt(inputs.nonce),
      value: BigInt(inputs.value),
      gas: BigInt(inputs.gasLimit),
      data: inputs.data,
      chainId: BigInt(inputs.chainId),
      gasPrice: BigInt(inputs.gasPrice),
      accessList: inputs.accessList,
    };
    expect(encodeUnsigned(transaction)).toBe(known.unsigned);
    expect(
      keyed.signPrepared(quai, { ...transaction, sender: inputs.from }, getBytes(alice.privateKey)),
    ).toEqual({
      raw: known.signedTransaction,
      hash: known.hash,
      nonce: transaction.nonce,
    });
    expect(decodeSigned({ raw: known.signedTransaction })).toEqual(transaction);
  });

  test("random transactions get the SDK's bytes and hash, and read back", () =>
    fc.assert(
      fc.property(unsigned, fc.constantFrom(alice, bob, ...vectors.otherZones), (given, sender) => {
        const theirs = quais.QuaiTransaction.from(forSdk(given, sender.address));
        expect(encodeUnsigned(given)).toBe(theirs.unsignedSerialized);
        theirs.signature = new quais.SigningKey(sender.privateKey).sign(theirs.digest);
        expect(
          keyed.signPrepared(
            quai,
            { ...given, sender: sender.address },
            getBytes(sender.privateKey),
          ),
        ).toMatchObject({
          raw: theirs.serialized,
          hash: theirs.hash,
        });
        expect(decodeSigned({ raw: theirs.serialized })).toEqual(given);
      }),
    ));

  test('a transaction that is cut short, extended or of another type is not read', () => {
    const raw = vectors.transactions[1].signedTransaction;
    for (let end = 2; end < raw.length; end += 2)
      expect(() => decodeSigned({ raw: raw.slice(0, end) })).toThrow(RangeError);
    for (const changed of [`${raw}6800`, `${raw}1805`, raw.replace('0x0800', '0x0802')])
      expect(() => decodeSigned({ raw: changed })).toThrow(/one encoding/);
  });

  test('a varint holds 64 bits and no more', () => {
    const largest = getBytes('0x08ffffffffffffffffff01');
    expect(encodeMessage([[1, 2n ** 64n - 1n]])).toEqual(largest);
    expect(decodeMessage(largest)).toEqual([[1, 2n ** 64n - 1n]]);
    for (const value of [-1n, 2n ** 64n])
      expect(() => encodeMessage([[1, value]])).toThrow(RangeError);
    expect(() => decodeMessage(getBytes('0x08ffffffffffffffffff02'))).toThrow(/over 64 bits/);
    expect(() => decodeMessage(getBytes('0x0d00000000'))).toThrow(/Wire type 5/);
  });
});

describe("a site's transaction", () => {
  const to = bob.address;

  test('is read back from what the SDK sends', () => {
    const provider = new quais.BrowserProvider({ request: async () => '0x9' });
    return fc.assert(
      fc.property(unsigned, (given) => {
        fc.pre(given.to !== undefined || given.data !== '0x');
        const { chainId: _chainId, nonce, ...kept } = given;
        const sent = provider.getRpcTransaction(forSdk(given, alice.address));
        expect(readTransaction(sent)).toEqual({ ...kept, nonce: given.to ? undefined : nonce });
      }),
    );
  });

  test('gas wins over gasLimit, and an EIP-1559 type and tip are ignored', () => {
    const fees = { type: '0x2', maxFeePerGas: '0x5', maxPriorityFeePerGas: '0x9' };
    expect(readTransaction({ to, gas: '0x1', gasLimit: '0x2', ...fees })).toEqual({
      ...{ to, value: 0n, data: '0x' },
      ...{ gas: 1n, priceCeiling: 5n },
    });
    expect(readTransaction({ to, gasLimit: '0x2' }).gas).toBe(2n);
  });

  test.each([
    ['to', {}],
    ['to', { to: `xdc${to.slice(2)}` }],
    ['value', { to, value: '1000' }],
    ['value', { to, value: `0x1${'0'.repeat(64)}` }],
    ['data', { to, data: '0x123' }],
    ['gas', { to, gas: `0x1${'0'.repeat(16)}` }],
    ['accessList[0].storageKeys[0]', { to, accessList: [{ address: to, storageKeys: ['0x01'] }] }],
    ['txInputs', { to, txInputs: [] }],
  ])('a bad %s is named', (field, fields) => {
    expect(() => readTransaction(fields)).toThrow(
      expect.objectContaining({ code: -32602, message: expect.stringContaining(`d ${field}:`) }),
    );
  });
});
