// A Safe's transaction as the steps that the Safe itself will take.
import { numberToHex } from 'viem';
import type { Hex } from '../../../model/fields.ts';
import { MULTI_SENDS } from '../contracts.ts';
import { type Action, type Call, type Decoded, MAX_PARTS, type Reading } from './action.ts';
import { argumentsOf, selectorOf, toAddress } from './words.ts';

export const EXEC_TRANSACTION = '0x6a761202';
const APPROVE_HASH = '0xd4d9bdcd';
const MULTI_SEND = '0x8d80ff0a';
/** An operation, an address, a value and a length, in hex digits. */
const ENTRY_HEAD = 2 + 40 + 64 + 64;

type Entry = Call & { isDelegate: boolean };

function readSetting(data: Hex): Action {
  const args = argumentsOf(data);
  const kind = 'setting';
  switch (selectorOf(data)) {
    case '0x0d582f13':
      return { kind, setting: 'addOwner', address: args.address(0), threshold: args.uint(1) };
    case '0xf8dc5dd9':
      return { kind, setting: 'removeOwner', old: args.address(1), threshold: args.uint(2) };
    case '0xe318b52b':
      return { kind, setting: 'swapOwner', old: args.address(1), address: args.address(2) };
    case '0x694e80c3':
      return { kind, setting: 'threshold', threshold: args.uint(0) };
    case '0x610b5925':
      return { kind, setting: 'addModule', address: args.address(0) };
    case '0xe009cfde':
      return { kind, setting: 'removeModule', old: args.address(1) };
    case '0xe19a9dd9': // setGuard, setModuleGuard
    case '0xe068df37':
      return { kind, setting: 'guard', address: args.address(0) };
    case '0xf08a0323':
      return { kind, setting: 'handler', address: args.address(0) };
    case '0x7de7edef': // changeMasterCopy, before version 1.3
      return { kind, setting: 'implementation', address: args.address(0) };
    default:
      return { kind: 'unread' };
  }
}

/** MultiSend would read past the end of an entry that is cut short, so that one is refused. */
function* entriesIn(packed: Hex, safe: Hex): Generator<Entry> {
  for (let at = 2; at < packed.length; ) {
    const field = (start: number, end: number): bigint =>
      BigInt(`0x${packed.slice(at + start, at + end)}`);
    const end = at + ENTRY_HEAD + 2 * Number(field(106, ENTRY_HEAD));
    if (end > packed.length) throw new RangeError('The data ends too soon.');
    const data: Hex = `0x${packed.slice(at + ENTRY_HEAD, end)}`;
    // Since version 1.5 the zero address stands for the Safe.
    const to = field(2, 42) === 0n && data !== '0x' ? safe : toAddress(field(2, 42));
    yield { to, value: field(42, 106), data, isDelegate: field(0, 2) !== 0n };
    at = end;
  }
}

function stepsOf(first: Entry, { to: safe, nested }: Reading): Decoded[] {
  let count = 0;
  function expand({ isDelegate, ...call }: Entry): Decoded[] {
    if (++count > MAX_PARTS) throw new RangeError('Too many calls.');
    const { to, data } = call;
    if (!isDelegate)
      return [to === safe && data !== '0x' ? { ...call, ...readSetting(data) } : nested(call)];
    if (!MULTI_SENDS.includes(to) || selectorOf(data) !== MULTI_SEND)
      return [{ ...call, kind: 'delegate' }];
    return [...entriesIn(argumentsOf(data).bytes(0), safe)].flatMap(expand);
  }
  try {
    return expand(first);
  } catch {
    // Were it merely unknown, size or depth could hide a change of owners.
    return [{ to: first.to, value: first.value, data: first.data, kind: 'unread' }];
  }
}

export function readSafe(reading: Reading): Action | undefined {
  const { args } = reading;
  const selector = selectorOf(reading.data);
  if (selector === APPROVE_HASH)
    return { kind: 'safe-hash', hash: numberToHex(args.uint(0), { size: 32 }) };
  if (selector !== EXEC_TRANSACTION) return undefined;
  const call = { to: args.address(0), value: args.uint(1), data: args.bytes(2) };
  const steps = stepsOf({ ...call, isDelegate: BigInt.asUintN(8, args.uint(3)) !== 0n }, reading);
  return { kind: 'safe', steps, refunded: args.uint(6) > 0n ? args.address(8) : undefined };
}
