// Calls and signatures as they are read with no node. ethers and viem write them.

import { getAddress, Interface, MaxUint256, ZeroAddress } from 'ethers';
import * as fc from 'fast-check';
import { createSiweMessage } from 'viem/siwe';
import { describe, expect, test } from 'vitest';
import { decodeCall } from '../../../../src/chains/evm/decode/calls.ts';
import { evm } from '../../../../src/chains/evm/family.ts';
import { NETWORKS } from '../../../../src/chains/evm/networks.ts';
import { readMessage } from '../../../../src/chains/evm/signable.ts';
import { readSpend } from '../../../../src/chains/evm/spends.ts';
import { readCall, readTransaction } from '../../../../src/chains/evm/transaction.ts';
import { readTypedData } from '../../../../src/chains/evm/typed-data.ts';
import {
  nftItem,
  orderOf,
  pay,
  SEAPORT_ORDER,
  SEAPORT_PARTS,
  typedData,
} from '../../../support/inputs/typed.ts';
import { ALICE, BOB, CAROL } from '../../../support/nodes/anvil.ts';
import { asShown, changesOf, rowsOf, warningsOf } from '../../../support/unit/reviews.ts';

const { reviewSignable, reviewTransactions } = asShown(evm);

const [ETHEREUM, XDC, PLATON] = NETWORKS;
const [USD, ART, WETH, PERMIT2] = ['11', '22', '33', '44'].map((byte) => `0x${byte.repeat(20)}`);
const tokens = [
  { standard: 'ERC-20', address: USD, symbol: 'USD', decimals: 6 },
  { standard: 'ERC-20', address: WETH, symbol: 'WETH', decimals: 18 },
  { standard: 'ERC-721', address: ART, symbol: 'ART', decimals: 0, tokenId: 1n },
];
const signer = { network: ETHEREUM, address: ALICE, tokens };
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const NEW_YEAR = 4102444800;
const NEW_YEAR_TEXT = '2100-01-01 00:00 UTC';

function encode(signature: string, ...args: unknown[]) {
  return new Interface([`function ${signature}`]).encodeFunctionData(signature.split('(')[0], args);
}
const review = (to, data, more = {}, network = ETHEREUM) =>
  reviewTransactions([readTransaction({ to, data, ...more })], { ...signer, network });

const address = fc
  .bigInt(0n, 2n ** 160n - 1n)
  .map((n) => getAddress(`0x${n.toString(16).padStart(40, '0')}`));
const uint = fc.bigInt(0n, MaxUint256);

