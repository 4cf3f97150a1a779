// Keys, messages, transactions, PSBTs and the WalletConnect table, against vectors and other libraries.

import { mnemonicToSeedSync } from '@scure/bip39';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  addressIn,
  readAddress,
  scriptOf,
  spell,
} from '../../../../src/chains/dogecoin/address.ts';
import { dogecoin as family } from '../../../../src/chains/dogecoin/family.ts';
import { NETWORKS } from '../../../../src/chains/dogecoin/networks.ts';
import { sizeOf } from '../../../../src/chains/dogecoin/policy.ts';
import * as wire from '../../../../src/chains/dogecoin/wire.ts';
import { formatAmount } from '../../../../src/model/amount.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { addressWarnings } from '../../../../src/pipeline/policy/recipients.ts';
import * as sdk from '../../../support/nodes/dogecoin/sdk.ts';
import * as keyed from '../../../support/unit/keys.ts';
import { asShown } from '../../../support/unit/reviews.ts';
import vectors from '../../../vectors/dogecoin.json';

const dogecoin = asShown(family);

const { ALICE, BOB, CAROL, DOGE, bitcoin, madeUp, psbtOf } = sdk;
const [MAIN, TEST] = NETWORKS;
const seed = mnemonicToSeedSync(vectors.phrase);
const keys = fc
  .uint8Array({ minLength: 31, maxLength: 31 })
  .map((rest) => Uint8Array.of(1, ...rest));
const hashes = fc.uint8Array({ minLength: 20, maxLength: 20 }).map((bytes) => Buffer.from(bytes));

const viewOn = (network) => ({
  network,
  accounts: [vectors.accounts[0], vectors.accounts[2]],
  linkParameters: {},
});
const ask = (method, params, network = MAIN) =>
  dogecoin.peer.methods[method].ask(params, viewOn(network));
const signer = { network: MAIN, address: ALICE.address };
const signed = (method, params) =>
  keyed.answer(dogecoin, ask(method, params).signable, ALICE.key, signer);
const psbtParams = (psbt, indices = [0], more = {}) => ({
  account: ALICE.address,
  psbt: typeof psbt === 'string' ? psbt : psbt.toBase64(),
  signInputs: indices.map((index) => ({ address: ALICE.address, index })),
  ...more,
});

function valueOrCodedError(run: () => unknown) {
  try {
    run();
  } catch (error) {
    expect(error).toBeInstanceOf(CodedError);
  }
}

describe('keys and addresses', () => {
  test('the vectors hold', async () => {
    for (const [index, { path }] of vectors.accounts.entries())
      expect(await keyed.pathOf(dogecoin, seed, index)).toBe(path);
    for (const { path, address, publicKey } of [...vectors.accounts, ...vectors.otherPaths]) {
      const key = keyed.keyAt(dogecoin, seed, path);
      expect([keyed.addressOf(dogecoin, key), keyed.publicKeyOf(dogecoin, key)]).toEqual([
        address,
        publicKey,
      ]);
    }
    expect(NETWORKS.map(({ id }) => id)).toEqual([vectors.chain, sdk.TEST.id]);
  });

  test("a key's address is bitcore's, on both networks", async () => {
    await fc.assert(
      fc.property(keys, (key) => {
        const { address, testAddress } = sdk.personOf(key);
        expect(keyed.addressOf(dogecoin, key)).toBe(address);
        expect(spell(address, TEST)).toBe(testAddress);
      }),
      { numRuns: 20 },
    );
  });

  test('each kind of address is read, spelt and paid as bitcoinjs does it', async () => {
    await fc.assert(
      fc.property(hashes, fc.constantFrom('pubKeyHash', 'scriptHash'), (hash, kind) => {
        const [main, test] = [sdk.MAIN, sdk.TEST].map((chain) =>
          bitcoin.address.toBase58Check(hash, chain[kind]),
        );
        const script = bitcoin.address.toOutputScript(main, sdk.MAIN).toString('hex');
        expect([readAddress(main, 'to'), readAddress(test, 'to')]).toEqual([main, main]);
        expect([spell(main, TEST), scriptOf(main), addressIn(script)]).toEqual([
          test,
          script,
          main,
        ]);
        expect(TEST.spelling.prefix).toContain(test[0]);
      }),
    );
  });

  test.each([
    ['1BgGZ9tcN4rm9KBzDn7KprQz87SZ26SAMH', 'expected a Dogecoin address'],
    [`${ALICE.address.slice(0, -1)}h`, 'wrong checksum'],
    [bitcoin.address.toBase58Check(Buffer.alloc(20, 255), 0x6f), 'another chain'],
    [7, 'expected a Dogecoin address'],
  ])('%s is refused', (text, cause) => expect(() => readAddress(text, 'to')).toThrow(cause));

  test('the address of a hash of zeros is a danger', () => {
    const zero = bitcoin.address.toBase58Check(Buffer.alloc(20), sdk.MAIN.pubKeyHash);
    const levels = (to) =>
      addressWarnings(dogecoin.sending.recipient(to)).map(({ level }) => level);
    expect([levels(zero), levels(BOB.address)]).toEqual([['danger'], []]);
  });
});

