import { Code, CodedError } from './errors.ts';

/** What is wrong with something that a person typed or brought, as a sentence for them. */
export function refusal(message: string): CodedError {
  return new CodedError(Code.invalidParams, message);
}
