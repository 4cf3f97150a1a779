// Keys, addresses and bytes, against StarMask's known answers and the official SDK.

import { bech32, bech32m } from '@scure/base';
import { mnemonicToSeedSync } from '@scure/bip39';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readEnvelope } from '../../../../src/chains/shared/nacl-box.ts';
import { readRecipient } from '../../../../src/chains/starcoin/address.ts';
import { argumentRows } from '../../../../src/chains/starcoin/arguments.ts';
import { starcoin } from '../../../../src/chains/starcoin/family.ts';
import { formatType, readStructType } from '../../../../src/chains/starcoin/move-type.ts';
import {
  decodePayload,
  encodeCall,
  encodeTransfer,
  transferOf,
} from '../../../../src/chains/starcoin/payload.ts';
import { decodeSigned, encodeRaw } from '../../../../src/chains/starcoin/raw-transaction.ts';
import { readMessage } from '../../../../src/chains/starcoin/signable.ts';
import { readTransaction } from '../../../../src/chains/starcoin/transaction.ts';
import {
  ALICE,
  BOB,
  byteString,
  callData,
  sdk,
  serialized,
  spelt,
  toBytes,
  toHex,
  transferData,
  u128,
} from '../../../support/nodes/starcoin/sdk.ts';
import * as keyed from '../../../support/unit/keys.ts';
import { inEnglish } from '../../../support/unit/reviews.ts';
import vectors from '../../../vectors/starcoin.json';

const { encoding, utils } = sdk;
const key = toBytes(ALICE.privateKey);
const signer = { address: ALICE.displayAddress };
const invalid = (cause: string) =>
  expect.objectContaining({ code: -32602, message: expect.stringContaining(cause) });

describe("StarMask's known answers", () => {
  const seed = mnemonicToSeedSync(vectors.phrase);

  test.each(vectors.accounts)('account $index', async (account) => {
    const path = await keyed.pathOf(starcoin, seed, account.index, 550);
    const derived = keyed.keyAt(starcoin, seed, path);
    expect([path, toHex(derived)]).toEqual([account.path, account.privateKey]);
    expect(keyed.publicKeyOf(starcoin, derived)).toBe(account.publicKey);
    expect(keyed.addressOf(starcoin, derived)).toBe(account.displayAddress);
    expect(keyed.answer(starcoin, { kind: 'encryption-key' }, derived, signer)).toBe(
      account.encryptionPublicKey,
    );
    const { address, displayAddress, receiptIdentifier, receiptIdentifierAddressOnly } = account;
    for (const form of [address, displayAddress, receiptIdentifier, receiptIdentifierAddressOnly])
      expect(readRecipient(form, 'to')).toBe(displayAddress);
  });

  test.each(vectors.personalSign)('a message for chain $chainIdByte', (vector) => {
    for (const message of [vector.params[0], vector.params[0].slice(2), vector.text]) {
      const signable = {
        kind: 'message',
        bytes: readMessage(message),
        chainId: vector.chainIdByte,
      };
      expect(keyed.answer(starcoin, signable, key, signer)).toBe(vector.result);
    }
  });

  test.each(vectors.transactions)('$name', ({ inputs, ...vector }) => {
    const raw = {
      sender: ALICE.displayAddress,
      sequence: BigInt(inputs.sequenceNumber),
      payload: readTransaction({ data: vector.payloadBcs }).payload,
      gas: BigInt(inputs.maxGasAmount),
      gasPrice: BigInt(inputs.gasUnitPrice),
      expiresAt: BigInt(inputs.expirationTimestampSecs),
      chainId: inputs.chainId,
    };
    expect(toHex(encodeRaw(raw))).toBe(vector.rawTransactionBcs);
    expect(keyed.signPrepared(starcoin, { raw }, key)).toEqual({
      raw: vector.signedTransaction,
      hash: vector.hash,
      nonce: raw.sequence,
    });
    const { call } = decodePayload(raw.payload);
    expect(call?.typeArgs.map(formatType)).toEqual(inputs.payload.typeArgs);
  });

  test('to and value become the transfer', () => {
    const { payload } = readTransaction({ to: BOB.receiptIdentifier, value: '0x59682f00' });
    expect(payload).toBe(vectors.transactions[0].payloadBcs);
  });

  test('an envelope is decrypted', () => {
    const envelope = readEnvelope(vectors.encryption.decryptParams[0], 'message');
    expect(keyed.answer(starcoin, { kind: 'decrypt', envelope }, key, signer)).toBe(
      vectors.encryption.plaintext,
    );
  });
});

