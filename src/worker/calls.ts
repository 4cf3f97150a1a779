// The calls that our own screens make to the worker. Each takes its type from its handler.

import { ACCOUNT_CALLS } from '../features/accounts/calls.ts';
import { ALLOWANCE_CALLS } from '../features/allowances/calls.ts';
import { ASSET_CALLS } from '../features/assets/calls.ts';
import { BACKUP_CALLS } from '../features/backup/calls.ts';
import { CONTACT_CALLS } from '../features/contacts/calls.ts';
import { DELEGATION_CALLS } from '../features/delegation/calls.ts';
import { HISTORY_CALLS } from '../features/history/calls.ts';
import { LINK_CALLS } from '../features/links/calls.ts';
import { MERCHANT_CALLS } from '../features/merchant/calls.ts';
import { METRICS_CALLS } from '../features/metrics/calls.ts';
import { networkCalls } from '../features/networks/calls.ts';
import { PAYMENT_FILE_CALLS } from '../features/payment-files/calls.ts';
import { SECURITY_CALLS } from '../features/security/calls.ts';
import { SEND_CALLS } from '../features/send-form/calls.ts';
import { SITE_CALLS } from '../features/sites/calls.ts';
import { sitesOnNetwork } from '../features/sites/on-network.ts';
import { WALLETCONNECT_CALLS } from '../features/walletconnect/calls.ts';
import { APPROVAL_CALLS } from '../pipeline/approvals/calls.ts';
import { approvalsOnNetwork } from '../pipeline/approvals/on-network.ts';
import { OUTBOX_CALLS } from '../pipeline/outbox/calls.ts';
import { outboxOnNetwork } from '../pipeline/outbox/on-network.ts';
import { joinCalls } from './join-calls.ts';

export const CALLS = joinCalls(
  APPROVAL_CALLS,
  OUTBOX_CALLS,
  ACCOUNT_CALLS,
  ALLOWANCE_CALLS,
  ASSET_CALLS,
  BACKUP_CALLS,
  CONTACT_CALLS,
  DELEGATION_CALLS,
  HISTORY_CALLS,
  LINK_CALLS,
  MERCHANT_CALLS,
  METRICS_CALLS,
  // In the order that work moves between them, so that none slips past a removal.
  networkCalls([approvalsOnNetwork, outboxOnNetwork, sitesOnNetwork]),
  PAYMENT_FILE_CALLS,
  SECURITY_CALLS,
  SEND_CALLS,
  SITE_CALLS,
  WALLETCONNECT_CALLS,
);

export type CallName = keyof typeof CALLS;
export type CallInput<Name extends CallName> = Parameters<(typeof CALLS)[Name]>;
export type CallResult<Name extends CallName> = Awaited<ReturnType<(typeof CALLS)[Name]>>;
