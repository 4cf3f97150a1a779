// All that Neo signs with no node, against the vectors, neon-core and dappkit.

import { createCipheriv, createHash, createHmac } from 'node:crypto';
import { p256 } from '@noble/curves/nist';
import { mnemonicToSeedSync } from '@scure/bip39';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { neo as family } from '../../../../src/chains/neo/family.ts';
import { NETWORKS } from '../../../../src/chains/neo/networks.ts';
import { decodeSigned, encodeUnsigned } from '../../../../src/chains/neo/raw-transaction.ts';
import { buildScript } from '../../../../src/chains/neo/script.ts';
import { builtRaw } from '../../../../src/chains/neo/transaction.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { say } from '../../../../src/model/words/say.ts';
import { damaged } from '../../../support/inputs/damage.ts';
import * as any from '../../../support/nodes/neo/arbitraries.ts';
import { GOLD } from '../../../support/nodes/neo/ledger.ts';
import * as sdk from '../../../support/nodes/neo/sdk.ts';
import * as keyed from '../../../support/unit/keys.ts';
import { asShown } from '../../../support/unit/reviews.ts';
import vectors from '../../../vectors/neo.json' with { type: 'json' };

const neo = asShown(family);

const { ALICE, BOB, GAS, NEO, NeonSigner, transferCall, wallet } = sdk;
const [mainnet, testnet, privateNet] = NETWORKS;
const { methods } = neo.peer;
const hex = (bytes) => Buffer.from(bytes).toString('hex');

const viewOf = (more = {}) => ({
  ...{ network: mainnet, accounts: [ALICE], linkParameters: { wccv: '3' } },
  ...more,
});
const ask = (method, params, more?) => methods[method].ask(params, viewOf(more));
const answer = (method, params) => methods[method].answer(params, viewOf());

const signed = (method, params, more?, key = ALICE.key) =>
  keyed.answer(neo, ask(method, params, more).signable, key, {
    ...viewOf(more),
    address: ALICE.address,
  });
const replied = (method, params, result) => methods[method].reply?.(result, params) ?? result;
const approved = (method, params, more?, key?) =>
  replied(method, params, signed(method, params, more, key));
const decrypted = async (method, params, key?) =>
  replied(method, params, await signed(method, params, {}, key));

const reviewOf = (method, params, tokens?) =>
  neo.reviewSignable(ask(method, params).signable, { network: mainnet, ...ALICE, tokens });

const HEADER = { nonce: 7, validUntilBlock: 99, systemFee: '997775', networkFee: '1230000' };
const PAYMENT = [transferCall(GAS, ALICE.address, BOB.address, 150_000_000n)];
const built = (invocations = PAYMENT, more = {}) => ({
  ...{ invocations, script: sdk.sdkScript(invocations), ...HEADER },
  ...more,
});
const callWith = (...args) => ({ invocations: [{ scriptHash: GAS, operation: 'f', args }] });
const scriptOf = (params, more?) =>
  buildScript(ask('invokeFunction', params, more).transaction.calls);

describe('keys and addresses', () => {
  test.for([0, 1, 2])("account %i is the vectors'", async (index) => {
    const seed = mnemonicToSeedSync(vectors.phrase);
    const path = await keyed.pathOf(neo, seed, index);
    const key = keyed.keyAt(neo, seed, path);
    const found = {
      path,
      publicKey: keyed.publicKeyOf(neo, key),
      address: keyed.addressOf(neo, key),
    };
    expect(vectors.accounts[index]).toMatchObject(found);
  });

  test("any key has neon-core's address, which reads back and fails with one character changed", async () => {
    const key = any.hexOf(32).filter((digits) => p256.utils.isValidPrivateKey(digits));
    const property = fc.property(key, fc.integer({ min: 1, max: 33 }), (digits, at) => {
      const address = keyed.addressOf(neo, Buffer.from(digits, 'hex'));
      expect(neo.readAddress(address, 'to')).toBe(new wallet.Account(digits).address);
      const typo = [...address].with(at, address[at] === 'x' ? 'y' : 'x').join('');
      expect(() => neo.readAddress(typo, 'to')).toThrow('wrong checksum');
    });
    await fc.assert(property, { numRuns: 25 });
  });

  test('a Legacy address and a bare hash are refused', () => {
    const legacy = wallet.getAddressFromScriptHash(ALICE.scriptHash.slice(2), 0x17);
    expect(() => neo.readAddress(legacy, 'to')).toThrow('Neo Legacy');
    expect(() => neo.readAddress(ALICE.scriptHash, 'to')).toThrow('expected a Neo N3 address');
  });
});

