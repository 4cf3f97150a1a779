// A call's arguments. The payload holds only their bytes; their types come from the node.

import { CodedError } from '../../model/errors.ts';
import { type Hex, isObject } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Row } from '../../model/review.ts';
import { asIs, type Shown } from '../../model/review.ts';
import { say } from '../../model/words/say.ts';
import { ignoreLack } from '../../platform/node/json-rpc.ts';
import { decodeAddress } from './address.ts';
import { type BcsReader, decodeWhole, toHex } from './bcs.ts';
import {
  formatName,
  formatType,
  isStruct,
  MAX_TYPE_DEPTH,
  type MoveType,
  toPrimitive,
} from './move-type.ts';
import { node } from './node.ts';
import type { Call } from './payload.ts';

/** `undefined` stands for a type that Valise does not decode. */
export type ParameterTypes = (MoveType | undefined)[];

function readAbiType(value: unknown, typeArgs: MoveType[], depth = 0): MoveType | undefined {
  if (typeof value === 'string') return toPrimitive(value.toLowerCase());
  if (!isObject(value) || depth > MAX_TYPE_DEPTH) return undefined;
  const { Vector, Reference, TypeParameter } = value;
  if (typeof TypeParameter === 'number') return typeArgs[TypeParameter];
  if (Array.isArray(Reference)) return readAbiType(Reference[1], typeArgs, depth + 1);
  const vector = readAbiType(Vector, typeArgs, depth + 1);
  return vector && { vector };
}

/** Leaves out the signer, which the chain supplies. Gives nothing if the node cannot say. */
export async function askParameters(
  call: Call,
  network: Network,
): Promise<ParameterTypes | undefined> {
  const abi = await node
    .call(network, 'contract.resolve_function', [formatName(call)])
    .catch(ignoreLack);
  if (!isObject(abi) || !Array.isArray(abi.args)) return undefined;
  return abi.args
    .map((arg: unknown) => readAbiType(isObject(arg) && arg.type_tag, call.typeArgs))
    .filter((type) => type !== 'signer');
}

/** Move has no string argument, so text travels as bytes. Only plain ASCII is shown as text. */
function bytesText(bytes: Uint8Array): string {
  const isText = bytes.length > 0 && bytes.every((byte) => byte >= 0x20 && byte < 0x7f);
  return isText ? `"${new TextDecoder().decode(bytes)}"` : toHex(bytes);
}

function decodeRow(reader: BcsReader, type: MoveType, label: Shown): Row {
  if (type === 'address') return { label, address: decodeAddress(reader) };
  if (type === 'bool') return { label, text: asIs(reader.bool()) };
  if (type === 'signer' || isStruct(type)) throw reader.error('it is not a plain value');
  if (typeof type === 'string') return { label, text: asIs(reader.uint(Number(type.slice(1)))) };
  if (type.vector === 'u8') return { label, text: asIs(bytesText(reader.bytes())) };
  let count = 0;
  const rows = reader.list(() => decodeRow(reader, type.vector, asIs(++count)));
  return rows.length > 0 ? { label, rows } : { label, text: say('review.emptyList') };
}

function argumentRow(arg: Hex, type: MoveType | undefined, position: number): Row {
  const undecoded = { label: say('label.notDecoded', { number: position }), text: asIs(arg) };
  if (!type) return undecoded;
  try {
    const label = say('label.typed', { name: position, type: formatType(type) });
    return decodeWhole(arg, 'argument', (reader) => decodeRow(reader, type, label));
  } catch (error) {
    if (error instanceof CodedError) return undecoded;
    throw error;
  }
}

/** One row for each argument. Bytes that do not fit the node's types are shown as they are. */
export function argumentRows(args: Hex[], parameters: ParameterTypes = []): Row[] {
  const types = parameters.length === args.length ? parameters : [];
  return args.map((arg, index) => argumentRow(arg, types[index], index + 1));
}
