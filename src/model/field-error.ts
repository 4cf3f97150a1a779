// An error that belongs at one field of a form, and says so on its way from the worker.
import { Code, CodedError, fromErrorData, toErrorData, toProblem } from './errors.ts';
import { isObject } from './fields.ts';
import type { ErrorText } from './words/say.ts';

export function atField(field: string, text: ErrorText): CodedError {
  return new CodedError(Code.invalidParams, text, { field });
}

/** Passes an error on, as one of this field. */
export function blameField(field: string, error: unknown): CodedError {
  return fromErrorData({ ...toProblem(error), data: { field } });
}

export function inField<T>(field: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw blameField(field, error);
  }
}

export function fieldOf(error: unknown): string | undefined {
  const { data } = toErrorData(error);
  return isObject(data) && typeof data.field === 'string' ? data.field : undefined;
}
