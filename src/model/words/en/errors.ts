// The part of the catalogue that the worker has too, as an error may also go to a site, in English.

import { ACCOUNTS_ERRORS } from './errors/accounts.ts';
import { CHAINS_ERRORS } from './errors/chains.ts';
import { EVM_ERRORS } from './errors/evm.ts';
import { INVALID_ERRORS } from './errors/invalid.ts';
import { MODEL_ERRORS } from './errors/model.ts';
import { NETWORKS_ERRORS } from './errors/networks.ts';
import { NODES_ERRORS } from './errors/nodes.ts';
import { OUTBOX_ERRORS } from './errors/outbox.ts';
import { PAYMENT_FILES_ERRORS } from './errors/payment-files.ts';
import { REVIEWS_ERRORS } from './errors/reviews.ts';
import { SCREENS_ERRORS } from './errors/screens.ts';

export const ERRORS = {
  ...MODEL_ERRORS,
  ...REVIEWS_ERRORS,
  ...EVM_ERRORS,
  ...CHAINS_ERRORS,
  ...OUTBOX_ERRORS,
  ...INVALID_ERRORS,
  ...NODES_ERRORS,
  ...ACCOUNTS_ERRORS,
  ...PAYMENT_FILES_ERRORS,
  ...SCREENS_ERRORS,
  ...NETWORKS_ERRORS,
} as const;
