// Uniswap's v2 router, SwapRouter and SwapRouter02, their forks, and ERC-4626 vaults.
import { maxUint256 } from 'viem';
import type { Hex } from '../../../model/fields.ts';
import type { Action, Reading } from './action.ts';
import {
  amountsAt,
  COIN,
  type Leg,
  listedEnds,
  type Party,
  packedEnds,
  partyOf,
  type Swap,
} from './legs.ts';
import { allowance } from './token-calls.ts';
import { selectorOf } from './words.ts';

export const PULL = '0xf2d5d56b';

const trade = (legs: Leg[], deadline?: bigint): Action => ({ kind: 'trade', legs, deadline });

function v2({ args }: Reading, isExactOut: boolean, more?: Partial<Swap>): Action {
  const swap = { ...amountsAt(args, 0, isExactOut), ...listedEnds(args, 2) };
  return trade([{ ...swap, recipient: args.address(3), ...more }], args.uint(4));
}

function v2FromCoin({ args, value }: Reading, isExactOut: boolean): Action {
  const swap = { ...listedEnds(args, 1), from: COIN, amount: value, least: args.uint(0) };
  return trade([{ kind: 'swap', ...swap, isExactOut, recipient: args.address(2) }], args.uint(3));
}

/** SwapRouter02 takes an exact input of 0 for all that it holds. */
function ofRouter02(swap: Omit<Swap, 'recipient'>, recipient: Hex): Action {
  const whole = !swap.isExactOut && swap.amount === 0n && { amount: undefined, isPrepaid: true };
  return trade([{ ...swap, ...whole, recipient: partyOf(recipient) }]);
}

/** The first SwapRouter has a deadline after the recipient, and takes the zero address for itself. */
function v3(
  { args }: Reading,
  form: 'single' | 'path',
  isExactOut: boolean,
  isFirst = false,
): Action {
  const [terms, at] = form === 'single' ? [args, 3] : [args.follow(0), 1];
  const ends =
    form === 'single'
      ? { from: terms.address(0), to: terms.address(1) }
      : packedEnds(terms.bytes(0), isExactOut);
  const swap = { ...ends, ...amountsAt(terms, at + (isFirst ? 2 : 1), isExactOut) };
  // With a price limit a router stops early, and no longer checks that the output is whole.
  if (form === 'single' && isExactOut && terms.uint(isFirst ? 7 : 6) > 0n) swap.least = 0n;
  const recipient = terms.address(at);
  if (!isFirst) return ofRouter02(swap, recipient);
  return trade(
    [{ ...swap, recipient: BigInt(recipient) ? recipient : 'router' }],
    terms.uint(at + 1),
  );
}

/** `sweepToken` and `unwrapWETH9`: a token, a minimum, a recipient and a fee, where each is taken. */
function sweep({ args }: Reading, ...has: ('token' | 'recipient' | 'fee')[]): Action {
  const token = has.includes('token') ? args.address(0) : COIN;
  const rest = args.skip(Number(has.includes('token')));
  const recipient: Party = has.includes('recipient') ? rest.address(1) : 'caller';
  if (!has.includes('fee'))
    return trade([{ kind: 'payout', token, recipient, least: rest.uint(0) }]);
  const fee = rest.skip(has.includes('recipient') ? 2 : 1);
  // The minimum is checked before the fee is taken.
  const least = rest.uint(0) - (rest.uint(0) * fee.uint(0)) / 10_000n;
  return trade([
    { kind: 'payout', token, recipient: fee.address(1), bips: fee.uint(0) },
    { kind: 'payout', token, recipient, least },
  ]);
}

const selfPermit = ({ to, args }: Reading, amount: bigint): Action =>
  trade([{ kind: 'permit', grants: [allowance(args.address(0), to, amount)] }]);