describe('transactions', () => {
  test.for(vectors.transactions)('the vector holds: $name', (vector) => {
    const more = { network: vector.networkMagic === sdk.MAINNET ? mainnet : testnet };
    const { signable } = ask('signTransaction', { ...vector, ...vector.request }, more);
    expect(encodeUnsigned(builtRaw(signable))).toBe(vector.unsigned);
    expect(
      keyed.answer(neo, signable, ALICE.key, { ...viewOf(more), address: ALICE.address }),
    ).toBe(vector.raw);
    expect(decodeSigned(vector.raw)).toMatchObject({ hash: vector.hash, script: vector.script });
  });

  test("any calls make dappkit's script", async () => {
    const property = fc.property(any.invocations, (invocations) => {
      expect(scriptOf({ invocations })).toBe(sdk.sdkScript(invocations));
    });
    await fc.assert(property, { numRuns: 200 });
  });

  test("any signers and header give neon-core's transaction, with only our witness filled in", async () => {
    const inputs = [any.invocations, any.signers, any.header];
    const property = fc.property(...inputs, (invocations, signers, header) => {
      const request = sdk.asSdkSends(built(invocations, { signers, ...header }), 'Hello');
      const result = approved('signTransaction', request);
      const theirs = sdk.sdkTransaction(result);
      const own = signers.findIndex(
        ({ account = ALICE.scriptHash }) => account === ALICE.scriptHash,
      );
      expect(sdk.isWitnessed(theirs, own, sdk.MAINNET)).toBe(true);
      const raw = keyed.answer(neo, ask('signTransaction', request).signable, ALICE.key, {
        ...viewOf(),
        address: ALICE.address,
      });
      expect(raw).toBe(theirs.serialize(true));
      const { contextualMessage: _, ...asked } = request;
      const empty = { invocation: '', verification: '' };
      expect(result).toEqual({
        ...{ ...asked, version: 0, hash: `0x${theirs.hash()}`, size: raw.length / 2 },
        witnesses: signers.map((_signer, at) => (at === own ? expect.anything() : empty)),
      });
    });
    await fc.assert(property, { numRuns: 50 });
  });

  test("another signer's witness is kept", () => {
    const signers = [BOB, ALICE].map(({ scriptHash }) => ({ account: scriptHash, scopes: 1 }));
    const first = sdk.sdkTransaction(built(PAYMENT, { signers })).sign(BOB.sdk, sdk.MAINNET);
    const request = built(PAYMENT, { signers, witnesses: first.toJson().witnesses });
    const both = sdk.sdkTransaction(approved('signTransaction', request));
    expect([0, 1].map((at) => sdk.isWitnessed(both, at, sdk.MAINNET))).toEqual([true, true]);
    expect(reviewOf('signTransaction', request).rows).toContainEqual({
      label: 'Fee paid by',
      address: BOB.address,
    });
  });

  test('a ByteArray is base64 under an older wccv, and a float is rounded as dappkit does', () => {
    const params = callWith({ type: 'ByteArray', value: 'abcd' });
    expect(scriptOf(params, { linkParameters: { wccv: '2' } })).toMatch(/^0c0369b71d/);
    expect(scriptOf(params, { linkParameters: {} })).toMatch(/^0c02abcd/);
    const float = callWith({ type: 'Integer', value: 1.1 * 1e8 });
    expect(scriptOf(float)).toBe(sdk.sdkScript(float.invocations));
  });

  const not = (expression) => ({ type: 'Not', expression });
  const ruled = (condition, action = 'Allow') => [{ scopes: 64, rules: [{ action, condition }] }];
  const ENTRY = { type: 'CalledByEntry' };

  test.for([
    [built(PAYMENT, { script: `${sdk.sdkScript(PAYMENT)}40` }), 'not the one that its invocations'],
    [built(PAYMENT, { invocations: callWith().invocations }), 'not the one that its invocations'],
    [built(PAYMENT, { version: 1 }), 'Invalid version'],
    [built(PAYMENT, { systemFee: '-1' }), 'Invalid systemFee'],
    [built(PAYMENT, { witnesses: [{}, {}] }), 'Invalid witnesses'],
    [{ invocations: [] }, 'at least one'],
    [{ ...callWith(), extraSystemFee: 0.5 }, 'Invalid extraSystemFee'],
    [{ ...callWith(), signers: [{ account: BOB.address }] }, 'None of the signers'],
    [{ ...callWith(), signers: [{}, {}] }, 'twice'],
    [{ ...callWith(), signers: [{ scopes: 'Global,CalledByEntry' }] }, 'Global only by itself'],
    [{ ...callWith(), signers: [{ scopes: 'constructor' }] }, 'Invalid signers[0].scopes'],
    [{ ...callWith(), signers: [{ scopes: 2 ** 32 + 1 }] }, 'Invalid signers[0].scopes'],
    [{ ...callWith(), signers: ruled(not(not(not(ENTRY)))) }, 'at most 3 deep'],
    [callWith({ type: 'Integer', value: '1.5' }), 'whole number'],
    [callWith({ type: 'Integer', value: 2 ** 53 }), 'whole number'],
    [callWith({ type: 'Integer', value: `${2n ** 255n}` }), '256 bits'],
    [callWith({ type: 'Boolean', value: 'false' }), 'true or false'],
    [
      callWith({ type: 'PublicKey', value: wallet.getPublicKeyUnencoded(BOB.publicKey) }),
      '33 bytes',
    ],
    [callWith({ type: 'ByteArray', value: 'zz' }), 'hex or base64'],
    [callWith({ type: 'String', value: 'x'.repeat(65_536) }), 'longer than 65535'],
    [callWith({ type: 'Float', value: 1 }), 'invocations[0].args[0].type'],
  ])('refusal %#: $1', ([params, message]) => {
    for (const method of ['signTransaction', 'invokeFunction'])
      expect(() => ask(method, params)).toThrow(message);
  });

  test('the review has the amount, the recipient, the scope and the whole fee', () => {
    const review = reviewOf('signTransaction', sdk.asSdkSends(built(), 'For the rent'));
    expect(review.headline).toBe('wants to send 1.5 GAS');
    expect(review.changes).toEqual([{ symbol: 'GAS', decimals: 8, value: -150_000_000n }]);
    expect(review.rows).toEqual(
      expect.arrayContaining([
        { label: 'To', address: BOB.address, isKey: true, isRecipient: true },
        { label: 'Scope', text: 'CalledByEntry: only the contracts called here' },
        { label: 'Total fee', text: '0.02227775 GAS' },
        { label: 'The site says (not checked)', message: 'For the rent' },
      ]),
    );
  });

  test('no choice of argument types hides a transfer, and none passes for income', () => {
    const raw = (hash) => ({ type: 'ByteArray', value: sdk.u.reverseHex(hash.slice(2)) });
    const args = [raw(ALICE.scriptHash), raw(BOB.scriptHash), { type: 'String', value: 'A' }];
    const calls = [
      { scriptHash: NEO, operation: 'transfer', args: [...args, { type: 'Any', value: null }] },
      transferCall(NEO, ALICE.address, BOB.address, -60n),
      transferCall(GAS, BOB.address, ALICE.address, 5n),
      transferCall(GOLD, ALICE.address, BOB.address, 5n),
    ];
    const changes = (tokens?) =>
      reviewOf('signTransaction', built(calls), tokens).changes.map(
        (c) => `${c.value} ${c.symbol}`,
      );
    expect(changes()).toEqual(['-65 NEO', `-5 smallest units of ${GOLD}`]);
    expect(changes([{ address: GOLD, symbol: 'GOLD', decimals: 6 }])[1]).toBe('-5 GOLD');
  });

  const IN_GAS = { type: 'ScriptHash', hash: GAS };
  const BY_GOLD = { type: 'CalledByContract', hash: GOLD };
  test.for([
    [[{ scopes: 'None' }], []],
    [[{ scopes: 'CalledByEntry' }, { scopes: 'Global', account: BOB.address }], []],
    [[{ scopes: 'Global' }], ['danger']],
    [[{ scopes: 17, allowedContracts: [GAS] }], ['notice']],
    [ruled({ type: 'Boolean', expression: true }), ['danger']],
    [ruled({ type: 'Boolean', expression: true }, 'Deny'), ['notice']],
    [ruled(not(IN_GAS)), ['danger']],
    [ruled({ type: 'Or', expressions: [IN_GAS, BY_GOLD] }), ['danger']],
    [ruled({ type: 'And', expressions: [IN_GAS, BY_GOLD] }), ['notice']],
  ])('scope %# warns with $1', ([signers, levels]) => {
    const { warnings } = reviewOf('signTransaction', built(PAYMENT, { signers }));
    expect(warnings.map(({ level }) => level)).toEqual([...levels, 'notice']);
  });

  test('a huge fee is a danger, and many calls do not push it out of sight', () => {
    const calls = Array(150).fill(PAYMENT[0]);
    const review = reviewOf('signTransaction', built(calls, { networkFee: '5000000000' }));
    expect(review.warnings[0]).toMatchObject({
      level: 'danger',
      text: expect.stringContaining('50.00997775 GAS'),
    });
    expect(review.rows.map(({ label }) => label).indexOf('Total fee')).toBeLessThan(10);
  });
});

