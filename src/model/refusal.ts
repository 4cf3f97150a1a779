import { Code, CodedError } from './errors.ts';
import type { ErrorText } from './words/say.ts';

/** What is wrong with something that a person typed or brought, as a sentence for them. */
export function refusal(text: ErrorText): CodedError {
  return new CodedError(Code.invalidParams, text);
}
