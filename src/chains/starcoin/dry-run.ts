// Runs an unsigned transaction on the node, and reads what it would do to the sender's account.

import { Code, CodedError } from '../../model/errors.ts';
import { type Hex, readArray, readObject, readString } from '../../model/fields.ts';
import { say } from '../../model/words/say.ts';
import { fromNode } from '../../platform/node/client.ts';
import { NodeError } from '../../platform/node/json-rpc.ts';
import { isUnasked } from '../../platform/node/unasked.ts';
import type { Sender } from '../shared/family.ts';
import { toHex } from './bcs.ts';
import { authKeyOf } from './keys.ts';
import { formatName, isStc, type Member, type MoveType, readStructType } from './move-type.ts';
import { ask, readU64 } from './node.ts';
import { type Failure, readFailure } from './outcome.ts';
import { encodeRaw, type RawTransaction } from './raw-transaction.ts';
import {
  ACCOUNT,
  askBalance,
  askResource,
  decodeBalance,
  decodeControl,
  readRaw,
} from './resources.ts';

export interface Effects {
  /** Without the fee, and without those that come to nothing. */
  changes: { token: MoveType; value: bigint }[];
  /** The account's other resources that are written or removed, such as an NFT gallery. */
  touched: Member[];
  changesKey: boolean;
  /** Someone else could then withdraw from the account, change its key or sign for it. */
  delegates: boolean;
}

export type Trial =
  /** `effects` is absent if the node's account of them is incomplete. */
  | { gasUsed: bigint; effects?: Effects }
  | { failure: Failure }
  /** The node would not run it, so nothing is known. */
  | { error: CodedError };

interface Write {
  type: Member;
  /** Absent for a deletion. */
  raw?: Hex;
}

const METHOD = 'contract.dry_run_raw';
/** Each costs two calls to the node. */
const MAX_BALANCES = 24;

/** An access path is `<address>/1/<type>` for a resource, and has 0 for code. */
function readOwnWrites(writeSet: unknown, address: string): Write[] {
  const prefix = `${address.toLowerCase()}/1/`;
  return readArray(writeSet, 'write_set').flatMap((item): Write[] => {
    const { access_path, action, value } = readObject(item, 'write');
    const path = readString(access_path, 'access_path');
    if (!path.toLowerCase().startsWith(prefix)) return [];
    const type = readStructType(path.slice(prefix.length), 'access_path');
    if (action === 'Deletion') return [{ type }];
    return [{ type, raw: readRaw(readObject(value, 'value').Resource, 'Resource') }];
  });
}

const isNamed = (name: string) => (write: Write) => formatName(write.type) === name;
const isBalance = isNamed('0x1::Account::Balance');
const isAccount = isNamed('0x1::Account::Account');
const isDelegation = isNamed('0x1::Account::SignerDelegated');

async function controlEffects(
  writes: Write[],
  sender: Sender,
  publicKey: string,
): Promise<Pick<Effects, 'changesKey' | 'delegates'>> {
  const raw = writes.find(isAccount)?.raw;
  const after = raw && fromNode(METHOD, () => decodeControl(raw));
  const before = after && (await askResource(sender, ACCOUNT, decodeControl));
  const loses = (right: 'canWithdraw' | 'canRotateKey'): boolean =>
    Boolean(before?.[right] && !after?.[right]);
  // An account's first transaction replaces a placeholder with the sender's own key.
  const harmlessKeys = [before?.authKey, toHex(authKeyOf(publicKey))];
  return {
    changesKey: Boolean(after && !harmlessKeys.includes(after.authKey)),
    delegates: loses('canWithdraw') || loses('canRotateKey') || writes.some(isDelegation),
  };
}

async function balanceChanges(
  writes: Write[],
  fee: bigint,
  sender: Sender,
): Promise<Effects['changes'] | undefined> {
  const balances = writes.filter(isBalance).flatMap(({ type: { typeArgs }, raw }) =>
    typeArgs.map((token) => ({
      token,
      after: raw ? fromNode(METHOD, () => decodeBalance(raw)) : 0n,
    })),
  );
  // The fee always changes the STC balance: a list without that is not the whole list.
  if (balances.length > MAX_BALANCES || !balances.some(({ token }) => isStc(token)))
    return undefined;
  const changes = await Promise.all(
    balances.map(async ({ token, after }) => ({
      token,
      value: after - (await askBalance(sender, token)) + (isStc(token) ? fee : 0n),
    })),
  );
  return changes.filter(({ value }) => value !== 0n);
}

/** The node checks the public key against the account's, so no stand-in key would do. */
export async function dryRun(raw: RawTransaction, sender: Sender): Promise<Trial> {
  const { network, address, publicKey } = sender;
  if (!publicKey) throw new CodedError(Code.internal, say('error.starcoinNoPublicKey'));
  const output = await ask(network, METHOD, [toHex(encodeRaw(raw)), publicKey], (result) => {
    const { status, explained_status, gas_used, write_set } = readObject(result, 'result');
    const failure = readFailure(status, explained_status);
    if (failure) return { failure };
    return { gasUsed: readU64(gas_used, 'gas_used'), writes: readOwnWrites(write_set, address) };
  }).catch((error: unknown) => {
    if (error instanceof NodeError || isUnasked(error, 'unserved')) return { error };
    throw error;
  });
  if ('error' in output) return output;
  if (output.failure) return { failure: output.failure };

  const { gasUsed, writes } = output;
  const [changes, control] = await Promise.all([
    balanceChanges(writes, gasUsed * raw.gasPrice, sender),
    controlEffects(writes, sender, publicKey),
  ]);
  const touched = writes.filter((write) => !isBalance(write) && !isAccount(write));
  return {
    gasUsed,
    effects: changes && { changes, touched: touched.map(({ type }) => type), ...control },
  };
}