describe('messages', () => {
  test.each(vectors.messages)('$message', ({ address, message, signature, messageHash }) => {
    const result = signed('signMessage', { account: address, message });
    expect(result).toEqual({ address, signature, messageHash });
  });

  test('any text, of any length, gets the signature of bitcoinjs-message', async () => {
    const texts = fc.tuple(fc.string({ unit: 'grapheme' }), fc.constantFrom(1, 300, 70_000));
    await fc.assert(
      fc.property(texts, ([part, length]) => {
        const message = part + 'x'.repeat(length - 1);
        expect(signed('signMessage', { message }).signature).toBe(
          sdk.signMessage(message, ALICE.key),
        );
      }),
      { numRuns: 25 },
    );
  });
});

describe('transactions', () => {
  test.each(vectors.transactions)('$name', ({ inputs, outputs, raw, txid, ...vector }) => {
    const coins = inputs.map(({ txid, vout }) => ({ txid, index: vout }));
    const paid = outputs.map(({ address, memo, value }) => ({
      script: memo ? wire.memoScript(Buffer.from(memo, 'hex')) : scriptOf(address),
      amount: BigInt(value),
    }));
    const whole = keyed.signPrepared(
      dogecoin,
      { kind: 'transfer', address: ALICE.address, coins, outputs: paid },
      ALICE.key,
    );
    expect([whole.raw, whole.hash]).toEqual([raw, txid]);
    const params = psbtParams(vector.psbtUnsigned, [...inputs.keys()]);
    expect(signed('signPsbt', params)).toEqual({ psbt: vector.psbtSigned });
  });

  test('any PSBT is signed byte for byte as by bitcoinjs, and is within its estimated size', async () => {
    const values = fc.array(fc.integer({ min: 100_000, max: DOGE }), {
      minLength: 1,
      maxLength: 3,
    });
    const word = fc.nat(0xffffffff);
    await fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 3 }),
        values,
        word,
        word,
        (count, paid, sequence, time) => {
          const sources = Array.from({ length: count }, () => madeUp([[ALICE.address, 4 * DOGE]]));
          const payments = paid.map((value) => [BOB.address, value]);
          const psbt = psbtOf(sources, payments, { sequence }).setLocktime(time);
          const ours = signed('signPsbt', psbtParams(psbt, [...sources.keys()])).psbt;
          expect(ours).toBe(psbt.signAllInputs(ALICE.signer).toBase64());
          const whole = psbt.finalizeAllInputs().extractTransaction();
          const slack =
            sizeOf(count, wire.outputsOf(wire.decode(whole.toHex()))) - whole.byteLength();
          expect(slack).toBeGreaterThanOrEqual(0);
          expect(slack).toBeLessThanOrEqual(3 * count);
        },
      ),
      { numRuns: 20 },
    );
  });
});

