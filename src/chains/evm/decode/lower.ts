import { numberToHex } from 'viem';
import { Code, CodedError } from '../../../model/errors.ts';
import type { Hex } from '../../../model/fields.ts';
import { say } from '../../../model/words/say.ts';
import type { Transaction } from '../transaction.ts';
import { decodeCall } from './calls.ts';
import { argumentsOf, WORD_DIGITS } from './words.ts';

/** Changes one word of the data, and keeps whatever follows the arguments. */
export function withAllowance(transaction: Transaction, amount: bigint): Transaction {
  const { to, value, data, askedAllowance } = transaction;
  const call = to && decodeCall({ to, value, data }, () => false);
  if (call?.kind !== 'grant' || call.amountAt === undefined)
    throw new CodedError(Code.unsupported, say('error.noAllowanceInCall'));
  const start = 10 + call.amountAt * WORD_DIGITS;
  const word = numberToHex(amount, { size: 32 }).slice(2);
  return {
    ...transaction,
    data: (data.slice(0, start) + word + data.slice(start + WORD_DIGITS)) as Hex,
    askedAllowance: askedAllowance ?? argumentsOf(data).uint(call.amountAt),
  };
}
