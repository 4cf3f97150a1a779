import { HDNodeWallet, Mnemonic, parseUnits } from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readLink } from '../../../../src/features/links/link.ts';
import { looksSecret } from '../../../../src/features/links/secret.ts';
import { CodedError } from '../../../../src/model/errors.ts';
import { ALICE, BOB } from '../../../support/nodes/anvil.ts';
import { PHRASE } from '../../../support/screens/screens.ts';

const PAIRING = `wc:${'ab'.repeat(32)}@2?relay-protocol=irn&symKey=${'cd'.repeat(32)}`;
const DOGE = 'DH5yaieqoZN36fDVciNyRueRGvGLR3mr7L';

describe('payment links', () => {
  test.each([
    'pay_1a',
    'https://pay.walletconnect.com/pay_1a',
    'pay.walletconnect.com/pay_1a/',
    '\u200b https://staging.pay.walletconnect.com/?x=1&pid=pay_1a#top\n',
    'https://shop.example/checkout/pay_1a',
    `${PAIRING}&pay=${encodeURIComponent('https://pay.walletconnect.com/?pid=pay_1a')}`,
  ])('%s is one', (text) => expect(readLink(text)).toEqual({ kind: 'pay', id: 'pay_1a' }));

  test.each([
    'https://pay.walletconnect.com.example/123',
    'https://notpay.walletconnect.com/123',
    'https://example.com/?pay=1',
    'pay_me.eth',
    'javascript:pay_1',
  ])('%s is none', (text) => expect(readLink(text)).toEqual({ kind: 'text' }));

  test.each([
    'https://pay.walletconnect.com/',
    'https://pay.walletconnect.com/?pid=..%2F..%2Fother',
    `${PAIRING}&pay=https%3A%2F%2Fpay.wall`,
  ])('%s is damaged', (text) => expect(() => readLink(text)).toThrow('cut short or damaged'));
});

test('a pairing link of any version is passed on whole', () => {
  for (const uri of [PAIRING, 'wc:8a5e@1?bridge=https%3A%2F%2Fbridge.example&key=41', 'wc:ab'])
    expect(readLink(` ${uri} `)).toEqual({ kind: 'pairing', uri });
});

test('an "open in wallet" link counts as the link that it carries', () => {
  const wrapped = (uri) => `https://wallet.example/wc?uri=${encodeURIComponent(uri)}`;
  expect(readLink(wrapped(PAIRING))).toEqual({ kind: 'pairing', uri: PAIRING });
  expect(readLink(wrapped(`${PAIRING}&pay=pay_1a`))).toEqual({ kind: 'pay', id: 'pay_1a' });
  expect(readLink(wrapped(BOB))).toEqual({ kind: 'text' });
});

describe('EIP-681', () => {
  const request = { kind: 'transfer', family: 'evm' };

  test("the EIP's own examples", () => {
    expect(readLink('ethereum:0xfb6916095ca1df60bb79Ce92ce3ea74c37c5d359?value=2.014e18')).toEqual({
      ...request,
      recipient: '0xfb6916095ca1df60bb79Ce92ce3ea74c37c5d359',
      value: 2_014_000_000_000_000_000n,
    });
    expect(
      readLink(
        'ethereum:0x89205a3a3b2a69de6dbf7f01ed13b2108b2c43e7/transfer?address=0x8e23ee67d1332ad560396262c48ffbb01f93d052&uint256=1',
      ),
    ).toEqual({
      ...request,
      contract: '0x89205a3a3b2a69de6dbf7f01ed13b2108b2c43e7',
      recipient: '0x8e23ee67d1332ad560396262c48ffbb01f93d052',
      value: 1n,
    });
  });

  test.each([
    [`ethereum:${BOB}`, {}],
    [
      `ETHEREUM:pay-${BOB}@50?value=1e+21&gasPrice=9`,
      { networkId: 'eip155:50', value: 10n ** 21n },
    ],
    [`ethereum:${BOB}@0x89?value=15E`, { networkId: 'eip155:137', value: 15n }],
    ['ethereum:shop.eth@1?value=.5e1', { networkId: 'eip155:1', recipient: 'shop.eth', value: 5n }],
  ])('%s', (text, read) => expect(readLink(text)).toEqual({ ...request, recipient: BOB, ...read }));

  test.each([
    [`${BOB.slice(0, -1)}?value=1`, 'cut short'],
    [`${BOB}@?value=1`, 'chain id'],
    [`${BOB}?value=0.5`, 'not a whole number'],
    [`${BOB}?value=-1`, 'not a number'],
    [`${BOB}?value=`, 'not a number'],
    [`${BOB}?value=1e99`, 'too large'],
    [`${BOB}?value=1&value=2`, 'twice'],
    [`${BOB}?data=0x12`, 'contract call'],
    [`${BOB}?address=${ALICE}&uint256=1`, 'contract call'],
    [`${BOB}/approve?address=${ALICE}&uint256=1`, 'contract call'],
    [`${BOB}/transfer?address=${ALICE}&uint256=1&value=1`, 'contract call'],
    [`${BOB}/transfer?uint256=1`, 'missing'],
    [`token.eth/transfer?address=${ALICE}`, 'not given as an address'],
  ])('%s is refused', (rest, cause) => expect(() => readLink(`ethereum:${rest}`)).toThrow(cause));

  test('scientific notation keeps every digit, as ethers reads it', async () => {
    const digits = (most: number) => fc.stringMatching(new RegExp(`^\\d{1,${most}}$`));
    await fc.assert(
      fc.property(
        digits(30),
        digits(18),
        fc.integer({ min: 18, max: 40 }),
        (whole, part, power) => {
          const { value } = readLink(`ethereum:${BOB}?value=${whole}.${part}e${power}`);
          expect(value).toBe(parseUnits(`${whole}.${part}`, power));
        },
      ),
    );
  });
});

