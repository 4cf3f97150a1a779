// A payment through a merchant's link, from the moment that a way to pay is chosen.

import type { Boxed } from '../../keys/vault/box.ts';
import { type Amount, formatAmount, toDecimal } from '../../model/amount.ts';
import type { ErrorText } from '../../model/words/say.ts';
import type { Intent } from '../../pipeline/approvals/approval.ts';
import { database } from '../../platform/storage/database.ts';

declare module '../../platform/storage/schema.ts' {
  interface Schema {
    linkPayments: { key: string; value: Payment };
  }
}

/** The gateway's actions are read as Ethereum's methods. */
export const PAYING_FAMILY = 'evm';

const OPEN_STATUSES = ['requires_action', 'processing'] as const;
export const STATUSES = [...OPEN_STATUSES, 'succeeded', 'failed', 'expired', 'cancelled'] as const;
export type Status = (typeof STATUSES)[number];

/** All of it is the gateway's word. `unit` is as `iso4217/USD` or `caip19/eip155:1/erc20:0x…`. */
export interface Price extends Amount {
  unit: string;
}

/** One way to pay. */
export interface Option {
  id: string;
  networkId: string;
  /** In lower case. */
  address: string;
  price: Price;
  /** As the gateway sent them. They are read once the option is chosen. */
  actions: unknown[];
  /** The hosted form, if the gateway wants to know who pays. */
  formUrl?: string;
  /** Why Valise cannot pay this way. */
  problem?: ErrorText;
}

/** Whom a payment's calls go to, and as whom. A later change of settings does not move it. */
export interface Line {
  id: string;
  gatewayUrl: string;
  /** New for each payment, so that it links none to another. */
  clientId: string;
}

export interface Bill extends Line {
  merchant: string;
  price: Price;
  expiresAt: number;
  status: Status;
  /** The accounts that the person let the gateway see. No other signs. */
  accountIds: string[];
}

export interface Quote {
  bill: Bill;
  options: Option[];
}

export interface Step {
  /** That of its approval, and so of its transaction's record. One id is sent at most once. */
  id: string;
  /** The ids that it had before, whose transactions paid nothing as far as is known. */
  tries?: string[];
  intent: Extract<Intent, { kind: 'sign' | 'transact' }>;
  /** It lets Permit2 use the token, and pays nothing by itself. */
  isPreparation: boolean;
  /** Its transaction, once that is sent. */
  hash?: string;
  isDone?: boolean;
  /** It spends, so it is encrypted, and is erased when the payment ends. */
  signature?: Boxed;
  /** Why the last try sent nothing. */
  problem?: ErrorText;
}

export interface Payment extends Bill {
  option: Option;
  steps: Step[];
  /** The gateway may have the results. From then on, nothing is signed for this link again. */
  isHandedOver?: boolean;
  /** The gateway said that it has them. */
  isConfirmed?: boolean;
  /** The gateway's name for the transaction that paid. */
  txId?: string;
  /** Home no longer shows it. */
  isPutAside?: boolean;
}

export const isFinal = (status: Status): boolean => !OPEN_STATUSES.some((open) => open === status);

export const nextStep = ({ steps }: Payment): Step | undefined =>
  steps.find(({ isDone }) => !isDone);

/** Whether anything that could pay has left the wallet. */
export const hasGoneOut = ({ isHandedOver, steps }: Payment): boolean =>
  Boolean(isHandedOver) || steps.some(({ hash, isPreparation }) => hash && !isPreparation);

/** A currency keeps its cents, as in `12.50 USD`. */
export function formatPrice(price: Price): string {
  if (!price.unit.startsWith('iso4217/') || price.decimals === 0) return formatAmount(price);
  const [whole, fraction = ''] = toDecimal(price.value, price.decimals).split('.');
  return `${whole}.${fraction.padEnd(Math.min(price.decimals, 2), '0')} ${price.symbol}`;
}

export async function findPayment(id: string): Promise<Payment | undefined> {
  return (await database()).get('linkPayments', id);
}

export async function unfinishedPayments(): Promise<Payment[]> {
  const all = await (await database()).getAll('linkPayments');
  return all.filter(({ status, isPutAside }) => !isFinal(status) && !isPutAside);
}