/** Forks on XDC write XDC for ETH in a function's name, so those have two selectors. */
export function readRouter(reading: Reading): Action | undefined {
  const { args } = reading;
  const selector = selectorOf(reading.data);
  switch (selector) {
    case '0x38ed1739': // swapExactTokensForTokens, and its form for tokens that take a fee
    case '0x5c11d795':
      return v2(reading, false);
    case '0x8803dbee': // swapTokensForExactTokens
      return v2(reading, true);
    case '0x18cbafe5': // swapExactTokensForETH
    case '0x791ac947':
    case '0x9266cf75':
    case '0x282e5102':
      return v2(reading, false, { to: COIN });
    case '0x4a25d94a': // swapTokensForExactETH
    case '0x560ce4c1':
      return v2(reading, true, { to: COIN });
    case '0x7ff36ab5': // swapExactETHForTokens
    case '0xb6f9de95':
    case '0x14798e4e':
    case '0x43c03aa4':
      return v2FromCoin(reading, false);
    case '0xfb3bdb41': // swapETHForExactTokens
    case '0x1065a3aa':
      return v2FromCoin(reading, true);
    case '0x472b43f3': // SwapRouter02's swapExactTokensForTokens and swapTokensForExactTokens
    case '0x42712a67':
      return ofRouter02(
        { ...amountsAt(args, 0, selector === '0x42712a67'), ...listedEnds(args, 2) },
        args.address(3),
      );
    case '0x414bf389': // exactInputSingle
    case '0x04e45aaf':
      return v3(reading, 'single', false, selector === '0x414bf389');
    case '0xdb3e2198': // exactOutputSingle
    case '0x5023b4df':
      return v3(reading, 'single', true, selector === '0xdb3e2198');
    case '0xc04b8d59': // exactInput
    case '0xb858183f':
      return v3(reading, 'path', false, selector === '0xc04b8d59');
    case '0xf28c0498': // exactOutput
    case '0x09b81346':
      return v3(reading, 'path', true, selector === '0xf28c0498');
    case '0x49616997': // unwrapWETH9
      return sweep(reading);
    case '0x49404b7c':
      return sweep(reading, 'recipient');
    case '0xd4ef38de': // unwrapWETH9WithFee
      return sweep(reading, 'fee');
    case '0x9b2c0a37':
      return sweep(reading, 'recipient', 'fee');
    case '0xe90a182f': // sweepToken
      return sweep(reading, 'token');
    case '0xdf2ab5bb':
      return sweep(reading, 'token', 'recipient');
    case '0x3068c554': // sweepTokenWithFee
      return sweep(reading, 'token', 'fee');
    case '0xe0e189a0':
      return sweep(reading, 'token', 'recipient', 'fee');
    case '0x12210e8a': // refundETH
      return trade([{ kind: 'payout', token: COIN, recipient: 'caller' }]);
    case '0x1c58db4f': // wrapETH, which keeps what it wraps
      return trade([]);
    case PULL:
      return trade([
        { kind: 'pull', token: args.address(0), amount: args.uint(1), recipient: 'router' },
      ]);
    case '0xf3995c67': // selfPermit, selfPermitIfNecessary
    case '0xc2e3140a':
      return selfPermit(reading, args.uint(1));
    case '0x4659a494': // the same two, in DAI's form
    case '0xa4a78f0c':
      return selfPermit(reading, maxUint256);
    default:
      return undefined;
  }
}

export function readVault({ data, args }: Reading): Action | undefined {
  const terms = () => ({ kind: 'vault', amount: args.uint(0), receiver: args.address(1) }) as const;
  switch (selectorOf(data)) {
    case '0x6e553f65':
      return { ...terms(), operation: 'deposit' };
    case '0x94bf804d':
      return { ...terms(), operation: 'mint' };
    case '0xb460af94':
      return { ...terms(), operation: 'withdraw', owner: args.address(2) };
    case '0xba087652':
      return { ...terms(), operation: 'redeem', owner: args.address(2) };
    default:
      return undefined;
  }
}
