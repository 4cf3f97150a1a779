// What a transaction runs. A site's bytes are decoded to be shown, and signed as they came.
import { concatBytes } from '@noble/hashes/utils';
import { invalid } from '../../model/errors.ts';
import type { Hex } from '../../model/fields.ts';
import { decodeAddress } from './address.ts';
import {
  type BcsReader,
  decodeWhole,
  encodeBytes,
  encodeList,
  encodeUint,
  encodeUleb,
  fromHex,
  toHex,
} from './bcs.ts';
import {
  decodeMember,
  decodeTypeArgs,
  encodeMember,
  formatName,
  type Member,
  type MoveType,
  standard,
} from './move-type.ts';

export interface Call extends Member {
  /** Each is the BCS of one value, whose type only the function knows. */
  args: Hex[];
}

export type Payload =
  | { kind: 'script'; code: Hex; typeArgs: MoveType[]; args: Hex[] }
  | { kind: 'package'; address: Hex; modules: Hex[]; call?: Call }
  | { kind: 'function'; call: Call };

export interface Transfer {
  token: MoveType;
  to: Hex;
  amount: bigint;
}

const Tag = { script: 0, package: 1, function: 2 } as const;
const MAX_LIST_LENGTH = 255;

/** How many arguments each takes. The recipient is the first, and the amount the last. */
const TRANSFER_FUNCTIONS: Record<string, number> = {
  '0x1::TransferScripts::peer_to_peer': 3,
  '0x1::TransferScripts::peer_to_peer_v2': 2,
};

function decodeByteStrings(reader: BcsReader): Hex[] {
  return reader.list(() => toHex(reader.bytes()), MAX_LIST_LENGTH);
}

function decodeCall(reader: BcsReader): Call {
  return { ...decodeMember(reader), args: decodeByteStrings(reader) };
}

export function decodePayloadFrom(reader: BcsReader): Payload {
  const tag = reader.uleb();
  switch (tag) {
    case Tag.script:
      return {
        kind: 'script',
        code: toHex(reader.bytes()),
        typeArgs: decodeTypeArgs(reader),
        args: decodeByteStrings(reader),
      };
    case Tag.package:
      return {
        kind: 'package',
        address: decodeAddress(reader),
        modules: decodeByteStrings(reader),
        call: reader.bool() ? decodeCall(reader) : undefined,
      };
    case Tag.function:
      return { kind: 'function', call: decodeCall(reader) };
    default:
      throw reader.error(`it has the unknown payload kind ${tag}`);
  }
}

export function decodePayload(payload: Hex): Payload {
  return decodeWhole(payload, 'data', decodePayloadFrom);
}

/** Gives nothing for another payload. Throws for a transfer whose arguments are not a transfer's. */
export function transferOf(payload: Payload): Transfer | undefined {
  if (payload.kind !== 'function') return undefined;
  const { args, typeArgs, name } = payload.call;
  const arity = TRANSFER_FUNCTIONS[formatName(payload.call)];
  if (arity === undefined) return undefined;
  const [token, to, amount] = [typeArgs[0], args[0], args.at(-1)];
  if (!token || !to || !amount || typeArgs.length !== 1 || args.length !== arity)
    throw invalid('data', `${name} takes one type and ${arity} arguments`);
  return {
    token,
    to: decodeWhole(to, 'recipient in data', decodeAddress),
    amount: decodeWhole(amount, 'amount in data', (reader) => reader.uint(128)),
  };
}

export function encodeCall(member: Member, args: Uint8Array[]): Hex {
  return toHex(
    concatBytes(encodeUleb(Tag.function), encodeMember(member), encodeList(args.map(encodeBytes))),
  );
}

export function encodeTransfer({ token, to, amount }: Transfer): Hex {
  return encodeCall(standard('TransferScripts', 'peer_to_peer_v2', token), [
    fromHex(to),
    encodeUint(amount, 128),
  ]);
}

/** It does nothing but use up its sequence number. */
export function encodeEmptyCall(): Hex {
  return encodeCall(standard('EmptyScripts', 'empty_script'), []);
}
