// A transaction's status, from a dry run or a block, in words.
import { invalid } from '../../model/errors.ts';
import { isObject, readObject, readString } from '../../model/fields.ts';
import { readU64 } from './node.ts';

export interface Failure {
  /** A clause, with no full stop. */
  reason: string;
  /** No block would take it, so it costs no fee. */
  isDiscarded: boolean;
}

export const NOT_ACCEPTED = 'the recipient has not accepted this token, and must do so first';
export const CANNOT_PAY = 'the account holds too little STC to pay the fee';
const TOO_LITTLE = 'a balance is too small for what this would take from it';

/** By standard-library module and reason, from starcoin-framework's `sources/`. */
const ABORTS: Record<string, string> = {
  'Account 4': CANNOT_PAY,
  'Account 10': TOO_LITTLE,
  'Account 101': 'the account has given away its right to withdraw',
  'Account 102': 'the authentication key is malformed',
  'Account 103': 'the account has given away its right to change its key',
  'Account 106': NOT_ACCEPTED,
  'Token 102': TOO_LITTLE,
};

/** An abort code is `reason << 8 | category`. These are the categories of `0x1::Errors`. */
const CATEGORIES: Record<number, string> = {
  1: 'its state does not allow this',
  2: 'another account must send this',
  3: 'the account lacks a role',
  4: 'the account lacks a capability',
  5: 'something that it needs does not exist',
  6: 'something that it would create exists already',
  7: 'an argument is invalid',
  8: 'a limit was exceeded',
  10: 'it met an internal error',
  11: 'the function is retired',
};

const DISCARDS = new Map([
  ['INSUFFICIENT_BALANCE_FOR_TRANSACTION_FEE', CANNOT_PAY],
  ['SENDING_ACCOUNT_DOES_NOT_EXIST', 'the account does not exist until it has received STC'],
  ['INVALID_AUTH_KEY', "the account's key has been changed to one that this wallet does not hold"],
  ['TRANSACTION_EXPIRED', 'its expiry is past, or too far ahead'],
]);

const PLAIN_FAILURES = new Map([
  ['OutOfGas', 'it ran out of gas'],
  ['MiscellaneousError', 'its function, code or arguments were not accepted'],
  ['Retry', 'the node could not run it now'],
]);

const MAX_NAME_LENGTH = 80;
const readName = (value: unknown): string => readString(value, 'name').slice(0, MAX_NAME_LENGTH);

function readPlace(location: unknown): { text: string; standardModule?: string } {
  if (!isObject(location)) return { text: 'the script' };
  const module = readObject(location.Module, 'Module');
  const [address, name] = [readName(module.address), readName(module.name)];
  return /^(0x)?0*1$/.test(address)
    ? { text: `0x1::${name}`, standardModule: name }
    : { text: `${address}::${name}` };
}

function abortReason(abort: Record<string, unknown>, explained: unknown): string {
  const code = readU64(abort.abort_code, 'abort_code');
  const { text, standardModule } = readPlace(abort.location);
  const known = standardModule && ABORTS[`${standardModule} ${code >> 8n}`];
  if (known) return known;
  // A code under 256 has no reason, so its module is not using the categories.
  const category = code > 0xffn ? CATEGORIES[Number(code & 0xffn)] : undefined;
  const name = pick(explained, 'MoveAbort', 'explain', 'reason_name');
  const details = [category, name].filter(Boolean).join(', ');
  return `${text} stopped it with code ${code}${details && ` (${details})`}`;
}

/** A name from `explained_status`, which only a dry run has. */
function pick(value: unknown, ...path: string[]): string | undefined {
  const found = path.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), value);
  return typeof found === 'string' ? readName(found) : undefined;
}

/** Gives nothing for `Executed`, and for nothing else. */
export function readFailure(status: unknown, explained?: unknown): Failure | undefined {
  if (status === 'Executed') return undefined;
  const kept = (reason: string, name?: string): Failure => ({
    reason: name ? `${reason} (${name})` : reason,
    isDiscarded: false,
  });
  if (typeof status === 'string') {
    const reason = PLAIN_FAILURES.get(status) ?? `its status is ${readName(status)}`;
    return kept(reason, status === 'OutOfGas' ? undefined : pick(explained, 'Error'));
  }
  const { MoveAbort, ExecutionFailure, Discard } = readObject(status, 'status');
  if (isObject(MoveAbort)) return kept(abortReason(MoveAbort, explained));
  if (isObject(ExecutionFailure)) {
    const { text } = readPlace(ExecutionFailure.location);
    return kept(`${text} broke off`, pick(explained, 'ExecutionFailure', 'status_code'));
  }
  if (!isObject(Discard)) throw invalid('status', 'it is of no known kind');
  const name = readName(Discard.status_code_name);
  const reason = DISCARDS.get(name) ?? name.toLowerCase().replaceAll('_', ' ');
  return { reason, isDiscarded: true };
}
