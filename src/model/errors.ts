import { inEnglish } from './words/loaded.ts';
import { type ErrorKey, type ErrorText, say, type Words } from './words/say.ts';

/** The codes of EIP-1193, EIP-1474, EIP-3326 and EIP-5792 that Valise answers with. */
export const Code = {
  rejected: 4001,
  unauthorized: 4100,
  unsupported: 4200,
  disconnected: 4900,
  nodeUnreachable: 4901,
  unknownChain: 4902,
  unsupportedCapability: 5700,
  unsupportedChain: 5710,
  duplicateBatch: 5720,
  unknownBatch: 5730,
  batchTooLarge: 5740,
  atomicityUnsupported: 5760,
  notFound: -32001,
  unavailable: -32002,
  limitExceeded: -32005,
  invalidRequest: -32600,
  invalidParams: -32602,
  internal: -32603,
} as const;

export interface ErrorData {
  code: number;
  message: string;
  data?: unknown;
  /** The message, for a screen to say in the person's language. A site never gets this. */
  words?: Words<ErrorKey>;
}

/** An error whose message was written for a site or a person to read. */
export class CodedError extends Error {
  readonly code: number;
  readonly data: unknown;
  readonly words: Words<ErrorKey> | undefined;
  /** What a site gets in its place: a node's own error, which we word otherwise for a person. */
  forSite: ErrorData | undefined;

  constructor(code: number, text: ErrorText, data?: unknown) {
    super(inEnglish(text));
    this.words = typeof text === 'string' ? undefined : text;
    this.code = code;
    this.data = data;
  }
}

export function invalid(field: ErrorText, problem: ErrorText): CodedError {
  return new CodedError(Code.invalidParams, say('error.invalid', { field, problem }));
}

/** A library's message may quote its arguments, and those may be secret: only ours get out. */
function ours(error: unknown): CodedError {
  if (error instanceof CodedError) return error;
  const kind = error instanceof Error ? error.name : 'unknown';
  return new CodedError(Code.internal, say('error.internal', { kind }));
}

function plain({ code, message, data }: Omit<ErrorData, 'words'>): ErrorData {
  return data === undefined ? { code, message } : { code, message, data };
}

/** As a site or a peer gets it. */
export function toErrorData(error: unknown): ErrorData {
  const coded = ours(error);
  return plain(coded.forSite ?? coded);
}

/** As a screen gets it, or a record keeps it. */
export function toProblem(error: unknown): ErrorData {
  const coded = ours(error);
  return coded.words ? { ...plain(coded), words: coded.words } : plain(coded);
}

/** What a person reads of an error. */
export function wordsOf({ words, message }: Pick<ErrorData, 'words' | 'message'>): ErrorText {
  return words ?? message;
}

/** What a person reads of anything that was thrown, to store or to quote in other words. */
export function reasonOf(error: unknown): ErrorText {
  return wordsOf(toProblem(error));
}

export function fromErrorData(problem: ErrorData): CodedError {
  const error = new CodedError(problem.code, wordsOf(problem), problem.data);
  // This script may lack the words, which the one that failed had.
  error.message = problem.message;
  return error;
}

/** For work that nobody waits for. Logs what a site would have been told, and no more. */
export function inBackground(work: Promise<unknown>): void {
  work.catch((error: unknown) => console.warn(toErrorData(error).message));
}