describe('calls', () => {
  const details = [USD, 3e6, NEW_YEAR, 0];
  const DETAILS = '(address,uint160,uint48,uint48)';
  const permit2 = { Spender: BOB, 'May take': '3 USD', Until: NEW_YEAR_TEXT, Through: PERMIT2 };
  const approve = encode('approve(address,uint256)', BOB, 3e6);

  test.each([
    [USD, 'transfer(address,uint256)', [BOB, 15e5], ['-1.5 USD'], { To: BOB }],
    [
      USD,
      'transferFrom(address,address,uint256)',
      [CAROL, BOB, 1e6],
      [],
      { From: CAROL, Amount: '1 USD' },
    ],
    [ART, 'transferFrom(address,address,uint256)', [ALICE, BOB, 9], ['-1 ART #9'], { To: BOB }],
    [ART, 'safeTransferFrom(address,address,uint256)', [ALICE, BOB, 9], ['-1 ART #9'], { To: BOB }],
    [
      ART,
      'safeTransferFrom(address,address,uint256,bytes)',
      [ALICE, BOB, 9, '0x01'],
      ['-1 ART #9'],
      {},
    ],
    [
      CAROL,
      'safeTransferFrom(address,address,uint256,uint256,bytes)',
      [ALICE, BOB, 9, 4, '0x'],
      ['-4 NFT #9'],
      {},
    ],
    [
      CAROL,
      'safeBatchTransferFrom(address,address,uint256[],uint256[],bytes)',
      [ALICE, BOB, [1, 2], [5, 6], '0x'],
      ['-5 NFT #1', '-6 NFT #2'],
      { To: BOB },
    ],
    [CAROL, 'transfer(address,uint256)', [BOB, 15], [], { Amount: '15 base units of a token' }],
    [
      USD,
      'approve(address,uint256)',
      [BOB, 3e6],
      [],
      { Spender: BOB, 'May take': '3 USD', Until: 'You revoke it' },
    ],
    [USD, 'approve(address,uint256)', [BOB, 0], [], { 'May take': 'Nothing' }],
    [ART, 'approve(address,uint256)', [BOB, 0], [], { 'May take': '1 ART #0' }],
    [
      USD,
      'increaseAllowance(address,uint256)',
      [BOB, 3e6],
      [],
      { 'May take': '3 USD more than now' },
    ],
    [
      USD,
      'increaseApproval(address,uint256)',
      [BOB, 3e6],
      [],
      { 'May take': '3 USD more than now' },
    ],
    [
      USD,
      'decreaseAllowance(address,uint256)',
      [BOB, 3e6],
      [],
      { 'May take': '3 USD less than now' },
    ],
    [ART, 'setApprovalForAll(address,bool)', [BOB, true], [], { 'May take': 'Every ART of yours' }],
    [
      USD,
      'permit(address,address,uint256,uint256,uint8,bytes32,bytes32)',
      [CAROL, BOB, 3e6, 0, 27, `0x${'0'.repeat(64)}`, `0x${'0'.repeat(64)}`],
      [],
      { Owner: CAROL, Spender: BOB },
    ],
    [PERMIT2, 'approve(address,address,uint160,uint48)', [USD, BOB, 3e6, NEW_YEAR], [], permit2],
    [
      PERMIT2,
      `permit(address,(${DETAILS},address,uint256),bytes)`,
      [ALICE, [details, BOB, 0], '0x'],
      [],
      permit2,
    ],
    [
      PERMIT2,
      `permit(address,(${DETAILS}[],address,uint256),bytes)`,
      [ALICE, [[[WETH, 1, 1, 1], details], BOB, 0], '0x'],
      [],
      permit2,
    ],
    [
      PERMIT2,
      'transferFrom(address,address,uint160,address)',
      [ALICE, BOB, 3e6, USD],
      ['-3 USD'],
      { To: BOB },
    ],
    [
      PERMIT2,
      'lockdown((address,address)[])',
      [
        [
          [WETH, CAROL],
          [USD, BOB],
        ],
      ],
      [],
      { Spender: BOB, 'May take': 'Nothing' },
    ],
    ...[
      ['multicall(bytes[])', [[approve]]],
      ['multicall(uint256,bytes[])', [1, [approve]]],
      [
        'multicall(bytes32,bytes[])',
        [`0x${'0'.repeat(64)}`, [encode('multicall(bytes[])', [approve])]],
      ],
      ['aggregate((address,bytes)[])', [[[USD, approve]]]],
      ['blockAndAggregate((address,bytes)[])', [[[USD, approve]]]],
      ['tryAggregate(bool,(address,bytes)[])', [true, [[USD, approve]]]],
      ['tryBlockAndAggregate(bool,(address,bytes)[])', [true, [[USD, approve]]]],
      [
        'aggregate3((address,bool,bytes)[])',
        [
          [
            [BOB, true, '0x12345678'],
            [USD, true, approve],
          ],
        ],
      ],
      ['aggregate3Value((address,bool,uint256,bytes)[])', [[[USD, true, 0, approve]]]],
    ].map(([signature, args]) => [USD, signature, args, [], { Spender: BOB, 'May take': '3 USD' }]),
  ])('%s %s', (to, signature, args, changes, rows) => {
    const shown = review(to, encode(signature, ...args));
    expect(changesOf(shown)).toEqual(changes);
    expect(rowsOf(shown)).toMatchObject(rows);
  });

  test('only a wrapped coin is said to wrap, and an unknown call is called unknown', () => {
    const value = '0xde0b6b3a7640000';
    expect(review(WETH, encode('deposit()'), { value }).headline).toBe('wants to wrap 1 ETH');
    expect(review(WETH, encode('withdraw(uint256)', value)).headline).toBe('wants to unwrap 1 ETH');
    expect(rowsOf(review(USD, encode('withdraw(uint256)', 1)))['Function 0x2e1a7d4d']).toMatch(
      /^Unknown/,
    );
  });

  test.each([
    ['propose(address)', [BOB], 'stake on a new masternode', { Masternode: BOB }],
    ['vote(address)', [BOB], 'stake on a masternode', { Masternode: BOB }],
    [
      'unvote(address,uint256)',
      [BOB, 10n ** 19n],
      'start taking back a stake',
      { Amount: '10 XDC' },
    ],
    ['resign(address)', [BOB], 'resign a masternode', { Masternode: BOB }],
    [
      'withdraw(uint256,uint256)',
      [77, 0],
      'withdraw a released stake',
      { 'Released in block': '77' },
    ],
    ['uploadKYC(string)', ['Qm'], "record a masternode owner's identity document", {}],
  ])("XDC's %s, on XDC alone", (signature, args, does, rows) => {
    const call = [`0x${'88'.padStart(40, '0')}`, encode(signature, ...args), {}];
    expect(review(...call, XDC).headline).toBe(`wants to ${does}`);
    expect(rowsOf(review(...call, XDC))).toMatchObject(rows);
    expect(review(...call).headline).toBe('wants to call a contract');
  });

  test('tokens for their own contract or the zero address are a danger, nested too', () => {
    const transfer = (to) => encode('transfer(address,uint256)', to, 1);
    expect(warningsOf(review(USD, transfer(USD)))).toEqual(like(/^danger: .*own contract/));
    expect(warningsOf(review(USD, encode('multicall(bytes[])', [transfer(ZeroAddress)])))).toEqual(
      like(/^danger: .*zero address/),
    );
    expect(warningsOf(review(USD, transfer(WETH)))).toEqual([]);
  });

  test('an approval is read through dirty bits, a suffix or a cut, as a contract may read it', async () => {
    await fc.assert(
      fc.property(address, uint, fc.constantFrom('', 'c0ffee'), (spender, amount, suffix) => {
        const data = encode('approve(address,uint256)', spender, amount);
        const read = (bytes) => decodeCall({ to: USD, value: 0n, data: bytes }, () => false).grants;
        expect(read(`${data.slice(0, 10)}ff${data.slice(12)}${suffix}`)).toMatchObject([
          { spender, amount },
        ]);
        expect(read(data.slice(0, -2))).toMatchObject([{ spender, amount: (amount >> 8n) << 8n }]);
      }),
    );
  });

  test('any data under a known selector gives a review', async () => {
    const selectors =
      'a9059cbb 2eb2c2d6 095ea7b3 87517c45 cc53287f 2a2d80d1 2b67b570 ac9650d8 82ad56cb 174dea71'.split(
        ' ',
      );
    const word = fc
      .oneof(fc.constantFrom(0n, 1n, 2n, 32n, 64n, 96n, 1000n), uint)
      .map((n) => n.toString(16).padStart(64, '0'));
    await fc.assert(
      fc.property(
        fc.constantFrom(...selectors),
        fc.array(word, { maxLength: 14, size: 'max' }),
        (selector, words) => {
          expect(review(USD, `0x${selector}${words.join('')}`).headline).toMatch(/^wants to /);
        },
      ),
      { numRuns: 1000 },
    );
  });

  test('a multicall whose items all lead to the same bytes is read within bounds', () => {
    const word = (n) => n.toString(16).padStart(64, '0');
    let data = '12345678';
    for (let depth = 0; depth < 4; depth++)
      data = `ac9650d8${word(32)}${word(900)}${word(900 * 32).repeat(900)}${word(data.length / 2)}${data}`;
    expect(review(USD, `0x${data}`).headline).toBe('wants to call a contract');
  });

  test('an authorizationList is refused in a batch too', () => {
    expect(() => readCall({ to: BOB, authorizationList: [] }, 'calls[0].')).toThrow(
      'calls[0].authorizationList',
    );
  });
});