describe('messages', () => {
  test.for(vectors.messages)('the vector of version $version holds', ({ result, ...params }) => {
    const { signable } = ask('signMessage', params);
    const salted = { ...signable, message: { ...signable.message, salt: result.salt } };
    expect(
      keyed.answer(neo, salted, ALICE.key, { ...viewOf(), address: ALICE.address }),
    ).toStrictEqual(result);
  });

  test('the salt is not the nonce: it changes, and the signature does not', () => {
    const [one, two] = [1, 2].map(() => approved('signMessage', { message: 'Hello, wallet' }));
    expect([one.data, two.data]).toEqual(Array(2).fill(vectors.messages[1].result.data));
    expect(one.salt).toMatch(/^[0-9a-f]{32}$/);
    expect(one.salt).not.toBe(two.salt);
  });

  test("dappkit verifies any message of ours, and we any of dappkit's", async () => {
    const text = fc.string({ unit: 'grapheme', size: 'medium' });
    const property = fc.asyncProperty(text, fc.constantFrom(1, 2, 3), async (message, version) => {
      const ours = approved('signMessage', { message, version });
      expect(ours.messageHex).toContain(hex(message));
      expect(await new NeonSigner().verifyMessage(ours)).toBe(true);
      // A key for tests only: this signature gives it away.
      const theirs = await new NeonSigner(BOB.sdk).signMessage({ message, version });
      const { message: _, ...bare } = theirs;
      for (const signed of [ours, theirs, bare, { ...ours, messageHex: undefined }])
        expect(answer('verifyMessage', signed)).toBe(true);
      expect(answer('verifyMessage', { ...ours, message: `${message}!` })).toBe(false);
      expect(answer('verifyMessage', { ...ours, publicKey: BOB.publicKey })).toBe(false);
    });
    await fc.assert(property, { numRuns: 20 });
  });

  test("a message's first words do not pass for a salt", () => {
    const { messageHex: _, ...signed } = vectors.messages[0].result;
    expect(answer('verifyMessage', signed)).toBe(true);
    expect(answer('verifyMessage', { ...signed, salt: 'Hello, ', message: 'wallet' })).toBe(false);
  });

  test('a high S verifies', () => {
    const { result } = vectors.messages[0];
    const { r, s } = p256.Signature.fromCompact(result.data);
    const data = new p256.Signature(r, p256.CURVE.n - s).toCompactHex();
    expect(answer('verifyMessage', { ...result, data })).toBe(true);
  });

  test('version 2 signs nothing that could be a transaction', () => {
    const digest = Buffer.from(vectors.transactions[0].signedData, 'hex').toString('latin1');
    const uuid = '123e4567-e89b-12d3-a456-426614174000';
    for (const message of [digest, 'a\0b', 'a\x7f', 'a\x85'])
      expect(() => ask('signMessage', { message })).toThrow('only printable text');
    for (const message of [`NEO3${'a'.repeat(32)}`, `N3T5${'é'.repeat(16)}`]) {
      expect(() => ask('signMessage', { message })).toThrow('that of a transaction');
      expect(approved('signMessage', { message, version: 3 }).messageHex).toMatch(/^010001f024/);
    }
    expect(() => ask('signMessage', { message: uuid }, { network: privateNet })).toThrow(
      'transaction',
    );
    for (const message of [uuid, `NEO3${'a'.repeat(33)}`, 'Two\r\n\tlines'])
      expect(approved('signMessage', { message }).messageHex).toBe(hex(message));
    expect(() => ask('signMessage', { message: '\ud800' })).toThrow('not valid Unicode');
    expect(() => ask('signMessage', { message: 'a', version: 4 })).toThrow('Invalid version');
  });
});

