// Contract calls as a NeoVM script, byte for byte as neon-core builds it.
import type { Hex } from '../../model/fields.ts';
import type { Argument } from './arguments.ts';
import {
  decodeHash,
  decodeUint,
  encodeHash,
  encodeInt,
  fromText,
  sizeOf,
  toText,
} from './bytes.ts';

export interface Call {
  contract: Hex;
  operation: string;
  args: Argument[];
  /** The whole transaction fails if this call returns false. */
  abortOnFail: boolean;
}

const Op = {
  true: '08',
  false: '09',
  null: '0b',
  data1: '0c',
  data2: '0d',
  data4: '0e',
  assert: '39',
  packMap: 'be',
  pack: 'c0',
  emptyArray: 'c2',
};
const PUSH_0 = 0x10n;
/** The operand sizes of PUSHINT8 to PUSHINT256, whose opcodes are 0 to 5. */
const INTEGER_SIZES = [1, 2, 4, 8, 16, 32];
const LENGTH_SIZES = { [Op.data1]: 1, [Op.data2]: 2, [Op.data4]: 4 };
const ALL_CALL_FLAGS = 15;
const SYSTEM_CONTRACT_CALL = '41627d5b52';

function pushInteger(integer: bigint | number): string {
  const value = BigInt(integer);
  if (value >= -1n && value <= 16n) return encodeInt(PUSH_0 + value, 1);
  const opcode = INTEGER_SIZES.findIndex((size) => BigInt.asIntN(size * 8, value) === value);
  const size = INTEGER_SIZES[opcode];
  if (!size) throw new RangeError('A NeoVM integer has at most 256 bits.');
  return encodeInt(opcode, 1) + encodeInt(value, size);
}

export function pushBytes(bytes: string): string {
  const size = sizeOf(bytes);
  if (size <= 0xff) return Op.data1 + encodeInt(size, 1) + bytes;
  return (size <= 0xffff ? Op.data2 + encodeInt(size, 2) : Op.data4 + encodeInt(size, 4)) + bytes;
}

function pushArray(items: Argument[]): string {
  return items.map(push).reverse().join('') + pushInteger(items.length) + Op.pack;
}

function push(argument: Argument): string {
  switch (argument.type) {
    case 'Null':
      return Op.null;
    case 'Boolean':
      return argument.value ? Op.true : Op.false;
    case 'Integer':
      return pushInteger(argument.value);
    case 'Array':
      return pushArray(argument.items);
    case 'Map': {
      const pairs = argument.entries.map(({ key, value }) => push(value) + push(key));
      return pairs.join('') + pushInteger(pairs.length) + Op.packMap;
    }
    default:
      return pushBytes(argument.bytes);
  }
}

function encodeCall({ contract, operation, args, abortOnFail }: Call): string {
  return [
    args.length > 0 ? pushArray(args) : Op.emptyArray,
    pushInteger(ALL_CALL_FLAGS),
    pushBytes(fromText(operation)),
    pushBytes(encodeHash(contract)),
    SYSTEM_CONTRACT_CALL,
    abortOnFail ? Op.assert : '',
  ].join('');
}

export const buildScript = (calls: Call[]): string => calls.map(encodeCall).join('');

/** A call, as far as its outcome needs it. */
export type CallMade = Omit<Call, 'args'>;

/** Reads back the calls of what `buildScript` wrote. */
export function callsIn(script: string): CallMade[] {
  const calls: CallMade[] = [];
  let [at, operation, contract] = [0, '', ''];
  function take(size: number): string {
    at += size * 2;
    return script.slice(at - size * 2, at);
  }
  while (at < script.length) {
    if (script.startsWith(SYSTEM_CONTRACT_CALL, at)) {
      take(sizeOf(SYSTEM_CONTRACT_CALL));
      const abortOnFail = script.startsWith(Op.assert, at);
      calls.push({ contract: decodeHash(contract), operation: toText(operation), abortOnFail });
      continue;
    }
    const opcode = take(1);
    const lengthSize = LENGTH_SIZES[opcode];
    if (lengthSize) [operation, contract] = [contract, take(Number(decodeUint(take(lengthSize))))];
    else take(INTEGER_SIZES[Number.parseInt(opcode, 16)] ?? 0);
  }
  return calls;
}
