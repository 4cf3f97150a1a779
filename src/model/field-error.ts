// An error that belongs at one field of a form, and says so on its way from the worker.
import { CodedError, toErrorData } from './errors.ts';
import { isObject } from './fields.ts';
import { refusal } from './refusal.ts';

/** `problem` is a sentence for the person, or an error to pass on. */
export function atField(field: string, problem: unknown): CodedError {
  const { code, message } = toErrorData(typeof problem === 'string' ? refusal(problem) : problem);
  return new CodedError(code, message, { field });
}

export function inField<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw atField(field, error);
  }
}

export function fieldOf(error: unknown): string | undefined {
  const { data } = toErrorData(error);
  return isObject(data) && typeof data.field === 'string' ? data.field : undefined;
}
