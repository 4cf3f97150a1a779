import { encrypt, getEncryptionPublicKey, signTypedData } from '@metamask/eth-sig-util';
import { hexlify, toUtf8Bytes, Wallet } from 'ethers';
import { beforeAll, describe, expect, test } from 'vitest';
import { useWorld } from '../../support/browser/world.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import xdc from '../../vectors/xdc.json';

const world = useWorld({ kind: 'node', chainId: 42 });
const KEY = xdc.paths[0].accounts[0].privateKey;
const signer = new Wallet(KEY);

async function expectNoPrompt(method, params, code, message = '') {
  const { error } = await world.ask(method, params);
  expect(error).toMatchObject({ code, message: expect.stringContaining(message) });
  expect(await world.session.pagesAt('approval.html')).toEqual([]);
}

describe('messages', () => {
  const DIGITS = 'ab'.repeat(32);
  test.each([
    ['swapped arguments', 'personal_sign', [ALICE, '0x74657374'], 'test'],
    ['plain text, with a third parameter', 'personal_sign', ['hello', ALICE, 'password'], 'hello'],
    ['hex digits with no 0x', 'personal_sign', [DIGITS, ALICE], DIGITS],
    ['eth_sign, with the prefix', 'eth_sign', [ALICE, '0x74657374'], 'test'],
  ])('%s', async (_name, method, params, text) => {
    const { result, review } = await world.approved(method, params);
    expect(review.rows).toMatchObject({
      Message: text,
      'Signed by Account 1': ALICE,
      Network: 'Test chain 42',
    });
    expect(result).toBe(await signer.signMessage(text));
    expect(await world.request('personal_ecRecover', [text, result])).toBe(ALICE.toLowerCase());
  });

  test('bytes that are not text are shown as hex', async () => {
    const { result, review } = await world.approved('personal_sign', ['0xff00', ALICE]);
    expect(review.rows['Message (bytes that are not text)']).toBe('0xff00');
    expect(result).toBe(await signer.signMessage(Uint8Array.of(255, 0)));
  });

  test('what is malformed, not granted or a bare digest is refused with no prompt', async () => {
    await screens.windowClosed(world.session);
    await expectNoPrompt('eth_sign', [ALICE, `0x${DIGITS}`], 4200, 'personal_sign');
    await expectNoPrompt('personal_sign', ['hello', BOB], 4100);
    await expectNoPrompt('personal_sign', ['hello'], -32602, 'address');
    await expectNoPrompt('personal_sign', [{}, ALICE], -32602, 'message');
    await expectNoPrompt('personal_ecRecover', ['hello', '0x1234'], -32602, 'signature');
  });
});

describe('typed data', () => {
  // A permit for an address with no code would be a danger.
  beforeAll(() => world.anvil.rpc('anvil_setCode', BOB, '0x00'));
  const types = {
    Permit: [
      { name: 'spender', type: 'address' },
      { name: 'value', type: 'uint256' },
    ],
  };
  const domain = { name: 'Coin', chainId: 42 };
  const permit = (message, more) => ({
    types,
    primaryType: 'Permit',
    domain,
    message: { spender: BOB, ...message },
    ...more,
  });

  test('is shown and signed by its declared fields only, with the domain inferred', async () => {
    const value = `${2n ** 256n - 1n}`;
    const { result, review } = await world.approved('eth_signTypedData_v4', [
      ALICE,
      permit({ value, allowed: false }),
    ]);
    expect(result).toBe(await signer.signTypedData(domain, types, { spender: BOB, value }));
    expect(review.rows).toMatchObject({ spender: BOB, value, name: 'Coin', chainId: '42' });
    expect(JSON.stringify(review)).not.toContain('allowed');
  });

  test('in a JSON string keeps every digit of a large integer', async () => {
    const json = JSON.stringify(permit({ value: 0 })).replace(
      '"value":0',
      '"value":12345678901234567890123',
    );
    const { result } = await world.approved('eth_signTypedData_v4', [ALICE, json]);
    expect(result).toBe(
      await signer.signTypedData(domain, types, { spender: BOB, value: 12345678901234567890123n }),
    );
  });

  test('for another chain is refused with no prompt', async () => {
    await screens.windowClosed(world.session);
    await expectNoPrompt(
      'eth_signTypedData_v4',
      [ALICE, permit({ value: 1 }, { domain: { chainId: 1 } })],
      -32602,
      'domain.chainId',
    );
  });

  test("version 1 gives MetaMask's signature", async () => {
    const data = [
      { type: 'string', name: 'Note', value: 'Hi' },
      { type: 'uint32', name: 'Count', value: '1337' },
    ];
    const { result, review } = await world.approved('eth_signTypedData', [data, ALICE]);
    expect(result).toBe(
      signTypedData({ privateKey: Buffer.from(KEY.slice(2), 'hex'), data, version: 'V1' }),
    );
    expect(review.rows).toMatchObject({ Note: 'Hi', Count: '1337' });
  });
});

describe('encryption', () => {
  async function sealFor(key, data) {
    const publicKey = await getEncryptionPublicKey(key.slice(2));
    const envelope = await encrypt({ publicKey, data, version: 'x25519-xsalsa20-poly1305' });
    return hexlify(toUtf8Bytes(JSON.stringify(envelope)));
  }

  test('the public key is given after an approval', async () => {
    expect((await world.approved('eth_getEncryptionPublicKey', [ALICE])).result).toBe(
      await getEncryptionPublicKey(KEY.slice(2)),
    );
  });

  test('the person can read the plain text, and still keep it from the site', async () => {
    const params = [await sealFor(KEY, 'for your eyes ✓'), ALICE];
    const answer = world.ask('eth_decrypt', params);
    const window = await screens.approvalWindow(world.session);
    await screens.press(window, 'reveal');
    expect(await screens.textOf(window, 'message')).toBe('for your eyes ✓');
    await screens.decide(window, 'reject');
    expect((await answer).error.code).toBe(4001);
    expect((await world.approved('eth_decrypt', params)).result).toBe('for your eyes ✓');
  });

  test('a message that does not open tells the site nothing more', async () => {
    const { error } = await world.approved('eth_decrypt', [
      await sealFor(xdc.paths[0].accounts[1].privateKey, 'not yours'),
      ALICE,
    ]);
    expect(error).toEqual({ code: -32603, message: 'The message could not be decrypted.' });
  });
});

test('eth_coinbase and web3_clientVersion', async () => {
  expect(await world.request('eth_coinbase')).toBe(ALICE.toLowerCase());
  expect(await world.request('web3_clientVersion')).toMatch(/^Valise\/v\d+\.\d+\.\d+$/);
});