describe('a PSBT', () => {
  const mine = madeUp([[ALICE.address, 10 * DOGE]]);
  const theirs = madeUp([[BOB.address, 5 * DOGE]]);
  const PAYMENT = [[BOB.address, 9.99 * DOGE]];
  const flat = ({ label, rows, ...row }) =>
    [label, ...(rows?.map(flat) ?? Object.values(row))].join(' | ');
  function review(psbt, indices?) {
    const shown = dogecoin.reviewSignable(
      ask('signPsbt', psbtParams(psbt, indices)).signable,
      signer,
    );
    return {
      changes: shown.changes.map(formatAmount),
      rows: shown.rows.map(flat),
      warnings: shown.warnings.slice(0, -1).map(({ level, text }) => `${level}: ${text}`),
    };
  }
  function edited(edit, sources = [mine]) {
    const psbt = psbtOf(sources, PAYMENT);
    // A copy, as bitcoinjs guards the original's previous transaction.
    psbt.data.inputs[0] = { ...psbt.data.inputs[0] };
    edit(psbt.data.inputs[0], psbt.data.globalMap.unsignedTx.tx);
    return psbt.data.toBase64();
  }

  test('shows every output and input, which are ours, and the fee', () => {
    const memo = bitcoin.payments.embed({ data: [Buffer.from('order 7')] }).output;
    const other = madeUp([[ALICE.address, DOGE]]);
    const payments = [
      [CAROL.address, 12 * DOGE],
      [memo, 0],
      [ALICE.address, 3.99 * DOGE],
    ];
    const psbt = psbtOf([mine, theirs, other], payments, { sequence: 0 }).setLocktime(6_000_000);
    expect(review(psbt)).toEqual({
      changes: ['-7.01 DOGE'],
      warnings: [],
      rows: [
        'Network fee | 0.01 DOGE',
        `Output 1 | Amount | 12 DOGE | To | ${CAROL.address}`,
        'Output 2 | Public memo | order 7',
        `Output 3, yours | Amount | 3.99 DOGE | To this account | ${ALICE.address}`,
        'Input 1, yours | 10 DOGE',
        `Input 2 | Amount | 5 DOGE | From | ${BOB.address}`,
        'Input 3, yours, not signed now | 1 DOGE',
        'Valid only after | Block 6000000',
      ],
    });
    const { inputs } = sdk.readPsbt(signed('signPsbt', psbtParams(psbt)).psbt).data;
    expect(inputs.map(({ partialSig }) => partialSig?.length)).toEqual([1, undefined, undefined]);
  });

  test.each([
    [
      [[BOB.address, DOGE]],
      "danger: The fee could be 9 DOGE, 4687 times the network's usual 0.00192 DOGE. What is overpaid does not come back.",
    ],
    [[[BOB.address, 10 * DOGE - 50_000]], 'notice: The fee is 0.0005 DOGE'],
    [
      [[Buffer.from(`0014${'11'.repeat(20)}`, 'hex'), 9.99 * DOGE]],
      'danger: 9.99 DOGE goes to no address',
    ],
    [[[Buffer.of(0x6a), 9.99 * DOGE]], 'danger: 9.99 DOGE goes to no address'],
  ])('warns of an odd fee or output (%#)', (payments, warning) => {
    expect(review(psbtOf([mine], payments)).warnings).toEqual([expect.stringContaining(warning)]);
  });

  test("keeps others' signatures and unknown fields, and signs once when asked twice", () => {
    const psbt = psbtOf([mine, theirs], [[CAROL.address, 14.99 * DOGE]]).signInput(1, BOB.signer);
    psbt.addUnknownKeyValToInput(0, { key: Buffer.of(0xf0, 1), value: Buffer.of(2) });
    const once = signed('signPsbt', psbtParams(psbt, [0, 0])).psbt;
    expect(once).toBe(psbt.signInput(0, ALICE.signer).toBase64());
    expect(signed('signPsbt', psbtParams(once)).psbt).toBe(once);
  });

  const cheaper = (options?) => madeUp([[ALICE.address, 9.995 * DOGE]], options).toBuffer();
  test.each([
    [
      'lacks its previous',
      edited((input) => {
        delete input.nonWitnessUtxo;
        input.witnessUtxo = mine.outs[0];
      }),
    ],
    ['false previous', edited((input) => Object.assign(input, { nonWitnessUtxo: cheaper() }))],
    // btc-signer's Transaction class takes this one.
    [
      'false previous',
      edited((input) =>
        Object.assign(input, { nonWitnessUtxo: cheaper({ inputScript: Buffer.of() }) }),
      ),
    ],
    ['false previous', edited((_input, tx) => Object.assign(tx.ins[0], { index: 1 }))],
    ['one coin twice', twice()],
    ['sighash type', edited((input) => Object.assign(input, { sighashType: 0x83 }))],
    ['sighash type', edited((input) => Object.assign(input, { sighashType: 2 }))],
    ['already final', edited((input) => Object.assign(input, { finalScriptSig: Buffer.of(0x51) }))],
    ["not this account's", psbtOf([theirs], [[BOB.address, DOGE]])],
    ['it is dust', psbtOf([mine], [...PAYMENT, [BOB.address, 99_999]])],
    ['more than its inputs', psbtOf([mine], [[BOB.address, 11 * DOGE]])],
    ['no output', psbtOf([mine], [])],
    ['larger than 100 kB', psbtOf([mine], [[Buffer.alloc(100_000, 0x6a), 0]])],
    ['expected a PSBT', mine.toHex()],
    ['larger than 1 MB', 'A'.repeat(1_000_004)],
  ])('is refused: %s', (cause, psbt) => {
    expect(() => ask('signPsbt', psbtParams(psbt))).toThrow(cause);
  });

  function twice() {
    const { data } = psbtOf([mine, theirs], PAYMENT);
    const { ins } = data.globalMap.unsignedTx.tx;
    [ins[1], data.inputs[1]] = [ins[0], data.inputs[0]];
    return data.toBase64();
  }

  test.each([
    ['no input 2', { signInputs: [{ address: ALICE.address, index: 2 }] }],
    ['no input -1', { signInputs: [{ address: ALICE.address, index: -1 }] }],
    ['names no input', { signInputs: [] }],
    ['own address', { signInputs: [{ address: BOB.address, index: 0 }] }],
    [
      'only with type 1',
      { signInputs: [{ address: ALICE.address, index: 0, sighashTypes: [131] }] },
    ],
    ['true or false', { broadcast: 'false' }],
    ['input 1 is unsigned', { broadcast: true }],
  ])('has its parameters checked: %s', (cause, more) => {
    const params = psbtParams(psbtOf([mine, theirs], PAYMENT), [0], more);
    expect(() => ask('signPsbt', params)).toThrow(cause);
  });

  test('that is damaged anywhere is shown and signed, or gets a coded error', async () => {
    const whole = Buffer.from(vectors.transactions[1].psbtSigned, 'base64');
    const edits = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), {
      minLength: 1,
      maxLength: 3,
    });
    await fc.assert(
      fc.property(edits, fc.option(fc.nat(whole.length), { freq: 2 }), (changes, cut) => {
        const bytes = Buffer.from(whole);
        for (const [at, byte] of changes) bytes[at] = byte;
        const psbt = bytes.subarray(0, cut ?? undefined).toString('base64');
        valueOrCodedError(() => [review(psbt), signed('signPsbt', psbtParams(psbt))]);
      }),
      { numRuns: 400 },
    );
  });
});

