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
}

/** An error whose message was written for a site or a person to read. */
export class CodedError extends Error {
  readonly code: number;
  readonly data: unknown;

  constructor(code: number, message: string, data?: unknown) {
    super(message);
    this.code = code;
    this.data = data;
  }
}

export function invalid(field: string, problem: string): CodedError {
  return new CodedError(Code.invalidParams, `Invalid ${field}: ${problem}.`);
}

/** A library's message may quote its arguments, and those may be secret: only ours get out. */
export function toErrorData(error: unknown): ErrorData {
  if (error instanceof CodedError) {
    const { code, message, data } = error;
    return data === undefined ? { code, message } : { code, message, data };
  }
  const kind = error instanceof Error ? error.name : 'unknown';
  return { code: Code.internal, message: `Valise met an internal error (${kind}). Try again.` };
}

export function fromErrorData({ code, message, data }: ErrorData): CodedError {
  return new CodedError(code, message, data);
}

/** For work that nobody waits for. Logs what a site would have been told, and no more. */
export function inBackground(work: Promise<unknown>): void {
  work.catch((error: unknown) => console.warn(toErrorData(error).message));
}