const typed = (declaration, message) => readTypedData(typedData(declaration, message, USD), 4, 1n);
const reviewTyped = (data, network = ETHEREUM) =>
  reviewSignable({ kind: 'typed-data', data }, { ...signer, network });

describe('signatures that spend', () => {
  const PERMIT =
    'Permit(address owner,address spender,uint256 value,uint256 nonce,uint256 deadline)';
  const DAI = 'Permit(address holder,address spender,uint256 nonce,uint256 expiry,bool allowed)';
  const DETAILS = 'PermitDetails(address token,uint160 amount,uint48 expiration,uint48 nonce)';
  const PERMITTED = 'TokenPermissions(address token,uint256 amount)';
  const TERMS = 'address spender,uint256 nonce,uint256 deadline';
  const AUTHORIZATION =
    'WithAuthorization(address from,address to,uint256 value,uint256 validAfter,uint256 validBefore,bytes32 nonce)';
  const common = {
    owner: ALICE,
    holder: ALICE,
    spender: BOB,
    nonce: 0,
    deadline: NEW_YEAR,
    sigDeadline: NEW_YEAR,
  };
  const item = { token: USD, amount: 3e6, expiration: NEW_YEAR, nonce: 0 };
  const payment = {
    from: ALICE,
    to: BOB,
    value: 3e6,
    validAfter: 0,
    validBefore: NEW_YEAR,
    nonce: '0x01',
  };
  const timed = { Spender: BOB, 'May take': '3 USD', Until: NEW_YEAR_TEXT };

  test.each([
    [
      'permit',
      PERMIT,
      { value: 3e6 },
      { ...timed, Until: 'You revoke it', 'Signature usable until': NEW_YEAR_TEXT },
    ],
    [
      'dai-permit',
      DAI,
      { expiry: 0, allowed: true },
      { 'May take': 'Unlimited USD', 'Signature usable until': 'No end' },
    ],
    ['dai-permit', DAI, { expiry: 0, allowed: false }, { 'May take': 'Nothing' }],
    [
      'nft-permit',
      'Permit(address spender,uint256 tokenId,uint256 nonce,uint256 deadline)',
      { tokenId: 7 },
      { 'May take': '1 USD #7' },
    ],
    [
      'permit2-allowance',
      `PermitSingle(PermitDetails details,address spender,uint256 sigDeadline)${DETAILS}`,
      { details: item },
      timed,
    ],
    [
      'permit2-allowance',
      `PermitBatch(PermitDetails[] details,address spender,uint256 sigDeadline)${DETAILS}`,
      { details: [item, item] },
      timed,
    ],
    [
      'permit2-transfer',
      `PermitTransferFrom(TokenPermissions permitted,${TERMS})${PERMITTED}`,
      { permitted: item },
      timed,
    ],
    [
      'permit2-transfer',
      `PermitBatchTransferFrom(TokenPermissions[] permitted,${TERMS})${PERMITTED}`,
      { permitted: [item] },
      timed,
    ],
    [
      'permit2-transfer',
      `PermitWitnessTransferFrom(TokenPermissions permitted,${TERMS},Witness witness)${PERMITTED}Witness(address to)`,
      { permitted: item, witness: { to: CAROL } },
      { ...timed, to: CAROL },
    ],
    [
      'permit2-transfer',
      `PermitBatchWitnessTransferFrom(TokenPermissions[] permitted,${TERMS},Witness witness)${PERMITTED}Witness(address to)`,
      { permitted: [item], witness: { to: CAROL } },
      timed,
    ],
    [
      'transfer-authorization',
      `Transfer${AUTHORIZATION}`,
      payment,
      { To: BOB, 'Signature usable until': NEW_YEAR_TEXT },
    ],
    ['receive-authorization', `Receive${AUTHORIZATION}`, payment, { To: BOB }],
  ])('%s: %s', (kind, declaration, message, rows) => {
    const data = typed(declaration, { ...common, ...message });
    expect(readSpend(data)).toMatchObject({ kind, taker: BOB });
    expect(rowsOf(reviewTyped(data))).toMatchObject(rows);
    expect(reviewTyped(data).awaitsCheck).toBe(true);
    expect(changesOf(reviewTyped(data))).toEqual(kind.endsWith('authorization') ? ['-3 USD'] : []);
  });

  test('undeclared fields count for nothing, and other typed data needs no node', () => {
    const data = typed(PERMIT, { ...common, value: MaxUint256, allowed: false });
    expect(warningsOf(reviewTyped(data))).toEqual(like(/^notice: .*all of this token/));
    expect(
      reviewTyped(typed('Vote(address spender,uint256 value)', { ...common, value: 1 }))
        .awaitsCheck,
    ).toBeUndefined();
  });

  test("a small field's maximum is unlimited", () => {
    const permit = (value) =>
      readSpend(typed('Permit(address spender,uint96 value)', { ...common, value }));
    expect(
      [2n ** 96n - 1n, 2n ** 96n - 2n].map((value) => permit(value).items[0].isUnlimited),
    ).toEqual([true, false]);
  });

  test("PlatON's times are milliseconds", () => {
    const data = typed(PERMIT, { ...common, value: 1, deadline: NEW_YEAR * 1000 });
    expect(rowsOf(reviewTyped(data, PLATON))['Signature usable until']).toBe(NEW_YEAR_TEXT);
  });

  test('a permit with any of these fields, of any type, gives a review', async () => {
    const member = fc.constantFrom(
      ['address', BOB],
      ['uint256', `${MaxUint256}`],
      ['uint8', 0],
      ['int8', -1],
      ['bool', true],
      ['string', 'x'],
      ['uint8[]', [1]],
      ['Part', null],
      ['Part[]', [{ token: USD }]],
    );
    const name = fc.constantFrom(
      'spender',
      'value',
      'allowed',
      'details',
      'permitted',
      'deadline',
      'to',
      'offerer',
      'offer',
      'tree',
    );
    const primary = fc.constantFrom(
      'Permit',
      'PermitBatch',
      'PermitTransferFrom',
      'TransferWithAuthorization',
      'OrderComponents',
      'BulkOrder',
    );
    await fc.assert(
      fc.property(primary, fc.dictionary(name, member), (primaryType, fields) => {
        const entries = Object.entries(fields);
        const types = {
          [primaryType]: entries.map(([key, [type]]) => ({ name: key, type })),
          Part: [{ name: 'token', type: 'address' }],
        };
        const message = Object.fromEntries(entries.map(([key, [, value]]) => [key, value]));
        expect(reviewTyped(readTypedData({ types, primaryType, message }, 4, 1n)).action).toBe(
          'Sign',
        );
      }),
      { numRuns: 1000 },
    );
  });
});