describe('against the SDK, on random values', () => {
  const hex = (options) => fc.uint8Array({ size: 'max', ...options }).map(toHex);
  const address = hex({ minLength: 16, maxLength: 16 });
  const secret = hex({ minLength: 32, maxLength: 32 });
  const uint = (bits: bigint) => fc.bigInt(0n, 2n ** bits - 1n);
  const name = fc.stringMatching(/^[A-Za-z]\w{0,12}$/);
  const few = (item) => fc.array(item, { maxLength: 3 });
  const typeAt = (depth: number) => {
    const primitive = fc.constantFrom('bool', 'u8', 'u64', 'u128', 'address', 'signer');
    if (depth === 0) return primitive;
    return fc.oneof(primitive, fc.record({ vector: typeAt(depth - 1) }), memberAt(depth - 1));
  };
  const memberAt = (depth: number) =>
    fc.record({ address, module: name, name, typeArgs: few(typeAt(depth)) });
  const args = few(hex({ maxLength: 200 }));
  const call = fc.tuple(memberAt(3), args).map(([member, list]) => ({ ...member, args: list }));
  const payload = fc.oneof(
    fc.record({ kind: fc.constant('function'), call }),
    fc.record({
      kind: fc.constant('script'),
      code: hex({ maxLength: 300 }),
      typeArgs: few(typeAt(2)),
      args,
    }),
    fc.record({
      kind: fc.constant('package'),
      address,
      modules: few(hex({ maxLength: 20_000 })),
      call: fc.option(call, { nil: undefined }),
    }),
  );

  function sdkType(type) {
    if (typeof type === 'string') return type.charAt(0).toUpperCase() + type.slice(1);
    if (type.vector) return { Vector: sdkType(type.vector) };
    return { Struct: { ...type, type_params: type.typeArgs.map(sdkType) } };
  }
  const sdkCall = (made) => ({
    functionId: `${made.address}::${made.module}::${made.name}`,
    tyArgs: made.typeArgs.map(sdkType),
    args: made.args.map(toBytes),
  });
  function sdkPayload(made) {
    if (made.kind === 'script')
      return utils.tx.encodeTransactionScript(
        toBytes(made.code),
        made.typeArgs.map(sdkType),
        made.args,
      );
    if (made.kind === 'package')
      return utils.tx.encodePackage(made.address, made.modules, made.call && sdkCall(made.call));
    return utils.tx.encodeScriptFunction(...Object.values(sdkCall(made.call)));
  }
  const sdkData = (made) => encoding.bcsEncode(sdkPayload(made));

  test('a payload decodes to what the SDK was given', async () => {
    await fc.assert(
      fc.property(payload, (made) => {
        const decoded = decodePayload(sdkData(made));
        expect({ ...decoded, address: decoded.address?.toLowerCase() }).toEqual(made);
      }),
    );
  });

  test('a payload that is cut short or runs on is refused', async () => {
    await fc.assert(
      fc.property(payload, fc.nat(), hex({ minLength: 1, maxLength: 4 }), (made, at, extra) => {
        const bytes = toBytes(sdkData(made));
        const cut = toHex(bytes.subarray(0, at % bytes.length));
        expect(() => decodePayload(cut)).toThrow(invalid('ends too soon'));
        expect(() => decodePayload(toHex(bytes) + extra.slice(2))).toThrow(invalid('trailing'));
      }),
    );
  });

  test('a call with one byte changed is refused, or is the only encoding of what is shown', async () => {
    await fc.assert(
      fc.property(call, fc.nat(), fc.nat(255), (made, at, byte) => {
        const bytes = toBytes(sdkData({ call: made }));
        bytes[1 + (at % (bytes.length - 1))] = byte;
        let shown;
        try {
          shown = decodePayload(toHex(bytes)).call;
        } catch (error) {
          expect(error.code).toBe(-32602);
          return;
        }
        expect(encodeCall(shown, shown.args.map(toBytes))).toBe(toHex(bytes));
      }),
      { numRuns: 500 },
    );
  });

  test('calls and transfers encode alike', async () => {
    await fc.assert(
      fc.property(call, address, uint(128n), (made, to, amount) => {
        expect(encodeCall(made, made.args.map(toBytes))).toBe(sdkData({ call: made }));
        const token = { address: made.address, module: made.module, name: made.name, typeArgs: [] };
        const data = transferData(sdkCall(made).functionId, to, amount);
        expect(encodeTransfer({ token, to, amount })).toBe(data);
        expect(transferOf(decodePayload(data))).toEqual({ token, to: readRecipient(to), amount });
      }),
    );
  });

  test("a type's text reads and prints alike", async () => {
    await fc.assert(
      fc.property(memberAt(3), (type) => {
        const text = sdk.types.formatTypeTag(sdkType(type));
        expect(readStructType(text, 'type')).toEqual(type);
        expect(spelt(formatType(type)).replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
      }),
    );
  });

  test('a transaction is signed and hashed alike, and reads back', async () => {
    const fields = fc.record({
      gas: uint(64n),
      gasPrice: uint(64n),
      sequence: uint(64n),
      expiresAt: uint(64n),
      chainId: fc.nat(255),
    });
    await fc.assert(
      fc.asyncProperty(secret, payload, fields, async (privateKey, made, numbers) => {
        const { gas, gasPrice, sequence, expiresAt, chainId } = numbers;
        const sender = encoding.publicKeyToAddress(
          await encoding.privateKeyToPublicKey(privateKey),
        );
        const theirs = await utils.tx.signRawUserTransaction(
          privateKey,
          utils.tx.generateRawUserTransaction(
            sender,
            sdkPayload(made),
            gas,
            gasPrice,
            sequence,
            expiresAt,
            chainId,
          ),
        );
        const raw = {
          ...numbers,
          sender: keyed.addressOf(starcoin, toBytes(privateKey)),
          payload: sdkData(made),
        };
        const signed = keyed.signPrepared(starcoin, { raw }, toBytes(privateKey));
        expect(signed.raw).toBe(theirs);
        expect(signed.hash).toBe(sdk.crypto_hash.createUserTransactionHasher().crypto_hash(theirs));
        expect(decodeSigned(signed)).toEqual(raw);
      }),
      { numRuns: 40 },
    );
  });

  test('any bytes are signed as they are, and the SDK recovers the signer', async () => {
    await fc.assert(
      fc.asyncProperty(hex({ maxLength: 300 }), fc.nat(255), async (bytes, chainId) => {
        const signed = keyed.answer(
          starcoin,
          { kind: 'message', bytes: readMessage(bytes), chainId },
          key,
          signer,
        );
        expect(await utils.signedMessage.recoverSignedMessageAddress(signed)).toBe(ALICE.address);
        const { message, chain_id } = utils.signedMessage.decodeSignedMessage(signed);
        expect([toHex(message.message), chain_id.id]).toEqual([bytes, chainId]);
      }),
      { numRuns: 25 },
    );
  });

  test('a receipt identifier gives its address, and none with a letter changed', async () => {
    await fc.assert(
      fc.property(address, fc.option(secret), fc.nat(), (to, authKey, at) => {
        const receipt = encoding.encodeReceiptIdentifier(to.slice(2), authKey?.slice(2));
        expect(readRecipient(receipt, 'to').toLowerCase()).toBe(to);
        const letters = [...receipt];
        const index = 4 + (at % (letters.length - 4));
        letters[index] = letters[index] === 'q' ? 'p' : 'q';
        expect(() => readRecipient(letters.join(''), 'to')).toThrow(invalid('checksum'));
      }),
    );
  });

  test('arguments are shown as the values that the SDK encoded', async () => {
    await fc.assert(
      fc.property(
        uint(128n),
        fc.boolean(),
        fc.array(uint(64n), { minLength: 1 }),
        (big, flag, list) => {
          const vector = serialized((to) => {
            to.serializeLen(list.length);
            for (const item of list) to.serializeU64(item);
          });
          const encoded = [u128(big), serialized((to) => to.serializeBool(flag)), vector].map(
            toHex,
          );
          expect(inEnglish(argumentRows(encoded, ['u128', 'bool', { vector: 'u64' }]))).toEqual([
            { label: '1 (u128)', text: `${big}` },
            { label: '2 (bool)', text: `${flag}` },
            {
              label: '3 (vector<u64>)',
              rows: list.map((item, at) => ({ label: `${at + 1}`, text: `${item}` })),
            },
          ]);
        },
      ),
    );
  });
});

describe('bad input is -32602, naming the cause', () => {
  /** `0x1::M::f`, up to its type arguments. */
  const head = callData('0x1::M::f').slice(0, -4);
  const words = bech32.toWords(toBytes(BOB.address));
  const transfer = (...args) =>
    callData('0x1::TransferScripts::peer_to_peer_v2', ['0x1::STC::STC'], args);

  test.each([
    [{}, 'it needs to, or a payload'],
    [{ data: '0x03' }, 'unknown payload kind 3'],
    [{ data: '0x2' }, 'even number of hex digits'],
    [{ data: `${head}010b00` }, 'unknown type tag 11'],
    [{ data: `${head}800000` }, 'padded length'],
    [{ data: `${head}ffffffff0f` }, 'too large'],
    [{ data: `${head}00ffffff7f` }, 'ends too soon'],
    [{ data: `${head}01${'06'.repeat(50_000)}0100` }, 'nested more than 16 deep'],
    [{ data: `${head}008002${'00'.repeat(256)}` }, 'more than 255 items'],
    [{ data: `0x01${BOB.address.slice(2)}0002` }, 'where 0 or 1 belongs'],
    [{ data: `0x00${'00'.repeat(300_000)}` }, 'longer than'],
    [{ data: callData('0x1::M::f\u202e') }, 'no Move identifier'],
    [{ data: callData('0x1::\ufeffM::f') }, 'no Move identifier'],
    [{ data: transfer(toBytes(BOB.address)) }, 'takes one type and 2 arguments'],
    [{ data: transfer(toBytes(BOB.address), new Uint8Array(8)) }, 'amount in data'],
    [{ data: transfer(byteString(toBytes(BOB.address)), u128(1n)) }, 'recipient in data'],
    [{ data: `${head}0000`, value: '0x1' }, 'cannot be sent along'],
    [{ to: '0x1' }, '32 hex digits'],
    [{ to: '0x70997970C51812dc3A010C7d01b50e0d17dc79C8' }, '32 hex digits'],
    [{ to: BOB.displayAddress.replace('E', 'e') }, 'wrong checksum'],
    [{ to: bech32m.encode('stc', [1, ...words]) }, 'wrong checksum'],
    [{ to: bech32.encode('stc', [2, ...words]) }, 'unknown version'],
    [{ to: bech32.encode('stc', [1, ...bech32.toWords(new Uint8Array(20))]) }, 'wrong length'],
    [{ to: BOB.address, value: `0x1${'0'.repeat(32)}` }, '128 bits'],
    [{ to: BOB.address, expiredSecs: '0x15181' }, '1 to 86400 seconds'],
    [{ to: BOB.address, addGasBufferMultiplier: '0.5' }, 'addGasBufferMultiplier'],
    [{ to: BOB.address, vmType: 'vm2' }, 'vmType'],
    [{ to: BOB.address, functionAptos: {} }, 'Aptos'],
  ])('transaction %#', (fields, cause) => {
    expect(() => readTransaction(fields)).toThrow(invalid(cause));
  });

  test.each([
    '',
    'u8',
    '0x1::STC',
    '0x1::A::B<>',
    '0x1::A::B<u8',
    '0x1::A::B>',
    '0x1::A::B<vector>',
    '0x1::A::Ѕ',
  ])('the type "%s"', (text) =>
    expect(() => readStructType(text, 'type')).toThrow(invalid('Move type')),
  );
});

test('the type tags that the SDK lacks follow the numbering of the node', () => {
  const { call } = decodePayload(`${callData('0x1::M::f').slice(0, -4)}0308090a00`);
  expect(call.typeArgs).toEqual(['u16', 'u32', 'u256']);
});

test("arguments that do not fit the node's types are shown as bytes", () => {
  expect(inEnglish(argumentRows(['0x0102'], ['u8']))).toEqual([
    { label: '1 (not decoded)', text: '0x0102' },
  ]);
  expect(inEnglish(argumentRows(['0x01'], ['u8', 'u8']))).toEqual([
    { label: '1 (not decoded)', text: '0x01' },
  ]);
});

test('an odd count of hex digits is text', () => {
  expect(readMessage('abc')).toBe('0x616263');
});
