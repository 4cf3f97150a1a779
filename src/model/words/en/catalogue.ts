// The English catalogue, from which the keys and their arguments get their types.

import { ACTS } from './acts.ts';
import { CHAINS } from './chains.ts';
import { ERRORS } from './errors.ts';
import { EVM } from './evm.ts';
import { FINDINGS } from './findings.ts';
import { LABELS } from './labels.ts';
import { OUTBOX } from './outbox.ts';
import { PAYMENT_FILES } from './payment-files.ts';
import { RECORDS } from './records.ts';
import { REVIEWS } from './reviews.ts';
import { WARNINGS } from './warnings.ts';

export const ENGLISH = {
  ...ERRORS,
  ...REVIEWS,
  ...RECORDS,
  ...FINDINGS,
  ...WARNINGS,
  ...LABELS,
  ...ACTS,
  ...EVM,
  ...CHAINS,
  ...OUTBOX,
  ...PAYMENT_FILES,
} as const;