describe('Seaport orders', () => {
  const nft = nftItem(ART);
  const order = (consideration, offer = [nft]) => orderOf(offer, consideration);
  const single = (...args) => reviewTyped(typed(SEAPORT_ORDER, order(...args)));
  const ETHER = 10n ** 18n;
  const GIFT = like(/^danger: .*for nothing/);

  test('a sale and a bid read as what is given and what comes back', () => {
    const sale = single([pay(ALICE, ETHER), pay(BOB, ETHER / 40n)]);
    expect(rowsOf(sale)).toMatchObject({
      'You give': '1 ART #7',
      'You get at least': '1 ETH',
      'Others get': '0.025 ETH',
      Until: NEW_YEAR_TEXT,
    });
    const bid = single(
      [{ ...nft, itemType: 4, recipient: ALICE }],
      [{ ...pay(BOB, ETHER), itemType: 1, token: WETH }],
    );
    expect(rowsOf(bid)).toMatchObject({ 'You give': '1 WETH', 'You get at least': '1 of any ART' });
    expect([...warningsOf(sale), ...warningsOf(bid)]).toEqual([]);
  });

  test.each([
    ['nothing', []],
    ['a price paid to another', [pay(BOB, ETHER)]],
    ['one wei', [pay(ALICE, 1)]],
    ['a price that slides to nothing', [pay(ALICE, ETHER, 0)]],
  ])('%s in return is a danger', (_name, consideration) => {
    expect(warningsOf(single(consideration))).toEqual(GIFT);
  });

  test('each order of a bulk order is judged, and its filling is not', () => {
    const bulk = (last) => {
      const tree = [
        [order([pay(ALICE, ETHER)]), order([], [])],
        [order([], []), last],
      ];
      return warningsOf(
        reviewTyped(
          typed(`BulkOrder(OrderComponents[2][2] tree)${SEAPORT_PARTS.join('')}`, { tree }),
        ),
      );
    };
    expect([bulk(order([])), bulk(order([], []))]).toEqual([GIFT, []]);
  });
});

