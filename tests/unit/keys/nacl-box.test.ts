import { encrypt, getEncryptionPublicKey } from '@metamask/eth-sig-util';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readEnvelope } from '../../../src/chains/shared/nacl-box.ts';
import { decryptWithKey } from '../../../src/keys/decrypt.ts';

const version = 'x25519-xsalsa20-poly1305';

test("opens what MetaMask's library seals, in each form of the envelope", async () => {
  await fc.assert(
    fc.property(
      fc.uint8Array({ minLength: 32, maxLength: 32 }),
      fc.string({ unit: 'grapheme', minLength: 1 }),
      async (key, data) => {
        const publicKey = decryptWithKey({ kind: 'encryption-key' }, key);
        expect(publicKey).toBe(await getEncryptionPublicKey(Buffer.from(key).toString('hex')));
        const sealed = await encrypt({ publicKey, data, version });
        const json = JSON.stringify(sealed);
        for (const form of [sealed, json, `0x${Buffer.from(json).toString('hex')}`]) {
          expect(
            decryptWithKey({ kind: 'decrypt', envelope: readEnvelope(form, 'message') }, key),
          ).toBe(data);
        }
      },
    ),
    { numRuns: 20 },
  );
});

test.each([
  ['0x1234', 'message'],
  [{ version: 'other' }, 'message.version'],
  [{ version, nonce: 'AAAA' }, 'message.nonce'],
  [{ version, nonce: 'A'.repeat(32), ephemPublicKey: '!' }, 'message.ephemPublicKey'],
])('%j is refused, naming %s', (envelope, field) =>
  expect(() => readEnvelope(envelope, 'message')).toThrow(`Invalid ${field}:`),
);