describe('encryption', () => {
  const { payload, message } = vectors.decrypt;

  test('the vector decrypts, in each shape and under each name', async () => {
    expect(await decrypted('decrypt', [payload])).toBe(message);
    expect(await decrypted('decrypt', { 0: payload })).toBe(message);
    expect(neo.peer.methodMeant('encrypt', { 0: payload })).toBe('decrypt');
    expect(neo.peer.methodMeant('encrypt', { 0: 'text', 1: [] })).toBe('encrypt');
    expect(reviewOf('decrypt', [payload]).canReveal).toBe(true);
  });

  test('any text goes both ways with dappkit', async () => {
    const keys = [BOB.publicKey, wallet.getPublicKeyUnencoded(ALICE.publicKey)];
    const property = fc.asyncProperty(fc.string({ unit: 'grapheme' }), async (text) => {
      const expected = { message: text, keyIndex: 1 };
      const ours = await answer('encrypt', sdk.asSdkSends([text, keys]));
      expect(await new NeonSigner(ALICE.sdk).decryptFromArray(ours)).toEqual(expected);
      const theirs = await new NeonSigner().encrypt(text, keys);
      expect(await decrypted('decryptFromArray', sdk.asSdkSends([theirs]))).toEqual(expected);
    });
    await fc.assert(property, { numRuns: 10 });
  });

  /** A payload for Alice, under the first one-time key whose shared x begins with a zero digit. */
  function withShortSecret(plain: Buffer, isPadded = true) {
    let secret = 1n;
    const sharedX = () => p256.ProjectivePoint.fromHex(ALICE.publicKey).multiply(secret).x;
    while (sharedX() >> 252n) secret++;
    const keys = createHash('sha512').update(sharedX().toString(16)).digest();
    const [iv, point] = [Buffer.alloc(16, 1), p256.getPublicKey(secret)];
    const cipher = createCipheriv('aes-256-cbc', keys.subarray(0, 32), iv).setAutoPadding(isPadded);
    const body = Buffer.concat([cipher.update(plain), cipher.final()]);
    const tag = createHmac('sha256', keys.subarray(32)).update(Buffer.concat([iv, point, body]));
    const [randomVector, cipherText, ephemPublicKey] = [iv, body, point].map(hex);
    return { randomVector, cipherText, ephemPublicKey, dataTag: tag.digest('hex') };
  }

  test('a shared secret with a leading zero is hashed as dappkit hashes it', async () => {
    const short = withShortSecret(Buffer.from('zero'));
    expect(await new NeonSigner(ALICE.sdk).decrypt(short)).toBe('zero');
    expect(await decrypted('decrypt', [short])).toBe('zero');
  });

  test('a wrong key, any altered part and bad padding all fail alike', async () => {
    const failure = new CodedError(-32603, say('keys.undecryptable'));
    const flipped = (name) => ({ ...payload, [name]: `00${payload[name].slice(2)}` });
    const damaged = [
      ...['randomVector', 'cipherText', 'dataTag'].map(flipped),
      { ...payload, ephemPublicKey: BOB.publicKey },
      withShortSecret(Buffer.alloc(16, 0xff), false),
    ];
    for (const one of damaged) await expect(decrypted('decrypt', [one])).rejects.toThrow(failure);
    await expect(decrypted('decrypt', [payload], BOB.key)).rejects.toThrow(failure);
  });

  test('a point off the curve and a flood of work are refused', () => {
    const off = { ...payload, ephemPublicKey: `04${'11'.repeat(64)}` };
    expect(() => ask('decrypt', [off])).toThrow('expected a P-256 public key');
    const keys = (count) => Array(count).fill(BOB.publicKey);
    expect(() => answer('encrypt', ['a', keys(101)])).toThrow('at most 100');
    expect(() => answer('encrypt', ['a'.repeat(600_000), keys(2)])).toThrow('in all');
  });
});

