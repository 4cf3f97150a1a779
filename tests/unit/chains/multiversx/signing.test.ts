// What a dApp gets and what the person is shown, against the vectors and the official SDK.

import * as sdk from '@multiversx/sdk-core';
import { ed25519 } from '@noble/curves/ed25519';
import { entropyToMnemonic, mnemonicToSeedSync } from '@scure/bip39';
import { wordlist } from '@scure/bip39/wordlists/english';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bytesOf } from '../../../../src/chains/multiversx/address.ts';
import { multiversx as family } from '../../../../src/chains/multiversx/family.ts';
import { mostFee, USUAL_RULES } from '../../../../src/chains/multiversx/gas.ts';
import { KNOWN_TOKENS } from '../../../../src/chains/multiversx/known-tokens.ts';
import { NETWORKS } from '../../../../src/chains/multiversx/networks.ts';
import { decodePayload, encodeTransfer } from '../../../../src/chains/multiversx/payload.ts';
import { messageHash } from '../../../../src/chains/multiversx/signable.ts';
import {
  readTransaction,
  signingBytes,
  toPlain,
} from '../../../../src/chains/multiversx/transaction.ts';
import { formatAmount } from '../../../../src/model/amount.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import * as mvx from '../../../support/nodes/multiversx/node.ts';
import * as keyed from '../../../support/unit/keys.ts';
import { asShown } from '../../../support/unit/reviews.ts';
import vectors from '../../../vectors/multiversx.json';
import { examples } from '../../../vectors/multiversx-methods.json';

const multiversx = asShown(family);

const { ALICE, BOB, CAROL, CONTRACT, computer } = mvx;
const SITE = 'https://dapp.example';
const PLAIN = vectors.transactions[0].input;
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const base64 = (text) => Buffer.from(text).toString('base64');
const read = (plain) => readTransaction(plain, 'transaction');

function request(method: string, params, chainId = '1') {
  const network = NETWORKS.find(({ id }) => id === `mvx:${chainId}`);
  const view = { network, accounts: [{ address: ALICE.address }], linkParameters: {} };
  const { ask, reply = (result) => result } = multiversx.peer.methods[method];
  const { address, signable } = ask(JSON.parse(JSON.stringify(params)), view);
  const signer = { network, address, tokens: KNOWN_TOKENS, source: { origin: SITE } };
  const review = multiversx.reviewSignable(signable, signer);
  return {
    ...review,
    signable,
    address,
    changes: review.changes?.map(formatAmount),
    shown: Object.fromEntries(
      review.rows.map(({ label, ...row }) => [label, Object.values(row)[0]]),
    ),
    said: review.warnings?.map(({ level, text }) => `${level}: ${text}`) ?? [],
    answer: () => reply(keyed.answer(multiversx, signable, ALICE.key, signer), params, view),
  };
}
const signing = (change) =>
  request('mvx_signTransaction', { transaction: { ...PLAIN, ...change } });

const anyAddress = fc
  .uint8Array({ minLength: 32, maxLength: 32 })
  .map((bytes) => new sdk.Address(bytes));
const upTo = (bits, min = 0n) => fc.bigInt({ min, max: 2n ** bits - 1n });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const OWN_FIELDS = {
  sender: fc.constant(sdk.Address.newFromBech32(ALICE.address)),
  receiver: anyAddress,
  nonce: upTo(53n),
  value: upTo(100n),
  gasPrice: upTo(40n, 1n),
  gasLimit: upTo(30n, 1_000_000n),
  data: fc.uint8Array({ maxLength: 200 }),
  chainID: fc.constantFrom('1', 'D', 'T'),
};
const anyToken = fc.tuple(
  fc.stringMatching(/^[A-Z0-9]{3,10}-[0-9a-f]{6}$/),
  fc.oneof(fc.constant(0n), upTo(64n)),
  upTo(200n, 1n),
);

