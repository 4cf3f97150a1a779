// Signers that are slow, fail or lie, on each of the three curves.
import 'fake-indexeddb/auto';
import { p256 } from '@noble/curves/nist';
import { secp256k1 } from '@noble/curves/secp256k1';
import { Transaction, Wallet } from 'ethers';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { familyById } from '../../../../src/chains/registry.ts';
import { signWithKey } from '../../../../src/keys/curves.ts';
import { LockedError } from '../../../../src/keys/vault/lock.ts';
import { signerOf } from '../../../../src/pipeline/signers/registry.ts';
import { answerSignable, signPrepared } from '../../../../src/pipeline/signers/sign.ts';
import { mayTryAgain, TryAgainError } from '../../../../src/pipeline/signers/signer.ts';
import { vaultSigner } from '../../../../src/pipeline/signers/vault.ts';
import { accountTable } from '../../../../src/state/accounts/store.ts';
import * as keyed from '../../../support/unit/keys.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));
vi.mock('../../../../src/pipeline/signers/registry.ts', { spy: true });

const KEY = new Uint8Array(32).fill(0x42);
const OTHER_KEY = new Uint8Array(32).fill(0x43);
const wallet = new Wallet(`0x${'42'.repeat(32)}`);
const ACCOUNT = { networkId: 'eip155:1', accountId: 'a', address: wallet.address };
const TO = `0x${'11'.repeat(20)}`;
const UNSIGNED = {
  type: 2,
  chainId: 1n,
  nonce: 7n,
  to: TO,
  value: 5n,
  data: '0x',
  gas: 21_000n,
  feeCap: 9n,
  tip: 1n,
};

const honest = ({ family, messages }, key = KEY) => signWithKey(family.curve, messages, key);
const signsBy = (sign) =>
  vi.mocked(signerOf).mockResolvedValue({ sign: async (request) => sign(request) });

let expected;
beforeAll(async () => {
  const fees = { gasLimit: 21_000, maxFeePerGas: 9, maxPriorityFeePerGas: 1 };
  expected = await wallet.signTransaction({
    type: 2,
    chainId: 1,
    nonce: 7,
    to: TO,
    value: 5,
    ...fees,
  });
});
afterEach(() => {
  vi.mocked(signerOf).mockReset();
});

test('a slow signer is handed the transaction itself, and holds up no other', async () => {
  const [asked, pressed] = [Promise.withResolvers(), Promise.withResolvers()];
  signsBy((request) => {
    asked.resolve(request.subject);
    return pressed.promise.then(() => honest(request));
  });
  const slow = signPrepared(ACCOUNT, UNSIGNED);
  expect(await asked.promise).toEqual({ unsigned: UNSIGNED });
  signsBy(honest);
  expect(await answerSignable(ACCOUNT, { kind: 'message', bytes: '0x6869' })).toBe(
    await wallet.signMessage('hi'),
  );
  pressed.resolve();
  expect(await slow).toEqual({ raw: expected, hash: Transaction.from(expected).hash, nonce: 7n });
});

test('a signer that fails says whether to try again, and the next try signs the same', async () => {
  for (const [error, isPassing] of [
    [new TryAgainError('Unplugged.'), true],
    [new LockedError(), true],
    [new RangeError('Broken.'), false],
  ]) {
    signsBy(() => Promise.reject(error));
    expect(await signPrepared(ACCOUNT, UNSIGNED).catch(mayTryAgain)).toBe(isPassing);
  }
  signsBy(honest);
  expect((await signPrepared(ACCOUNT, UNSIGNED)).raw).toBe(expected);
});

const changing = (change) => (request) => {
  const signed = honest(request);
  return { ...signed, signatures: change(signed.signatures, request) };
};
const LIES = {
  'another key': (request) => honest(request, OTHER_KEY),
  'another key, under the right public key': changing(
    (_, request) => honest(request, OTHER_KEY).signatures,
  ),
  'other bytes': (request) => honest({ ...request, messages: [new Uint8Array(32).fill(1)] }),
  'bytes that it has changed in the request': (request) => {
    request.messages[0].fill(1);
    return honest(request);
  },
  'an address that it has changed in the request': (request) => {
    request.account.address = keyed.addressOf(request.family, OTHER_KEY);
    return honest(request, OTHER_KEY);
  },
  'no signature': changing(() => []),
  'one too many': changing(([one]) => [one, one]),
  'one that is cut short': changing(([one]) => [one.subarray(0, -1)]),
  'a changed last byte': changing(([one]) => [one.with(-1, one.at(-1) ^ 1)]),
  nothing: () => undefined,
};

describe.each([
  ['evm', 'eip155:1', { kind: 'message', bytes: '0x6869' }, secp256k1],
  ['neo', 'neo3:mainnet', { kind: 'message', message: { version: 3, text: 'hi' } }, p256],
  ['multiversx', 'mvx:1', { kind: 'message', text: 'hi' }, undefined],
])('a lying signer on %s', (id, networkId, signable, ecdsa) => {
  const family = familyById(id);
  const account = { networkId, accountId: 'a', address: keyed.addressOf(family, KEY) };

  test('is believed when it tells the truth', async () => {
    signsBy(honest);
    expect(await answerSignable(account, signable)).toEqual(
      keyed.answer(family, signable, KEY, account),
    );
  });

  const highS = changing(([one]) => {
    const { r, s } = ecdsa.Signature.fromCompact(one.subarray(0, 64));
    const mirrored = new ecdsa.Signature(r, ecdsa.CURVE.n - s).toCompactRawBytes();
    return [Uint8Array.of(...mirrored, ...one.subarray(64).map((recovery) => recovery ^ 1))];
  });
  test.each(Object.entries({ ...LIES, ...(ecdsa && { 'a high s': highS }) }))(
    'is caught: %s',
    async (_lie, sign) => {
      signsBy(sign);
      await expect(answerSignable(account, signable)).rejects.toThrow('It was not used');
    },
  );
});

test('no transaction comes of a lie, and a signer cannot change the one that is assembled', async () => {
  signsBy(LIES['another key']);
  await expect(signPrepared(ACCOUNT, UNSIGNED)).rejects.toThrow('It was not used');
  signsBy((request) => {
    request.subject.unsigned.value = 6n;
    return honest(request);
  });
  expect((await signPrepared(ACCOUNT, UNSIGNED)).raw).toBe(expected);
});

test('a signer that cannot decrypt says so', async () => {
  signsBy(honest);
  await expect(answerSignable(ACCOUNT, { kind: 'encryption-key' })).rejects.toMatchObject({
    code: 4200,
  });
});

test('an account with a key has the vault as its signer, and a watched one has none', async () => {
  await accountTable.put({ id: 'a', addresses: {} });
  await accountTable.put({ id: 'w', addresses: {}, isWatchOnly: true });
  expect(await signerOf(ACCOUNT)).toBe(vaultSigner);
  await expect(signerOf({ ...ACCOUNT, accountId: 'w' })).rejects.toThrow('watch-only');
});
