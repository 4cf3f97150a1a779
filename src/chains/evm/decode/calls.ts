// Decodes a call, and those nested in the common multicalls.
import type { Hex } from '../../../model/fields.ts';
import type { Action, Call, Decoded, Reading } from './action.ts';
import { readPermit2, readToken } from './token-calls.ts';
import { argumentsOf, selectorOf } from './words.ts';

const MAX_DEPTH = 4;
/** Offsets may all lead to the same bytes, so the data's length is no bound on the work. */
const MAX_PARTS = 1000;

const ownCalls =
  (at: number) =>
  ({ to, args, nested }: Reading): Action => ({
    kind: 'calls',
    isRelayed: false,
    calls: args.list(at, (items, index) => nested({ to, value: 0n, data: items.bytes(index) })),
  });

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
      return ownCalls(0)(reading);
    case '0x5ae401dc': // multicall, after a deadline or a block's hash
    case '0x1f0464d1':
      return ownCalls(1)(reading);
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
      const action = readToken(reading) ?? readPermit2(reading) ?? readMulticall(reading);
      if (action?.kind === 'transfer') parts += action.moves.length;
      if (action?.kind === 'grant') parts += action.grants.length;
      return { ...one, ...(action ?? { kind: 'unknown' }) };
    } catch {
      return { ...one, kind: 'unknown' };
    }
  }
  return decode({ to: call.to, value: call.value, data: call.data }, 0);
}
