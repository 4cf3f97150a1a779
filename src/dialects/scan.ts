// `wallet_scanQRCode` (EIP-945), alike on every injected name.
import { invalid } from '../model/errors.ts';
import { optional, readString } from '../model/fields.ts';
import type { Method } from '../pipeline/router/method.ts';

const MAX_PATTERN_LENGTH = 1000;

export interface ScanIntent {
  kind: 'scan';
  networkId: string;
  /** With none, the site asks for an address. */
  pattern?: string;
}

declare module '../pipeline/approvals/approval.ts' {
  interface AddedIntents {
    scan: ScanIntent;
  }
}

/** It is only parsed here. Running it may take for ever, so a screen's Web Worker does that. */
function readPattern(value: unknown, field: string): string {
  const pattern = readString(value, field);
  if (pattern.length > MAX_PATTERN_LENGTH)
    throw invalid(field, `it is longer than ${MAX_PATTERN_LENGTH} characters`);
  try {
    RegExp(pattern);
  } catch {
    throw invalid(field, 'it is not a regular expression');
  }
  return pattern;
}

export const scanMethod: Method = {
  access: 'site',
  ask: ([pattern], { network }) => ({
    kind: 'scan',
    networkId: network.id,
    pattern: optional(pattern, 'pattern', readPattern),
  }),
};