describe('the WalletConnect table', () => {
  const TRANSFER = { account: ALICE.address, recipientAddress: BOB.address, amount: '123000000' };
  const addresses = (params, network = MAIN) =>
    dogecoin.peer.methods.getAccountAddresses.answer(params, viewOn(network));

  test('gives the named account, in the spelling of the network', () => {
    const [first, third] = [0, 2].map((n) => ({ ...vectors.accounts[n], intention: 'payment' }));
    expect(addresses(undefined)).toEqual([first]);
    expect(addresses([{ account: CAROL.address, intentions: ['payment'] }])).toEqual([third]);
    expect(addresses({ account: ALICE.address, intentions: ['ordinal'] })).toEqual([]);
    expect(addresses({}, TEST)).toEqual([{ ...first, address: ALICE.testAddress }]);
    expect(() => addresses({ account: BOB.address })).toThrow('not connected');
  });

  test('reads a transfer past 2^53, under either name for its recipient', () => {
    const params = { recipient: BOB.address, amount: '9007199254740993', memo: 'AB'.repeat(80) };
    const { output } = bitcoin.payments.embed({ data: [Buffer.alloc(80, 0xab)] });
    expect(ask('sendTransfer', { ...params, changeAddress: ALICE.address }).transaction).toEqual({
      ...{ kind: 'transfer', to: BOB.address, amount: 9_007_199_254_740_993n },
      memo: output.toString('hex'),
    });
  });

  test.each([
    ['sendTransfer', { amount: '99999' }, 'it is dust'],
    ['sendTransfer', { amount: '1.5' }, 'whole number'],
    ['sendTransfer', { amount: '-100000000' }, 'expected 0 to'],
    ['sendTransfer', { amount: 2 ** 53 }, 'whole number'],
    ['sendTransfer', { memo: '00'.repeat(81) }, '80 bytes'],
    ['sendTransfer', { memo: 'hello' }, 'in hex'],
    ['sendTransfer', { changeAddress: CAROL.address }, 'own address'],
    ['sendTransfer', { recipientAddress: BOB.testAddress }, 'not for Dogecoin'],
    ['signMessage', { message: 'hi', protocol: 'bip322' }, 'ecdsa only'],
    ['signMessage', { message: 'hi', address: CAROL.address }, 'own address'],
  ])('%s refuses %j', (method, change, cause) => {
    expect(() => ask(method, { ...TRANSFER, ...change })).toThrow(cause);
  });

  test('any parameters give a value or a coded error', async () => {
    const sound = { ...TRANSFER, ...psbtParams(vectors.transactions[0].psbtUnsigned), message: '' };
    const names = [...Object.keys(sound), 'memo', 'address', 'intentions', 'changeAddress'];
    const spoilt = fc.tuple(fc.constantFrom(...names), fc.jsonValue());
    const params = fc.oneof(
      fc.jsonValue(),
      spoilt.map(([name, value]) => ({ ...sound, [name]: value })),
    );
    await fc.assert(
      fc.property(params, (given) => {
        for (const method of Object.values(dogecoin.peer.methods))
          valueOrCodedError(() => (method.ask ?? method.answer)(given, viewOn(MAIN)));
      }),
      { numRuns: 400 },
    );
  });
});
