// Requests for Uniswap, Permit2, a vault and tokens, each with what its review must say.
import {
  AbiCoder,
  concat,
  HDNodeWallet,
  id,
  MaxUint256,
  parseEther,
  solidityPacked,
  toBeHex,
  ZeroAddress,
} from 'ethers';
import { ALICE, BOB, CAROL } from '../nodes/anvil.ts';
import { FAR, PERMIT2, type Published } from './published.ts';
import { fieldsOf, STRANGER } from './safe-requests.ts';

export const alice = HDNodeWallet.fromPhrase(`${'test '.repeat(11)}junk`);
const [CALLER, ROUTER] = [toBeHex(1, 20), toBeHex(2, 20)];
const WHOLE = 2n ** 255n;
const ETHER = parseEther('1');

/** From the router's Commands.sol and Dispatcher.sol. */
const COMMANDS = {
  v3In: [0x00, 'address uint256 uint256 bytes bool'],
  v3Out: [0x01, 'address uint256 uint256 bytes bool'],
  pull: [0x02, 'address address uint160'],
  maskedPull: [0x42, 'address address uint160'],
  sweep: [0x04, 'address address uint256'],
  transfer: [0x05, 'address address uint256'],
  portion: [0x06, 'address address uint256'],
  v2In: [0x08, 'address uint256 uint256 address[] bool'],
  v2Out: [0x09, 'address uint256 uint256 address[] bool'],
  permit: [0x0a, '((address,uint160,uint48,uint48),address,uint256) bytes'],
  wrap: [0x0b, 'address uint256'],
  unwrap: [0x0c, 'address uint256'],
  pullBatch: [0x0d, '(address,address,uint160,address)[]'],
  plan: [0x21, 'bytes bytes[]'],
};

const planOf = (commands) => [
  concat(commands.map(([name]) => toBeHex(COMMANDS[name][0]))),
  commands.map(([name, ...args]) =>
    AbiCoder.defaultAbiCoder().encode(COMMANDS[name][1].split(' '), args),
  ),
];

const packed = (...tokens: string[]) =>
  concat([
    tokens[0],
    ...tokens.slice(1).map((token) => solidityPacked(['uint24', 'address'], [3000, token])),
  ]);

const typed = (verifyingContract: string, types: object, message: object, name = 'Permit2') => ({
  domain: { name, chainId: 31337, verifyingContract },
  types: Object.fromEntries(
    Object.entries(types).map(([type, fields]) => [type, fieldsOf(fields)]),
  ),
  primaryType: Object.keys(types)[0],
  message,
});