describe('the vectors', () => {
  test.each(vectors.accounts)('$path', async ({ path, address, publicKey }) => {
    const seed = mnemonicToSeedSync(vectors.phrase);
    expect(await keyed.pathOf(multiversx, seed, Number(path.at(-2)))).toBe(path);
    expect(keyed.addressOf(multiversx, keyed.keyAt(multiversx, seed, path))).toBe(address);
    expect(hex(bytesOf(address))).toBe(publicKey);
  });

  test.each(vectors.transactions)('$name', ({ input, serialized, signature, hash }) => {
    const reordered = Object.fromEntries(Object.entries(input).reverse());
    expect(JSON.stringify(toPlain(read(reordered)))).toBe(serialized);
    const { answer } = request('mvx_signTransaction', { transaction: reordered }, input.chainID);
    expect(answer()).toEqual({ signature, guardian: input.guardian });
    if (hash) expect(keyed.signPrepared(multiversx, read(input), ALICE.key).hash).toBe(hash);
  });

  test.each(vectors.messages)('$message', ({ address, message, hash, signature }) => {
    expect(hex(messageHash(message))).toBe(hash);
    expect(request('mvx_signMessage', { address, message }).answer()).toEqual({ signature });
  });

  test.each(['mvx_signNativeAuthToken', 'mvx_signLoginToken'])('%s', (method) => {
    const { signature, ...params } = vectors.nativeAuth;
    const { answer, shown, said } = request(method, params);
    expect(answer()).toEqual({ signature });
    expect([shown, said]).toEqual([{ 'Signs in to': SITE, 'Valid for': '1 day' }, []]);
  });

  test("the five signatures in the methods' own documentation are over the bytes that we sign", () => {
    const verdicts = examples.flatMap(({ method, params, result }) => {
      const { signable, address } = request(method, params);
      const signed = signable.transactions?.map(signingBytes) ?? [messageHash(signable.text)];
      return (result.signatures ?? [result]).map(({ signature }, at) =>
        ed25519.verify(signature, signed[at], bytesOf(address)),
      );
    });
    expect(verdicts).toEqual([true, true, true, true, true]);
  });
});

describe('the SDK agrees', () => {
  test('on the address of any phrase and account', async () => {
    const entropy = fc.uint8Array({ minLength: 32, maxLength: 32 });
    await fc.assert(
      fc.asyncProperty(entropy, fc.nat(9999), async (bytes, index) => {
        const phrase = entropyToMnemonic(bytes, wordlist);
        const seed = mnemonicToSeedSync(phrase);
        const key = keyed.keyAt(multiversx, seed, await keyed.pathOf(multiversx, seed, index));
        const theirs = sdk.Mnemonic.fromString(phrase).deriveKey(index).generatePublicKey();
        expect(keyed.addressOf(multiversx, key)).toBe(theirs.toAddress().toBech32());
      }),
      { numRuns: 8 },
    );
  });

  test('on the signature of any transaction or message', async () => {
    const fields = fc.record({
      ...OWN_FIELDS,
      senderUsername: fc.string({ unit: 'grapheme' }),
      receiverUsername: fc.string(),
      options: fc.nat(3),
      guardian: maybe(anyAddress),
      relayer: maybe(anyAddress),
    });
    await fc.assert(
      fc.asyncProperty(fields, fc.string({ unit: 'binary' }), async (options, message) => {
        const transaction = new sdk.Transaction(options).toPlainObject();
        const answer = request('mvx_signTransaction', { transaction }, options.chainID).answer();
        expect(await mvx.verifiesTransaction(transaction, answer.signature)).toBe(true);
        expect(answer.guardian).toBe(transaction.guardian);
        const { signature } = request('mvx_signMessage', { message }).answer();
        expect(await mvx.verifiesMessage(ALICE.address, message, signature)).toBe(true);
      }),
      { numRuns: 40 },
    );
  });

  test('on the hash and the fee of any send', async () => {
    const rules = { minGasLimit: 50_000n, gasPerDataByte: 1_500n, gasPriceModifier: 0.01 };
    await fc.assert(
      fc.property(fc.record(OWN_FIELDS), (options) => {
        // The SDK rounds a hundredth of the price, where the chain takes it of the product.
        const plain = new sdk.Transaction({
          ...options,
          gasPrice: options.gasPrice * 100n,
        }).toPlainObject();
        const { raw, hash } = keyed.signPrepared(multiversx, read(plain), ALICE.key);
        const theirs = sdk.Transaction.newFromPlainObject(JSON.parse(raw));
        expect(hash).toBe(computer.computeTransactionHash(theirs));
        expect(mostFee(read(plain), USUAL_RULES)).toBe(
          computer.computeTransactionFee(theirs, rules),
        );
      }),
      { numRuns: 50 },
    );
  });

  test('on who gets what in any ESDT, NFT or multi transfer', async () => {
    await fc.assert(
      fc.asyncProperty(
        anyAddress,
        fc.array(anyToken, { minLength: 1, maxLength: 3 }),
        async (address, given) => {
          const to = address.toBech32();
          const plain = await mvx.sdkTransfer(to, given);
          const tokens = given.map(([identifier, nonce, amount]) => ({
            identifier,
            nonce,
            amount,
          }));
          expect(decodePayload(read(plain))).toEqual({ to, tokens });
          if (tokens.length > 1) return;
          const { receiver, data } = plain;
          expect(encodeTransfer(tokens[0], ALICE.address, to)).toMatchObject({ receiver, data });
        },
      ),
    );
  });
});

