// An account's state. It is read from `raw`, as the node's decoded JSON loses digits past 2^53.
import { type Hex, optional, readBytes, readObject } from '../../model/fields.ts';
import type { Holder } from '../shared/family.ts';
import { decodeAddress } from './address.ts';
import { BcsReader, decodeWhole, fromHex, toHex } from './bcs.ts';
import { formatType, type Member, type MoveType, standard } from './move-type.ts';
import { ask } from './node.ts';

export const ACCOUNT: Member = standard('Account', 'Account');

export function readRaw(resource: unknown, field: string): Hex {
  return readBytes(readObject(resource, field).raw, 'raw');
}

/** Gives nothing if the account has no such resource. */
export function askResource<T>(
  { network, address }: Holder,
  type: Member,
  decode: (raw: Hex) => T,
  stateRoot?: string,
): Promise<T | undefined> {
  const params = [
    address.toLowerCase(),
    formatType(type),
    { decode: false, state_root: stateRoot },
  ];
  return ask(network, 'state.get_resource', params, (result, field) =>
    optional(result, field, () => decode(readRaw(result, field))),
  );
}

export function decodeBalance(raw: Hex): bigint {
  return decodeWhole(raw, 'balance', (reader) => reader.uint(128));
}

function askHolding(owner: Holder, token: MoveType): Promise<bigint | undefined> {
  return askResource(owner, standard('Account', 'Balance', token), decodeBalance);
}

export async function askBalance(owner: Holder, token: MoveType): Promise<bigint> {
  return (await askHolding(owner, token)) ?? 0n;
}

/** The count of the account's mined transactions is the last field of its resource. */
const decodeSequence = (raw: Hex): bigint =>
  new BcsReader(fromHex(raw).subarray(-8), 'account').uint(64);

export async function askSequence(owner: Holder): Promise<bigint> {
  return (await askResource(owner, ACCOUNT, decodeSequence)) ?? 0n;
}

/** Nothing if the node finds no such account in that state. */
export function askSequenceAt(owner: Holder, stateRoot: string): Promise<bigint | undefined> {
  return askResource(owner, ACCOUNT, decodeSequence, stateRoot);
}

/** Who commands an account: its key, and the holders of two capabilities that it can give away. */
export interface Control {
  authKey: Hex;
  canWithdraw: boolean;
  canRotateKey: boolean;
}

export function decodeControl(raw: Hex): Control {
  const reader = new BcsReader(fromHex(raw), 'account');
  const holdsCapability = (): boolean => reader.list(decodeAddress, 1).length === 1;
  return {
    authKey: toHex(reader.bytes()),
    canWithdraw: holdsCapability(),
    canRotateKey: holdsCapability(),
  };
}

/**
 * True if it has no balance of the token, and does not open new ones by itself. An account that is
 * older than the setting lacks it, which means off. One that the payment creates has it on.
 */
export async function refusesToken(recipient: Holder, token: MoveType): Promise<boolean> {
  const [holding, acceptsAny] = await Promise.all([
    askHolding(recipient, token),
    askResource(recipient, standard('Account', 'AutoAcceptToken'), (raw) =>
      decodeWhole(raw, 'setting', (reader) => reader.bool()),
    ),
  ]);
  if (holding !== undefined || acceptsAny) return false;
  return acceptsAny === false || (await askResource(recipient, ACCOUNT, () => true)) === true;
}