test('a request with anything in any place gives a value or a coded error', async () => {
  const second = vectors.transactions[1];
  const rules = [
    { action: 'Allow', condition: { type: 'Not', expression: { type: 'CalledByEntry' } } },
  ];
  const signers = [{ scopes: 113, allowedContracts: [GAS], allowedGroups: [BOB.publicKey], rules }];
  const witnesses = [{ invocation: '', verification: '' }];
  const samples = [
    [
      'signTransaction',
      { ...second.request, ...HEADER, script: second.script, signers, witnesses },
    ],
    ['invokeFunction', { ...second.request, signers, extraSystemFee: 1, networkFeeOverride: 2 }],
    ['signMessage', { message: 'a', version: 1, contextualMessage: 'b' }],
    ['verifyMessage', vectors.messages[2].result],
    ['encrypt', ['a', [BOB.publicKey]]],
    ['decryptFromArray', [[vectors.decrypt.payload]]],
  ];
  const junk = fc.oneof(fc.jsonValue(), any.hexOf(0, 70), any.hexOf(64), any.hexOf(33));
  const requests = fc
    .constantFrom(...samples)
    .chain(([method, params]) => fc.tuple(fc.constant(method), damaged(params, junk)));
  const property = fc.asyncProperty(requests, async ([method, request]) => {
    try {
      neo.peer.methodMeant(method, request);
      if (methods[method].answer) return void (await answer(method, request));
      const { signable, transaction } = ask(method, request);
      const signer = { network: mainnet, ...ALICE };
      if (signable) neo.reviewSignable(signable, signer);
      else neo.reviewTransactions([transaction], signer);
    } catch (error) {
      expect(error).toBeInstanceOf(CodedError);
    }
  });
  await fc.assert(property, { numRuns: 1000 });
  const reading = fc.property(any.hexOf(0, 120), (bytes) => {
    try {
      decodeSigned(bytes);
    } catch (error) {
      expect(error).toBeInstanceOf(CodedError);
    }
  });
  await fc.assert(reading);
});
