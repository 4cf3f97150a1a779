// Contract calls as a NeoVM script, byte for byte as neon-core builds it.
import type { Hex } from '../../model/fields.ts';
import type { Argument } from './arguments.ts';
import { encodeHash, encodeInt, fromText, sizeOf } from './bytes.ts';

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

/** Whether the script is one call of `transfer`, and nothing else. */
export function isLoneTransfer(script: string): boolean {
  const ending = `${pushBytes(fromText('transfer'))}${Op.data1}14.{40}${SYSTEM_CONTRACT_CALL}(${Op.assert})?$`;
  return script.split(SYSTEM_CONTRACT_CALL).length === 2 && new RegExp(ending).test(script);
}
