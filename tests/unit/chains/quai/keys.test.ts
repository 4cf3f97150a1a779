import * as fc from 'fast-check';
import * as quais from 'quais';
import { describe, expect, test } from 'vitest';
import { readMessage } from '../../../../src/chains/evm/signable.ts';
import {
  contractAddress,
  isQiAddress,
  isUsableAddress,
  readQuaiAddress,
  zoneOf,
} from '../../../../src/chains/quai/address.ts';
import { quai } from '../../../../src/chains/quai/family.ts';
import { readQuaiTypedData } from '../../../../src/chains/quai/typed-data.ts';
import * as keyed from '../../../support/unit/keys.ts';
import vectors from '../../../vectors/quai.json';

const { getBytes, hexlify } = quais;
const seedOf = (mnemonic) => getBytes(mnemonic.computeSeed());
const seed = seedOf(quais.Mnemonic.fromPhrase(vectors.phrase));
const [first] = vectors.accounts;
const key = getBytes(first.privateKey);

/** Often in one of the nine zones, where a random address seldom is. */
const address = fc
  .tuple(
    fc.oneof(fc.constantFrom(0x00, 0x00, 0x01, 0x02, 0x03, 0x10, 0x22, 0x30), fc.nat(255)),
    fc.uint8Array({ minLength: 19, maxLength: 19 }),
  )
  .map(([zone, rest]) => quais.getAddress(hexlify(Uint8Array.of(zone, ...rest))));

describe('accounts', () => {
  test.each(vectors.accounts)('account $index is at $path', async (account) => {
    const path = await keyed.pathOf(quai, seed, account.index);
    expect(path).toBe(account.path);
    expect(hexlify(keyed.keyAt(quai, seed, path))).toBe(account.privateKey);
    expect(keyed.addressOf(quai, keyed.keyAt(quai, seed, path))).toBe(account.address);
  });

  test("a random phrase gives the SDK's first address", () =>
    fc.assert(
      fc.asyncProperty(fc.uint8Array({ minLength: 16, maxLength: 16 }), async (entropy) => {
        const mnemonic = quais.Mnemonic.fromEntropy(entropy);
        const wallet = quais.QuaiHDWallet.fromMnemonic(mnemonic);
        const path = await keyed.pathOf(quai, seedOf(mnemonic), 0);
        expect(keyed.addressOf(quai, keyed.keyAt(quai, seedOf(mnemonic), path))).toBe(
          wallet.getNextAddressSync(0, quais.Zone.Cyprus1).address,
        );
      }),
      { numRuns: 2 },
    ));

  test('the search lets other tasks run all the way through', async () => {
    // Processor time, so that a busy machine does not look like a search that never yields.
    const workMs = () => process.threadCpuUsage().user / 1000;
    const turns = [workMs()];
    const timer = setInterval(() => turns.push(workMs()));
    await keyed.pathOf(quai, seed, 1).finally(() => clearInterval(timer));
    turns.push(workMs());
    const longest = Math.max(...turns.slice(1).map((time, index) => time - turns[index]));
    expect(longest).toBeLessThan((turns.at(-1) - turns[0]) / 5);
  });
});

