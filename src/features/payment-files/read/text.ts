// What the readers of all formats share.
import { Code, CodedError } from '../../../model/errors.ts';
import { refusal } from '../../../model/refusal.ts';
import { type ErrorText, say } from '../../../model/words/say.ts';
import { MAX_PAYMENTS, MAX_TEXT, type Question } from '../sheet.ts';

/** Ends the reading. It starts again with the answer. */
export function question(text: ErrorText, choices: Question['choices']): CodedError {
  return new CodedError(Code.invalidParams, text, { choices } satisfies Question);
}

export const isAscii = (text: string): boolean => !/\P{ASCII}/u.test(text);

/** Text that is too long stays too long, so that it is never taken for a shorter value. */
export function clean(text = ''): string {
  const value = text.trim().normalize('NFC');
  return value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT)}…` : value;
}

export function assertRoomFor(count: number): void {
  if (count > MAX_PAYMENTS) throw refusal(say('files.tooMany'));
}