describe('sign-in', () => {
  const message = (more) =>
    createSiweMessage({
      address: ALICE,
      chainId: 1,
      domain: 'shop.example',
      nonce: 'abcdefgh',
      uri: 'https://shop.example/login',
      version: '1',
      ...more,
    });
  const signIn = (text, origin = 'https://shop.example', isVerified = true) =>
    reviewSignable(
      { kind: 'message', bytes: readMessage(text, 'message') },
      { ...signer, source: { origin, isVerified } },
    );
  const OTHER = /^danger: .*not the site that asks/;

  test('on its own domain is shown as one, with no warning and no node', () => {
    const shown = signIn(message({ statement: 'Chain ID: 5', scheme: 'https' }));
    expect([shown.headline, warningsOf(shown), shown.awaitsCheck]).toEqual([
      'wants you to sign in',
      [],
      undefined,
    ]);
    expect(rowsOf(shown)).toMatchObject({
      'Sign in to': 'https://shop.example',
      Statement: 'Chain ID: 5',
    });
    expect(
      warningsOf(signIn(message({ domain: 'localhost:3000' }), 'http://localhost:3000')),
    ).toEqual([]);
  });

  test.each([
    ['another site', message(), 'https://thief.example'],
    ['a subdomain', message(), 'https://blog.shop.example'],
    ['another port', message({ domain: 'shop.example:8443' }), undefined],
    ['another scheme', message({ scheme: 'https' }), 'http://shop.example'],
    ['a user name', `bank.example@${message()}`, undefined],
    [
      'a broken message',
      `\n${message().replaceAll('\n', '\r\n').replace('Nonce', 'nonce')}`,
      'https://thief.example',
    ],
  ])('for %s is a danger', (_name, text, origin) => {
    expect(warningsOf(signIn(text, origin))).toEqual(like(OTHER));
  });

  test('its address, chain and port are checked', () => {
    expect(warningsOf(signIn(message({ address: BOB })))).toEqual(
      like(/^notice: .*another account/),
    );
    expect(warningsOf(signIn(message({ chainId: 50 })))).toEqual(like(/^notice: .*chain 50/));
    expect(warningsOf(signIn(message(), 'https://shop.example:8443'))).toEqual(
      like(/^notice: .*port/),
    );
  });

  test('over WalletConnect it cannot be verified', () => {
    const UNVERIFIED = /^notice: .*cannot verify/;
    for (const origin of ['https://shop.example', ''])
      expect(warningsOf(signIn(message(), origin, false))).toEqual(like(UNVERIFIED));
    expect(warningsOf(signIn(message(), 'https://thief.example', false))).toEqual(
      like(OTHER, UNVERIFIED),
    );
  });

  test('no text before the opening words escapes the check, and other messages are left alone', async () => {
    await fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => {
        expect(warningsOf(signIn(`x${text}${message()}`))).toEqual(like(OTHER));
        expect(signIn(`x${text}`).headline).toBe('wants you to sign a message');
      }),
    );
  });
});