describe('addresses', () => {
  test('only Cyprus-1 on the Quai ledger is usable', () => {
    for (const account of vectors.accounts) expect(isUsableAddress(account.address)).toBe(true);
    for (const other of [...vectors.otherZones, vectors.qi, vectors.unusableImport])
      expect(isUsableAddress(other.address)).toBe(false);
    expect(isUsableAddress(first.address.slice(0, -1))).toBe(false);
  });

  test('zone and ledger agree with the SDK', () =>
    fc.assert(
      fc.property(address, (given) => {
        const zone = quais.getZoneForAddress(given);
        const name = Object.keys(quais.Zone).find((known) => quais.Zone[known] === zone);
        expect(zoneOf(given)?.replace('-', '')).toBe(name);
        expect(isQiAddress(given)).toBe(quais.isQiAddress(given));
        expect(isUsableAddress(given)).toBe(name === 'Cyprus1' && quais.isQuaiAddress(given));
        expect(readQuaiAddress(given.toLowerCase(), 'to')).toBe(given);
      }),
    ));

  test.each([`xdc${first.address.slice(2)}`, first.address.replace('E', 'e'), '0x00', 7])(
    '%s is refused',
    (given) => expect(() => readQuaiAddress(given, 'to')).toThrow(/^Invalid to/),
  );

  test("a contract's address agrees with the vector and the SDK", () => {
    const { inputs, contractAddress: known } = vectors.transactions.find(({ salt }) => salt);
    expect(contractAddress(inputs.from, BigInt(inputs.nonce), inputs.data)).toBe(known);
    return fc.assert(
      fc.property(address, fc.bigInt(0n, 2n ** 53n), fc.uint8Array(), (from, nonce, rest) => {
        // The SDK drops leading zeros from the code, which the node does not.
        const code = hexlify(Uint8Array.of(0x60, ...rest));
        expect(contractAddress(from, nonce, code)).toBe(
          quais.ContractFactory.getContractAddress({ from, nonce, data: code }),
        );
      }),
    );
  });
});

describe('signatures', () => {
  const { data, paramsAsQuaisSends, result } = vectors.typedData;
  const signTyped = (given) =>
    keyed.answer(quai, { kind: 'typed-data', data: readQuaiTypedData(given, 9n) }, key);

  test.each(vectors.personalSign)('message $params.0', ({ params, result: signature }) => {
    expect(
      keyed.answer(quai, { kind: 'message', bytes: readMessage(params[0], 'data') }, key),
    ).toBe(signature);
  });

  test.each([
    ['an object', data],
    ['JSON from the SDK', paramsAsQuaisSends[1]],
    ['no primaryType', { ...data, primaryType: undefined }],
    ['a wrong primaryType', { ...data, primaryType: 'Person' }],
    ['an empty EIP712Domain', { ...data, types: { ...data.types, EIP712Domain: [] } }],
    ['a struct that nothing uses', { ...data, types: { ...data.types, Spare: [] } }],
  ])('typed data with %s', (_name, given) => expect(signTyped(given)).toBe(result));

  test.each([
    [/chainId/, { ...data, domain: { ...data.domain, chainId: 9000 } }],
    [/no field named owner/, { ...data, domain: { ...data.domain, owner: 'me' } }],
    [/Person is not declared/, { ...data, types: { Message: data.types.Message } }],
    [/types.Message/, { ...data, types: { Message: 5 } }],
    [/not valid JSON/, '{'],
  ])('typed data is refused for %s', (cause, given) => {
    expect(() => signTyped(given)).toThrow(cause);
  });

  test('random typed data is signed as the SDK signs it', () => {
    const types = {
      Part: [
        { name: 'owner', type: 'address' },
        { name: 'amount', type: 'uint256' },
      ],
      Order: [
        { name: 'note', type: 'string' },
        { name: 'parts', type: 'Part[]' },
      ],
    };
    const part = fc.record({ owner: address, amount: fc.bigInt(0n, 2n ** 256n - 1n) });
    const order = fc.record({ note: fc.string(), parts: fc.array(part, { maxLength: 3 }) });
    const domain = fc.record(
      { name: fc.string(), chainId: fc.constant(9), verifyingContract: address },
      { requiredKeys: ['name'] },
    );
    return fc.assert(
      fc.asyncProperty(domain, order, async (given, message) => {
        const payload = JSON.stringify(quais.TypedDataEncoder.getPayload(given, types, message));
        const wallet = new quais.Wallet(first.privateKey);
        expect(signTyped(payload)).toBe(await wallet.signTypedData(given, types, message));
      }),
      { numRuns: 30 },
    );
  });
});
