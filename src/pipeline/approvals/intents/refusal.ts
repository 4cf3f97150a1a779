// A transaction that cannot be sent. A site gets the node's own error, and the person gets words.
import { CodedError, type ErrorData, wordsOf } from '../../../model/errors.ts';
import type { Fact } from '../../../model/facts.ts';
import type { Network } from '../../../model/network.ts';
import { say } from '../../../model/words/say.ts';

/** As geth words it, which libraries look for. */
const NO_FUNDS = { code: -32000, message: 'insufficient funds for gas * price + value' };

/** The error that a node would give after the press. */
export function unpayable(facts: Fact[], { coin }: Network): ErrorData | undefined {
  const { held = 0n, upFront = 0n } = facts.find((fact) => fact.kind === 'funds') ?? {};
  if (held >= upFront) return undefined;
  const amounts = { held: { ...coin, value: held }, needed: { ...coin, value: upFront } };
  return { ...NO_FUNDS, words: say('error.unpayable', amounts) };
}

export const forPerson = (refusal: ErrorData): CodedError =>
  new CodedError(refusal.code, wordsOf(refusal), refusal.data);
