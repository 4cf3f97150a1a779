// A transaction's status, from a dry run or a block, in words.

import { invalid } from '../../model/errors.ts';
import { isObject, readObject, readString } from '../../model/fields.ts';
import { type ErrorKey, type ErrorText, say, type Words } from '../../model/words/say.ts';
import { readU64 } from './node.ts';

type Clause = Words<ErrorKey>;

export interface Failure {
  /** A clause, with no full stop. */
  words: Clause;
  /** No block would take it, so it costs no fee. */
  isDiscarded: boolean;
}

export const NOT_ACCEPTED = say('error.move.notAccepted');
export const CANNOT_PAY = say('error.move.cannotPay');
const TOO_LITTLE = say('error.move.tooLittle');

/** By standard-library module and reason, from starcoin-framework's `sources/`. */
const ABORTS: Record<string, Clause> = {
  'Account 4': CANNOT_PAY,
  'Account 10': TOO_LITTLE,
  'Account 101': say('error.move.noWithdrawal'),
  'Account 102': say('error.move.badKey'),
  'Account 103': say('error.move.noKeyChange'),
  'Account 106': NOT_ACCEPTED,
  'Token 102': TOO_LITTLE,
};

/** An abort code is `reason << 8 | category`. These are the categories of `0x1::Errors`. */
const CATEGORIES: Record<number, Clause> = {
  1: say('error.move.state'),
  2: say('error.move.otherSender'),
  3: say('error.move.noRole'),
  4: say('error.move.noCapability'),
  5: say('error.move.missing'),
  6: say('error.move.exists'),
  7: say('error.move.badArgument'),
  8: say('error.move.limit'),
  10: say('error.move.internal'),
  11: say('error.move.retired'),
};

const DISCARDS = new Map<string, Clause>([
  ['INSUFFICIENT_BALANCE_FOR_TRANSACTION_FEE', CANNOT_PAY],
  ['SENDING_ACCOUNT_DOES_NOT_EXIST', say('error.move.noAccount')],
  ['INVALID_AUTH_KEY', say('error.move.keyChanged')],
  ['TRANSACTION_EXPIRED', say('error.move.expiry')],
]);

const PLAIN_FAILURES = new Map<string, Clause>([
  ['OutOfGas', say('error.move.outOfGas')],
  ['MiscellaneousError', say('error.move.malformed')],
  ['Retry', say('error.move.retry')],
]);

const MAX_NAME_LENGTH = 80;
const readName = (value: unknown): string => readString(value, 'name').slice(0, MAX_NAME_LENGTH);

function readPlace(location: unknown): { text: ErrorText; standardModule?: string } {
  if (!isObject(location)) return { text: say('error.move.script') };
  const module = readObject(location.Module, 'Module');
  const [address, name] = [readName(module.address), readName(module.name)];
  return /^(0x)?0*1$/.test(address)
    ? { text: `0x1::${name}`, standardModule: name }
    : { text: `${address}::${name}` };
}

function abortReason(abort: Record<string, unknown>, explained: unknown): Clause {
  const code = readU64(abort.abort_code, 'abort_code');
  const { text, standardModule } = readPlace(abort.location);
  const known = standardModule && ABORTS[`${standardModule} ${code >> 8n}`];
  if (known) return known;
  // A code under 256 has no reason, so its module is not using the categories.
  const category = code > 0xffn ? CATEGORIES[Number(code & 0xffn)] : undefined;
  const name = pick(explained, 'MoveAbort', 'explain', 'reason_name');
  const details = [category ?? [], name || []].flat();
  const reason = say('error.move.aborted', { place: text, code });
  return details.length > 0 ? say('error.move.detailed', { reason, details }) : reason;
}

export const discarded = (words: Clause): Failure => ({ words, isDiscarded: true });

/** A name from `explained_status`, which only a dry run has. */
function pick(value: unknown, ...path: string[]): string | undefined {
  const found = path.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), value);
  return typeof found === 'string' ? readName(found) : undefined;
}

/** Gives nothing for `Executed`, and for nothing else. */
export function readFailure(status: unknown, explained?: unknown): Failure | undefined {
  if (status === 'Executed') return undefined;
  const kept = (reason: Clause, name?: string): Failure => ({
    words: name ? say('error.move.detailed', { reason, details: [name] }) : reason,
    isDiscarded: false,
  });
  if (typeof status === 'string') {
    const reason =
      PLAIN_FAILURES.get(status) ?? say('error.move.status', { status: readName(status) });
    return kept(reason, status === 'OutOfGas' ? undefined : pick(explained, 'Error'));
  }
  const { MoveAbort, ExecutionFailure, Discard } = readObject(status, 'status');
  if (isObject(MoveAbort)) return kept(abortReason(MoveAbort, explained));
  if (isObject(ExecutionFailure)) {
    const { text } = readPlace(ExecutionFailure.location);
    return kept(
      say('error.move.brokeOff', { place: text }),
      pick(explained, 'ExecutionFailure', 'status_code'),
    );
  }
  if (!isObject(Discard)) throw invalid('status', 'it is of no known kind');
  const name = readName(Discard.status_code_name);
  const code = name.toLowerCase().replaceAll('_', ' ');
  return discarded(DISCARDS.get(name) ?? say('error.move.other', { code }));
}