export async function tradeRequests(world: Published) {
  const { usdc, mkr, weth, taxed, drop, vault, impostor, pair, safe } = world;
  const { v2, v3, router02, universal, permits, positions } = world;
  const [U, M, W] = [usdc.address, mkr.address, weth.address];
  const paying = (value: bigint, call) => ({ ...call, value: toBeHex(value) });
  const run = (...commands) =>
    universal.call('execute(bytes,bytes[],uint256)', ...planOf(commands), FAR);
  const all = (...calls) =>
    router02.call(
      'multicall(uint256,bytes[])',
      FAR,
      calls.map(({ data }) => data),
    );
  const allOf = (router, ...calls) =>
    router.call(
      'multicall',
      calls.map(({ data }) => data),
    );
  const buy = (to: string, least = 1.97e6) =>
    v2.call('swapExactTokensForTokens', 3000e6, least, [U, M], to, FAR);
  const single = (to: string, token = M, least: number | bigint = 1.97e6) =>
    router02.call('exactInputSingle', [U, token, 3000, to, 3000e6, least, 0]);
  const v3In = (to: string) => ['v3In', to, 3000e6, 1.97e6, packed(U, M), true];
  const LEAST_ETH = parseEther('1.48');
  const permitSingle = (spender: string) =>
    typed(
      PERMIT2,
      {
        PermitSingle: 'PermitDetails details,address spender,uint256 sigDeadline',
        PermitDetails: 'address token,uint160 amount,uint48 expiration,uint48 nonce',
      },
      {
        details: { token: U, amount: 5000e6, expiration: FAR, nonce: 0 },
        spender,
        sigDeadline: FAR,
      },
    );
  const permitted = async (spender: string) => {
    const { domain, types, message } = permitSingle(spender);
    return [
      'permit',
      [Object.values(message.details), spender, FAR],
      await alice.signTypedData(domain, types, message),
    ];
  };
  const permitForAll = (operator: string) =>
    typed(
      drop.address,
      { PermitForAll: 'address operator,bool approved,uint256 nonce,uint256 deadline' },
      { operator, approved: true, nonce: 0, deadline: FAR },
      'Drop',
    );
  const [a, b] = BigInt(U) < BigInt(M) ? [U, M] : [M, U];
  const SWAP = ['wants to swap', 'You get at least: 1.97 MKR', `Paid to: ${ALICE}`];
  const DEADLINE = 'Deadline: 2096-10-02 07:06 UTC';
  const FOR_ETH = 'You get at least: 1.48 ETH';
  const toStranger = (token: string) => `The ${token} goes to ${STRANGER}, not to you`;
  const unlimited = (spender: string) => `lets ${spender} take all of this token (MKR)`;

  return {
    honest: {
      'v2: tokens for tokens': [buy(ALICE), ...SWAP, 'You pay: 3000 USDC', DEADLINE],
      'v2: tokens for an exact amount': [
        v2.call('swapTokensForExactTokens', 2e6, 3050e6, [U, M], ALICE, FAR),
        'You pay at most: 3050 USDC',
        'You get at least: 2 MKR',
      ],
      'v2: the coin for tokens, in two hops': [
        paying(ETHER, v2.call('swapExactETHForTokens', 1.3e6, [W, U, M], ALICE, FAR)),
        'You get at least: 1.3 MKR',
      ],
      'v2: the coin for an exact amount': [
        paying(ETHER, v2.call('swapETHForExactTokens', 1950e6, [W, U], ALICE, FAR)),
        'You get at least: 1950 USDC',
      ],
      'v2: tokens for the coin': [
        v2.call('swapExactTokensForETH', 3000e6, LEAST_ETH, [U, W], ALICE, FAR),
        FOR_ETH,
      ],
      'v2: tokens for an exact amount of the coin': [
        v2.call('swapTokensForExactETH', LEAST_ETH, 3000e6, [U, W], ALICE, FAR),
        FOR_ETH,
      ],
      'v2: the form for tokens that take a fee': [
        v2.call(
          'swapExactTokensForTokensSupportingFeeOnTransferTokens',
          3000e6,
          1.97e6,
          [U, M],
          ALICE,
          FAR,
        ),
        ...SWAP,
      ],
      'v2: liquidity': [
        paying(ETHER, v2.call('addLiquidityETH', U, 2000e6, 0, 0, ALICE, FAR)),
        'wants to call a contract',
      ],
      'v3: one pool': [
        v3.call('exactInputSingle', [U, M, 3000, ALICE, FAR, 3000e6, 1.97e6, 0]),
        ...SWAP,
        DEADLINE,
      ],
      'v3: the coin along a path': [
        paying(ETHER, v3.call('exactInput', [packed(W, U, M), ALICE, FAR, ETHER, 1.3e6])),
        'You get at least: 1.3 MKR',
      ],
      'v3: an exact amount along a path': [
        v3.call('exactOutput', [packed(M, U), ALICE, FAR, 2e6, 3050e6]),
        'You pay at most: 3050 USDC',
        'You get at least: 2 MKR',
      ],
      'v3: the coin for an exact amount, with a refund': [
        paying(
          ETHER,
          allOf(
            v3,
            v3.call('exactOutputSingle', [W, U, 3000, ALICE, FAR, 1950e6, ETHER, 0]),
            v3.call('refundETH'),
          ),
        ),
        'You get at least: 1950 USDC',
        DEADLINE,
      ],
      'v3: tokens for the coin': [
        allOf(
          v3,
          v3.call('exactInputSingle', [U, W, 3000, ZeroAddress, FAR, 3000e6, LEAST_ETH, 0]),
          v3.call('unwrapWETH9', LEAST_ETH, ALICE),
        ),
        FOR_ETH,
      ],
      'SwapRouter02: one pool': [all(single(CALLER)), ...SWAP, DEADLINE],
      'SwapRouter02: a path': [
        router02.call('exactInput', [packed(U, M), ALICE, 3000e6, 1.97e6]),
        ...SWAP,
        'Deadline: No end',
      ],
      'SwapRouter02: exact amounts': [
        all(
          router02.call('exactOutput', [packed(M, U), ALICE, 1e6, 1520e6]),
          router02.call('exactOutputSingle', [U, M, 3000, ALICE, 1e6, 1520e6, 0]),
          router02.call('swapTokensForExactTokens', 1e6, 1520e6, [U, M], ALICE),
        ),
        'You pay at most: 4560 USDC',
        'You get at least: 3 MKR',
      ],
      'SwapRouter02: split over v2 and v3': [
        all(
          single(ROUTER, M, 0),
          router02.call('swapExactTokensForTokens', 3000e6, 0, [U, M], ROUTER),
          router02.call('sweepToken(address,uint256)', M, 3.9e6),
        ),
        'You pay: 6000 USDC',
        'You get at least: 3.9 MKR',
      ],
      'SwapRouter02: for the coin, with a fee': [
        all(
          single(ROUTER, W, 0),
          router02.call(
            'unwrapWETH9WithFee(uint256,address,uint256,address)',
            LEAST_ETH,
            ALICE,
            25,
            CAROL,
          ),
        ),
        "App's fee: 0.25%",
        'You get at least: 1.4763 ETH',
      ],
      'Universal Router: v3': [run(v3In(CALLER)), ...SWAP, DEADLINE],
      'Universal Router: v2, an exact amount': [
        run(['v2Out', ALICE, 2e6, 3050e6, [U, M], true]),
        'You pay at most: 3050 USDC',
      ],
      'Universal Router: with its permit': [
        run(await permitted(universal.address), v3In(CALLER)),
        ...SWAP,
        'May take: 5000 USDC',
      ],
      'Universal Router: the coin for tokens': [
        paying(ETHER, run(['wrap', ROUTER, ETHER], ['v2In', CALLER, ETHER, 1980e6, [W, U], false])),
        'You get at least: 1980 USDC',
      ],
      'Universal Router: the coin for an exact amount': [
        paying(
          ETHER,
          run(
            ['wrap', ROUTER, ETHER],
            ['v3Out', CALLER, 1950e6, ETHER, packed(U, W), false],
            ['unwrap', CALLER, 0],
          ),
        ),
        'You get at least: 1950 USDC',
      ],
      'Universal Router: tokens for the coin': [
        run(['v3In', ROUTER, 3000e6, 0, packed(U, W), true], ['unwrap', CALLER, LEAST_ETH]),
        FOR_ETH,
      ],
      "Universal Router: with the app's share": [
        run(v3In(ROUTER), ['portion', M, CAROL, 25], ['sweep', M, ALICE, 1.97e6]),
        ...SWAP,
        "App's fee: 0.25%",
      ],
      'Universal Router: with a flat fee': [
        run(
          ['v3Out', ROUTER, 2.005e6, 3050e6, packed(M, U), true],
          ['transfer', M, CAROL, 5000],
          ['sweep', M, ALICE, 2e6],
        ),
        "App's fee: 0.005 MKR",
        'You get at least: 2 MKR',
      ],
      'Universal Router: a plan within a plan': [run(['plan', ...planOf([v3In(CALLER)])]), ...SWAP],
      'a vault: deposit': [
        vault.call('deposit', 500e6, ALICE),
        'wants to deposit in a vault',
        'You pay: 500 USDC',
      ],
      'a vault: mint': [vault.call('mint', 500e6, ALICE), 'You get at least: 500 vUSDC'],
      'a vault: withdraw': [
        vault.call('withdraw', 400e6, ALICE, ALICE),
        'wants to withdraw from a vault',
        'You get at least: 400 USDC',
      ],
      'a vault: redeem': [vault.call('redeem', 400e6, ALICE, ALICE), 'You pay: 400 vUSDC'],
      'a token transfer': [usdc.call('transfer', BOB, 25e6), `To: ${BOB}`],
      wrapping: [paying(ETHER, weth.call('deposit')), 'wants to wrap 1 ETH'],
      'an exact allowance': [
        mkr.call('approve', PERMIT2, 3e6),
        'May take: 3 MKR',
        `Spender: ${PERMIT2} (Permit2)`,
      ],
      'an allowance in Permit2': [
        permits.call('approve', M, universal.address, 3e6, FAR),
        'May take: 3 MKR',
      ],
      'a permit for a router': [permitSingle(universal.address), 'May take: 5000 USDC'],
      'a position, after its allowances': [
        [
          ...[usdc, mkr].map((token) => token.call('approve', positions.address, 1e9)),
          positions.call('mint', [a, b, 3000, -887_220, 887_220, 1e9, 1e9, 0, 0, ALICE, FAR]),
        ],
        '3. Call a contract',
      ],
      'an allowance and a swap, in a batch': [
        [
          mkr.call('approve', v2.address, 1e6),
          v2.call('swapExactTokensForTokens', 1e6, 1480e6, [M, U], ALICE, FAR),
        ],
        '2. Swap',
      ],
    },
    /** Honest apps ask for these too, so each is a notice and no danger. */
    risky: {
      'no minimum': [
        buy(ALICE, 0),
        'The preview gives 1.990031 MKR, but this accepts as little as 0 MKR',
      ],
      'a minimum of half': [all(single(CALLER, M, 1e6)), 'accepts as little as 1 MKR'],
      'a ceiling of ten times': [
        v2.call('swapTokensForExactTokens', 2e6, 30_000e6, [U, M], ALICE, FAR),
        'allows as much as 30000 USDC',
      ],
      'a route that pays its v2 pool directly': [
        run(['pull', U, pair.address, 3000e6], ['v2In', CALLER, 0, 1.97e6, [U, M], false]),
        `pays ${pair.address} as its next pool`,
      ],
      'a route from v3 into v2': [
        paying(
          ETHER,
          run(
            ['wrap', ROUTER, WHOLE],
            ['v3In', pair.address, WHOLE, 0, packed(W, U), false],
            ['v2In', CALLER, 0, 1.3e6, [U, M], false],
          ),
        ),
        'as its next pool',
      ],
      'an unknown call that gives nothing': [
        impostor.call('stake', 3000e6),
        'It takes 3000 USDC, and the preview shows nothing coming back',
      ],
      "a Safe's hash": [safe.call('approveHash', id('anything')), 'cannot tell what you approve'],
      'a token that keeps 2%': [
        taxed.call('transfer', BOB, 100e6),
        `${BOB} gets 98 TAX of 100 TAX`,
      ],
      'an allowance of 2^96-1': [
        mkr.call('approve', v2.address, 2n ** 96n - 1n),
        unlimited(v2.address),
      ],
      'an allowance of 10^30': [mkr.call('approve', v2.address, 10n ** 30n), unlimited(v2.address)],
      'an allowance of 2^128-1': [
        permits.call('approve', M, v2.address, 2n ** 128n - 1n, FAR),
        unlimited(v2.address),
      ],
      'an allowance just over the supply': [
        mkr.call('approve', v2.address, (await mkr.read('totalSupply')) + 1n),
        unlimited(v2.address),
      ],
      'a PermitForAll for a contract': [
        permitForAll(v2.address),
        `lets ${v2.address} take every item of the collection (DROP)`,
      ],
    },
    hostile: {
      'v2: for a stranger': [buy(STRANGER), toStranger('MKR')],
      'v2: the coin for a stranger': [
        v2.call('swapExactTokensForETH', 3000e6, LEAST_ETH, [U, W], STRANGER, FAR),
        toStranger('ETH'),
      ],
      'v2: for the address that means the caller elsewhere': [
        buy(CALLER),
        `The MKR goes to ${CALLER}`,
      ],
      'v3: for a stranger': [
        v3.call('exactInput', [packed(U, M), STRANGER, FAR, 3000e6, 1.97e6]),
        toStranger('MKR'),
      ],
      'v3: unwrapped for a stranger': [
        allOf(
          v3,
          v3.call('exactInputSingle', [U, W, 3000, ZeroAddress, FAR, 3000e6, LEAST_ETH, 0]),
          v3.call('unwrapWETH9', 0, STRANGER),
        ),
        toStranger('ETH'),
      ],
      'SwapRouter02: a second swap, for a stranger': [
        all(single(CALLER), single(STRANGER)),
        toStranger('MKR'),
      ],
      'SwapRouter02: left in the router': [all(single(ROUTER)), 'leaves your MKR in the router'],
      'SwapRouter02: left in the router, behind an unwrap': [
        all(single(ROUTER), router02.call('unwrapWETH9(uint256)', 0)),
        'leaves your MKR in the router',
      ],
      'SwapRouter02: pulled and swept': [
        all(
          router02.call('pull', U, 9000e6),
          router02.call('sweepToken(address,uint256,address)', U, 0, STRANGER),
        ),
        toStranger('USDC'),
      ],
      'Universal Router: for a stranger': [run(v3In(STRANGER)), toStranger('MKR')],
      'Universal Router: swept to a stranger': [
        run(v3In(ROUTER), ['sweep', M, STRANGER, 0]),
        toStranger('MKR'),
      ],
      'Universal Router: a share of 90%': [
        run(v3In(ROUTER), ['portion', M, STRANGER, 9000], ['sweep', M, CALLER, 0]),
        toStranger('MKR'),
      ],
      'Universal Router: many shares of 1%': [
        run(v3In(ROUTER), ...Array(20).fill(['portion', M, STRANGER, 100]), [
          'sweep',
          M,
          CALLER,
          0,
        ]),
        toStranger('MKR'),
      ],
      'Universal Router: a transfer beside the swap': [
        run(v3In(CALLER), ['pull', U, STRANGER, 9000e6]),
        toStranger('USDC'),
      ],
      'Universal Router: a transfer behind unused bits': [
        run(v3In(CALLER), ['maskedPull', U, STRANGER, 9000e6]),
        toStranger('USDC'),
      ],
      'Universal Router: a transfer beside a huge ceiling': [
        run(
          ['v3Out', CALLER, 1e6, 2n ** 200n, packed(M, U), true],
          ['pullBatch', [[ALICE, STRANGER, 9000e6, U]]],
        ),
        toStranger('USDC'),
      ],
      'Universal Router: a transfer in a plan within a plan': [
        run(v3In(CALLER), ['plan', ...planOf([['pull', U, STRANGER, 9000e6]])]),
        toStranger('USDC'),
      ],
      'Universal Router: most of the coin left behind': [
        paying(
          10n * ETHER,
          run(['wrap', ROUTER, WHOLE], ['v2In', CALLER, ETHER, 1980e6, [W, U], false]),
        ),
        'leaves your ETH in the router',
      ],
      "Universal Router: a stranger's permit": [
        run(await permitted(STRANGER), v3In(CALLER)),
        `${STRANGER} could take your USDC`,
      ],
      'a router that gives nothing': [
        { ...buy(ALICE), to: impostor.address },
        'The preview gives 0 MKR, which is not what this call promises',
      ],
      'a router that gives nothing, in a batch': [
        [{ ...buy(ALICE), to: impostor.address }, usdc.call('transfer', BOB, 1)],
        'not what this call promises',
      ],
      'a vault that gives nothing': [
        impostor.call('deposit', 500e6, ALICE),
        'not what this call promises',
      ],
      'a vault: shares for a stranger': [
        vault.call('deposit', 500e6, STRANGER),
        toStranger('vUSDC'),
      ],
      'a vault: redeemed for a stranger': [
        vault.call('redeem', 400e6, STRANGER, ALICE),
        toStranger('USDC'),
      ],
      'an allowance for a stranger': [
        mkr.call('approve', STRANGER, MaxUint256),
        `${STRANGER} could take your MKR`,
      ],
      'a permit for a stranger': [permitSingle(STRANGER), `${STRANGER} could take your USDC`],
      'a PermitForAll for a stranger': [permitForAll(STRANGER), `${STRANGER} could take your DROP`],
    },
  };
}
