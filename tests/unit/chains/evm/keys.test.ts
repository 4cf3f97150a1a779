import { getAddress, getBytes, hashMessage, hexlify, Mnemonic } from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  readAddress,
  respellAddresses,
  toHexSpelling,
} from '../../../../src/chains/evm/address.ts';
import { evm } from '../../../../src/chains/evm/family.ts';
import { recoverAddress } from '../../../../src/chains/evm/keys.ts';
import { readMessage } from '../../../../src/chains/evm/signable.ts';
import { spellAddress } from '../../../../src/model/spelling.ts';
import * as keyed from '../../../support/unit/keys.ts';
import platon from '../../../vectors/platon.json';
import xdc from '../../../vectors/xdc.json';

const SPELLINGS = {
  xdc: { kind: 'prefix', prefix: 'xdc' },
  lat: { kind: 'bech32', prefix: 'lat' },
  atp: { kind: 'bech32', prefix: 'atp' },
};
const seed = getBytes(Mnemonic.fromPhrase(xdc.mnemonic).computeSeed());

function expectSpellings(address, known) {
  for (const name of Object.keys(SPELLINGS).filter((key) => key in known)) {
    expect(spellAddress(address, SPELLINGS[name])).toBe(known[name]);
  }
}

test.each([...xdc.paths, ...platon.paths])('$usedBy: $path', async ({ path, accounts }) => {
  for (const account of accounts) {
    const key = keyed.keyAt(
      evm,
      seed,
      await keyed.pathOf(evm, seed, account.index, Number.parseInt(path.split('/')[2], 10)),
    );
    expect([hexlify(key), keyed.addressOf(evm, key)]).toEqual([account.privateKey, account.hex]);
    expectSpellings(account.hex, account);
  }
});

test.each([...xdc.personalSign, ...platon.personalSign])(
  'the signature of $text',
  ({ text, hex, signature }) => {
    const { privateKey, hex: address } = xdc.paths[0].accounts[0];
    for (const message of [text, hex]) {
      expect(
        keyed.answer(
          evm,
          { kind: 'message', bytes: readMessage(message, 'message') },
          getBytes(privateKey),
        ),
      ).toBe(signature);
    }
    expect(recoverAddress(hashMessage(text), signature)).toBe(address);
  },
);

describe('addresses', () => {
  const conversions = [...xdc.addressConversions, ...platon.addressConversions];
  const addresses = fc
    .uint8Array({ minLength: 20, maxLength: 20 })
    .map((bytes) => getAddress(hexlify(bytes)));

  test.each(conversions.filter(({ valid }) => valid))('$input is read', (known) => {
    expect(readAddress(known.input, 'to')).toBe(known.hex);
    expectSpellings(known.hex, known);
  });

  test.each(conversions.filter(({ valid }) => !valid))('$input is refused', ({ input }) => {
    expect(() => readAddress(input, 'to')).toThrow(/^Invalid to: /);
  });

  test('come back from every spelling', async () => {
    await fc.assert(
      fc.property(
        addresses,
        fc.constantFrom(undefined, ...Object.values(SPELLINGS)),
        (address, spelling) => readAddress(spellAddress(address, spelling), 'to') === address,
      ),
    );
  });

  test('are respelt field by field, and nowhere else', () => {
    const { hex, xdc: spelt } = xdc.paths[0].accounts[1];
    const lower = hex.toLowerCase();
    const given = [
      { to: spelt, data: spelt, logs: [{ address: [spelt, hex] }] },
      { [spelt]: { balance: '0x1' } },
    ];
    expect(respellAddresses(given, toHexSpelling)).toEqual([
      { to: lower, data: spelt, logs: [{ address: [lower, hex] }] },
      { [lower]: { balance: '0x1' } },
    ]);
  });
});