describe('a transaction is shown', () => {
  test('with the true recipient of a multi transfer, the coin in it, and the real fee', async () => {
    const tokens = [
      ['USDC-c76f1f', 0n, 1_500_000n],
      [mvx.ART, 10n, 1n],
      ['USDC-c76f1f', 0n, 1n],
    ];
    const transaction = await mvx.sdkTransfer(BOB.address, tokens, { nativeAmount: 2n * mvx.EGLD });
    const { changes, shown, said } = signing({ ...transaction, gasLimit: 60_000_000 });
    expect(transaction.receiver).toBe(ALICE.address);
    expect(changes).toEqual(['-2 EGLD', '-1.500001 USDC', '-1 ART-4d5e6f-0a']);
    const moving = 50_000 + 1_500 * Buffer.from(transaction.data, 'base64').length;
    const fee = (moving + (60_000_000 - moving) / 100) / 1e9;
    expect([shown.To, shown['Network fee'], said]).toEqual([BOB.address, `Up to ${fee} EGLD`, []]);
  });

  test('with the call that follows a token, or the note that goes with the coin', () => {
    const data = base64(
      `ESDTTransfer@${hex('USDC-c76f1f')}@0f4240@${hex('swap')}@${hex('WEGLD-bd4d79')}@0100@${hex(bytesOf(BOB.address))}`,
    );
    const call = signing({ receiver: CONTRACT, value: '0', data, gasLimit: 9_000_000 });
    expect(call).toMatchObject({ headline: 'wants to call a contract', changes: ['-1 USDC'] });
    expect(call.shown).toMatchObject({
      Function: 'swap',
      Arguments: [
        { text: expect.stringContaining('WEGLD-bd4d79') },
        { text: '0x0100 (256)' },
        { address: BOB.address },
      ],
    });
    const note = signing({ data: base64('rent @ May'), gasLimit: 65_000 });
    expect(note).toMatchObject({ headline: 'wants to send 0.7 EGLD', said: [] });
    expect(note.shown).toMatchObject({ Note: 'rent @ May', 'Network fee': '0.000065 EGLD' });
  });

  test('with the gas that a guardian and a relayer add', () => {
    const both = { options: 2, guardian: BOB.address, relayer: CAROL.address, gasLimit: 150_000 };
    expect(signing(both).shown).toMatchObject({
      'Guardian, who must sign too': BOB.address,
      'Relayer, who pays the fee': CAROL.address,
      'Network fee': '0.00015 EGLD',
    });
  });

  const [token, bob] = [hex(mvx.GOLD), hex(bytesOf(BOB.address))];
  test.each([
    [`MultiESDTNFTTransfer@${bob}@010000000000000001@${token}@@01`, 'cannot read'],
    [`MultiESDTNFTTransfer@${bob}@02@${token}@@01`, 'cannot read'],
    [`MultiESDTNFTTransfer@${bob}@00`, 'cannot read'],
    [`ESDTNFTTransfer@${token}@010000000000000001@01@${bob}`, 'cannot read'],
    [`ESDTNFTTransfer@${token}@01@01@${bob}00`, 'cannot read'],
    [`ESDTTransfer@${token}@1`, 'cannot read'],
    [`ESDTTransfer@${hex('1 EGLD')}@01`, 'cannot read'],
    [`SetGuardian@${bob}@00`, 'guardian'],
    [`ChangeOwnerAddress@${bob}`, 'another owner'],
    [`ESDTLocalBurn@${token}@01`, 'destroys'],
  ])('as a danger for %s', (data, words) => {
    const { said } = signing({
      receiver: ALICE.address,
      value: '0',
      data: base64(data),
      gasLimit: 2e6,
    });
    expect(said).toEqual([expect.stringMatching(`^danger: .*${words}`)]);
  });

  test('as a danger for a ruinous fee or the zero address, but not for a deployment', () => {
    expect(signing({ gasPrice: 1e13 }).said).toContainEqual(
      expect.stringMatching(/^danger.*0\.5 EGLD/),
    );
    const receiver = sdk.Address.Zero().toBech32();
    expect(signing({ receiver }).said).toEqual([expect.stringMatching(/^danger.*zero address/)]);
    expect(signing({ receiver, data: base64('0061736d@0500@0100'), gasLimit: 9e6 })).toMatchObject({
      headline: 'wants to deploy a contract',
      said: [],
    });
  });

  test('in a list, with totals, and each warning under its number', () => {
    const guard = {
      ...PLAIN,
      nonce: 8,
      value: '1',
      data: base64('GuardAccount'),
      gasLimit: 68_000,
    };
    const { changes, shown, said, answer } = request('mvx_signTransactions', {
      transactions: [PLAIN, guard],
    });
    expect(changes).toEqual(['-0.700000000000000001 EGLD']);
    expect(shown['Your fees in all']).toBe('Up to 0.000118 EGLD');
    expect(said).toEqual([expect.stringMatching(/^danger: Transaction 2/)]);
    expect(answer().signatures).toEqual([
      { signature: vectors.transactions[0].signature },
      signing(guard).answer(),
    ]);
  });
});

