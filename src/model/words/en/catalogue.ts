// The English catalogue, from which the keys and their arguments get their types.

import { ACCOUNTS } from './accounts.ts';
import { ACTIVITY } from './activity.ts';
import { CHAINS } from './chains.ts';
import { ERRORS } from './errors.ts';
import { EVM } from './evm.ts';
import { NODES } from './nodes.ts';
import { OUTBOX } from './outbox.ts';
import { PAYMENT_FILES } from './payment-files.ts';
import { REVIEWS } from './reviews.ts';
import { SCREENS } from './screens.ts';

export const ENGLISH = {
  ...ERRORS,
  ...REVIEWS,
  ...EVM,
  ...CHAINS,
  ...OUTBOX,
  ...ACTIVITY,
  ...NODES,
  ...ACCOUNTS,
  ...PAYMENT_FILES,
  ...SCREENS,
} as const;
