// Uniswap's Universal Router: one byte for each command, and its input beside it.
import { hexToBytes } from 'viem';
import type { Hex } from '../../../model/fields.ts';
import { PERMIT2 } from '../contracts.ts';
import { type Action, MAX_PARTS, type Reading } from './action.ts';
import { amountsAt, COIN, type Leg, listedEnds, packedEnds, partyOf, sizeOf } from './legs.ts';
import { batchGrants, detailsGrant } from './token-calls.ts';
import { selectorOf, type Words, wordsOf } from './words.ts';

const EXECUTE = '0x24856bc3';
const EXECUTE_BY_DEADLINE = '0x3593564c';
/** The first version ignores the two bits above these, so a command cannot hide behind them. */
const COMMAND_BITS = 0x3f;
const MAY_FAIL = 0x80;
/** As an amount: all that the router holds. */
const WHOLE = 2n ** 255n;
const UNREAD: Leg[] = [{ kind: 'unread' }];

function swap(input: Words, isV2: boolean, isExactOut: boolean): Leg[] {
  const terms = amountsAt(input, 1, isExactOut);
  const ends = isV2 ? listedEnds(input, 3) : packedEnds(input.bytes(3), isExactOut);
  const isWhole = !isExactOut && (terms.amount === WHOLE || terms.amount === 0n);
  const paying = { isPrepaid: input.uint(4) === 0n, ...(isWhole && { amount: undefined }) };
  return [{ ...terms, ...ends, ...paying, isV2, recipient: partyOf(input.address(0)) }];
}

function legsOf(command: number, data: Hex, { to, nested }: Reading): Leg[] {
  const input = wordsOf(data.slice(2));
  const paying = () => ({ token: input.address(0), recipient: partyOf(input.address(1)) });
  const payingCoin = () => ({ token: COIN, recipient: partyOf(input.address(0)) });
  const fixed = (at: number) => (input.uint(at) === WHOLE ? undefined : input.uint(at));
  switch (command & COMMAND_BITS) {
    case 0x00:
    case 0x01:
    case 0x08:
    case 0x09:
      return swap(input, Boolean(command & 0x08), Boolean(command & 0x01));
    case 0x02: // PERMIT2_TRANSFER_FROM
      return [{ kind: 'pull', ...paying(), amount: input.uint(2) }];
    case 0x0d: // PERMIT2_TRANSFER_FROM_BATCH
      return input.list(0, (all, index): Leg => {
        const one = all.skip(4 * index);
        return {
          kind: 'pull',
          recipient: one.address(1),
          amount: one.uint(2),
          token: one.address(3),
        };
      });
    case 0x0a: // PERMIT2_PERMIT
      return [{ kind: 'permit', grants: [detailsGrant(PERMIT2, input, input.address(4))] }];
    case 0x03: // PERMIT2_PERMIT_BATCH
      return [{ kind: 'permit', grants: batchGrants(PERMIT2, input.follow(0)) }];
    case 0x04: // SWEEP. Its minimum is read as 160 bits.
      return [{ kind: 'payout', ...paying(), least: BigInt.asUintN(160, input.uint(2)) }];
    case 0x05: // TRANSFER
      return [{ kind: 'payout', ...paying(), amount: fixed(2) }];
    case 0x06: // PAY_PORTION
      return [{ kind: 'payout', ...paying(), bips: input.uint(2) }];
    case 0x0b: // WRAP_ETH
      return [{ kind: 'payout', ...payingCoin(), amount: fixed(1), isWrapped: true }];
    case 0x0c: // UNWRAP_WETH
      return [{ kind: 'payout', ...payingCoin(), least: input.uint(1) }];
    case 0x0e: // BALANCE_CHECK_ERC20
      return [];
    case 0x21: {
      // EXECUTE_SUB_PLAN. What one that may fail promises cannot be counted on.
      const plan = nested({ to, value: 0n, data: `${EXECUTE}${data.slice(2)}` });
      if (plan.kind !== 'trade') return UNREAD;
      return command & MAY_FAIL ? [...plan.legs, ...UNREAD] : plan.legs;
    }
    default:
      return UNREAD;
  }
}

export function readUniversalRouter(reading: Reading): Action | undefined {
  const { args } = reading;
  const selector = selectorOf(reading.data);
  if (selector !== EXECUTE && selector !== EXECUTE_BY_DEADLINE) return undefined;
  const commands = hexToBytes(args.bytes(0));
  let count = 0;
  const legs = args.list(1, (inputs, index) => {
    if (count > MAX_PARTS) return UNREAD;
    try {
      const read = legsOf(commands[index] ?? COMMAND_BITS, inputs.bytes(index), reading);
      count += sizeOf(read);
      return read;
    } catch {
      // The router reads past an input's end. One such must not hide the other commands.
      return UNREAD;
    }
  });
  const deadline = selector === EXECUTE ? undefined : args.uint(2);
  return { kind: 'trade', legs: legs.flat(), deadline };
}