describe('a login', () => {
  const logins = (token) => [
    request('mvx_signNativeAuthToken', { token }),
    request('mvx_signMessage', { message: ALICE.address + token }),
    request('mvx_signMessage', { message: ALICE.address.toUpperCase() + token }),
  ];
  test.each([
    [mvx.nativeToken('dapp.example', 7200), []],
    [mvx.nativeToken(SITE, 86_401), [/^notice.*longer than a day/]],
    [mvx.nativeToken('https://bank.example'), [/^danger.*bank\.example/]],
    [`${mvx.nativeToken('https://bank.example')}{}`, [/^danger.*bank\.example/]],
    [mvx.nativeToken('https://dapp.example.evil.example'), [/^danger/]],
    [mvx.nativeToken('http://dapp.example'), [/^danger/]],
    [` ${mvx.nativeToken('https://bank.example')}`, [/^danger.*cannot read/]],
    ['a nonce of the server', [/^notice.*names no site/]],
  ])('with %s is shown as one by any method', (token, patterns) => {
    for (const { headline, said } of logins(token)) {
      expect(headline).toBe('wants you to sign in');
      expect(said).toEqual(patterns.map((pattern) => expect.stringMatching(pattern)));
    }
  });
});

describe('input', () => {
  test('may have numbers as text, empty fields, strangers, and no version', () => {
    const { signature } = vectors.transactions[0];
    const loose = { nonce: '7', version: '2', options: '0', data: '', guardian: null, extra: 1 };
    expect(signing(loose).answer()).toEqual({ signature });
    expect(signing({ version: undefined }).answer()).toEqual({ signature, version: 2 });
  });

  test.each([
    [{ chainID: 'D' }, 'for chain 1'],
    [{ value: '-1' }, 'transaction.value'],
    [{ value: 1e18 }, 'transaction.value'],
    [{ nonce: `${2 ** 53}` }, 'transaction.nonce'],
    [{ data: 'not base64' }, 'transaction.data'],
    [{ receiver: `${BOB.address.slice(0, -1)}q` }, 'checksum'],
    [{ receiver: sdk.Address.newFromBech32(BOB.address).toHex() }, 'erd1'],
    [{ version: 1, options: 1 }, 'version 2'],
    [{ options: 4 }, 'transaction.options'],
  ])('%j is refused', (change, words) => expect(() => signing(change)).toThrow(words));

  test('of two senders, or of no transaction, is refused', () => {
    const list = (transactions) => () => request('mvx_signTransactions', { transactions });
    expect(list([PLAIN, { ...PLAIN, sender: BOB.address }])).toThrow('one sender');
    expect(list([])).toThrow('at least one');
  });

  test('of any kind gives a review or a coded error', async () => {
    const part = fc.oneof(
      fc.constantFrom('', '00', '01', hex(mvx.GOLD), hex(bytesOf(BOB.address))),
      fc.string(),
    );
    const name = fc.constantFrom(
      'ESDTTransfer',
      'ESDTNFTTransfer',
      'MultiESDTNFTTransfer',
      'constructor',
      '',
    );
    const data = fc.tuple(name, fc.array(part)).map((parts) => base64(parts.flat().join('@')));
    const transaction = fc.oneof(
      data.map((given) => ({ ...PLAIN, receiver: ALICE.address, data: given })),
      fc
        .tuple(fc.constantFrom(...Object.keys(PLAIN), 'data', 'guardian'), fc.jsonValue())
        .map(([key, value]) => ({ ...PLAIN, [key]: value })),
    );
    const params = fc.oneof(
      fc.jsonValue(),
      fc.record({
        transaction,
        transactions: fc.array(transaction),
        token: fc.jsonValue(),
        message: fc.string(),
      }),
    );
    const methods = Object.keys(multiversx.peer.methods).filter((method) =>
      method.includes('sign'),
    );
    await fc.assert(
      fc.property(fc.constantFrom(...methods), params, (method, given) => {
        try {
          expect(request(method, given).headline).toMatch(/^wants/);
        } catch (error) {
          expect(error).toBeInstanceOf(CodedError);
        }
      }),
      { numRuns: 500 },
    );
  });
});
