// Decodes a call, and those nested in the common multicalls.
import { min } from '../../../model/amount.ts';
import type { Hex } from '../../../model/fields.ts';
import { type Action, type Call, type Decoded, MAX_PARTS, type Reading } from './action.ts';
import { type Leg, sizeOf } from './legs.ts';
import { readRouter, readVault } from './router-calls.ts';
import { readSafe } from './safe-calls.ts';
import { readPermit2, readToken } from './token-calls.ts';
import { readUniversalRouter } from './universal-router.ts';
import { argumentsOf, selectorOf } from './words.ts';

const MAX_DEPTH = 4;

/** A router's calls pass assets on to each other, so they are read as one trade. */
function ownCalls({ to, args, nested }: Reading, at: number, deadline?: bigint): Action {
  const calls = args.list(at, (items, index) =>
    nested({ to, value: 0n, data: items.bytes(index) }),
  );
  const trades = calls.filter((call) => call.kind === 'trade');
  const legs = calls.flatMap((call): Leg[] =>
    call.kind === 'trade' ? call.legs : [{ kind: 'unread' }],
  );
  const isTrade =
    legs.some(({ kind }) => kind === 'swap' || kind === 'pull') &&
    calls.every(({ kind }) => kind === 'trade' || kind === 'unknown');
  if (!isTrade) return { kind: 'calls', isRelayed: false, calls };
  const deadlines = [deadline, ...trades.map((one) => one.deadline)].filter(
    (one) => one !== undefined,
  );
  return {
    kind: 'trade',
    legs,
    deadline: deadlines.length > 0 ? deadlines.reduce(min) : undefined,
  };
}

/** Each of Multicall3's structs starts with its target and ends with its data. */
const relayedCalls =
  (at: number, dataAt: number, valueAt?: number) =>
  ({ args, nested }: Reading): Action => ({
    kind: 'calls',
    isRelayed: true,
    calls: args.list(at, (items, index) => {
      const call = items.follow(index);
      const value = valueAt === undefined ? 0n : call.uint(valueAt);
      return nested({ to: call.address(0), value, data: call.bytes(dataAt) });
    }),
  });

function readMulticall(reading: Reading): Action | undefined {
  switch (selectorOf(reading.data)) {
    case '0xac9650d8': // multicall
      return ownCalls(reading, 0);
    case '0x5ae401dc': // multicall, after a deadline
      return ownCalls(reading, 1, reading.args.uint(0));
    case '0x1f0464d1': // multicall, after a block's hash
      return ownCalls(reading, 1);
    case '0x252dba42': // aggregate, blockAndAggregate
    case '0xc3077fa9':
      return relayedCalls(0, 1)(reading);
    case '0xbce38bd7': // tryAggregate, tryBlockAndAggregate
    case '0x399542e9':
      return relayedCalls(1, 1)(reading);
    case '0x82ad56cb': // aggregate3
      return relayedCalls(0, 2)(reading);
    case '0x174dea71': // aggregate3Value
      return relayedCalls(0, 3, 2)(reading);
    default:
      return undefined;
  }
}

const READERS = [
  readToken,
  readPermit2,
  readMulticall,
  readSafe,
  readRouter,
  readUniversalRouter,
  readVault,
];

export function decodeCall(call: Call, isCollection: (token: Hex) => boolean): Decoded {
  let parts = 0;
  function decode(one: Call, depth: number): Decoded {
    if (one.data === '0x') return { ...one, kind: 'plain' };
    const reading: Reading = {
      ...one,
      args: argumentsOf(one.data),
      isCollection: isCollection(one.to),
      nested(inner) {
        if (depth === MAX_DEPTH || ++parts > MAX_PARTS) throw new RangeError('Too many calls.');
        return decode(inner, depth + 1);
      },
    };
    try {
      const action = READERS.reduce<Action | undefined>(
        (found, read) => found ?? read(reading),
        undefined,
      );
      if (action?.kind === 'transfer') parts += action.moves.length;
      if (action?.kind === 'trade') parts += sizeOf(action.legs);
      if (action?.kind === 'grant') parts += action.grants.length;
      return { ...one, ...(action ?? { kind: 'unknown' }) };
    } catch {
      return { ...one, kind: 'unknown' };
    }
  }
  return decode({ to: call.to, value: call.value, data: call.data }, 0);
}