test('a BIP-21 request gives whole coins, and no field that matters is passed over', () => {
  expect(readLink(`dogecoin:${DOGE}?amount=12.5&label=Shop`)).toEqual({
    ...{ kind: 'transfer', family: 'dogecoin', recipient: DOGE, coins: '12.5' },
  });
  expect(() => readLink(`dogecoin:${DOGE}?amount=1,000`)).toThrow('not a number');
  for (const name of ['req-memo', 'asset'])
    expect(() => readLink(`dogecoin:${DOGE}?amount=1&${name}=x`)).toThrow(name);
});

test.each([
  BOB,
  `xdc${BOB.slice(2)}`,
  `0x${'1f'.repeat(16)}`,
  'lat1zqqqqqqqqqqqqqqqqqqqqqqqqqqqqqqp7pn3ep',
  'erd1qyu5wthldzr8wx5c9ucg8kjagg0jfs53s8nr3zpz3hypefsdd8ssycr6th',
  DOGE,
])('%s is an address', (recipient) =>
  expect(readLink(recipient)).toEqual({ kind: 'address', recipient }),
);

test('any text gives a link or a coded error', async () => {
  const parts = [
    'ethereum:',
    'dogecoin:',
    'wc:',
    'https://pay.walletconnect.com/',
    'pay_',
    BOB,
    DOGE,
    '/transfer',
    ...'@?&=%.e1',
  ];
  const piece = fc.oneof(
    fc.constantFrom(...parts, 'value=', 'pay=', 'amount='),
    fc.string({ unit: 'binary' }),
  );
  await fc.assert(
    fc.property(fc.constantFrom(...parts), fc.array(piece), (start, pieces) => {
      let read;
      try {
        read = readLink(start + pieces.join(''));
      } catch (error) {
        read = error;
      }
      expect(read instanceof CodedError || 'kind' in read).toBe(true);
    }),
    { numRuns: 2000 },
  );
});

describe('what looks like a secret', () => {
  test('any phrase or key that ethers makes, however it is wrapped', async () => {
    await fc.assert(
      fc.property(fc.uint8Array({ minLength: 16, maxLength: 16 }), (entropy) => {
        const words = Mnemonic.fromEntropy(entropy).phrase.split(' ');
        const numbered = words.map((word, at) => `${at + 1}. ${word.toUpperCase()}`).join('\n');
        const misspelt = ['zzz', ...words.slice(1)].join(',');
        for (const text of [
          numbered,
          misspelt,
          JSON.stringify({ words }),
          encodeURIComponent(words.join(' ')),
        ])
          expect(looksSecret(text)).toBe(true);
      }),
    );
    const { privateKey, extendedKey } = HDNodeWallet.fromPhrase(PHRASE);
    const wif = '5HueCGU8rMjxEXxiPuD5BDku4MkFqeZyd4dZ1jvhTVqvbTLvyTJ';
    for (const text of [privateKey, extendedKey, wif, '0733'.repeat(12), 'ábaco '.repeat(12)])
      expect(looksSecret(text), text).toBe(true);
  });

  test.each([
    BOB,
    DOGE,
    `ethereum:${BOB}@1?value=1e18`,
    'Thank you for your order. Show this code at the door, and one of our team will find you a table.',
  ])('%s does not', (text) => expect(looksSecret(text)).toBe(false));
});
