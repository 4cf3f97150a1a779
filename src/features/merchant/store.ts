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
  /** When its rate runs out, by this computer's clock. Absent if it has no rate. */
  expiresAt?: number;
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

/** Signatures that the gateway was given. It sends the transaction, so the outbox has no record. */
export interface Given extends Pick<Option, 'networkId' | 'address'> {
  /** Absent in a payment from 0.1.0. */
  at?: number;
  amount: Amount;
  /** Absent if they have no end, or Valise cannot read it. */
  validUntil?: number;
}

export interface Payment extends Bill {
  option: Option;
  steps: Step[];
  /** The gateway may have the results. From then on, it gets those and no others for this option. */
  isHandedOver?: boolean;
  /** The gateway said that it has them. */
  isConfirmed?: boolean;
  /** The gateway's name for the transaction that paid. */
  txId?: string;
  /** Home no longer shows it. */
  isPutAside?: boolean;
  /** Activity no longer lists it. */
  isCleared?: boolean;
  /** For the present option. */
  given?: Given;
  /** For earlier options, whose rate had run out. The gateway could use them all the same. */
  givenBefore?: Given[];
  /** The ids of transfers for earlier options, which were not sent and could yet be mined. */
  triedBefore?: string[];
  /** Why its option is done with. */
  reopened?: 'quote-over' | 'start-over';
  /** The gateway's last word against it. The worker asks no further until the person does. */
  refusal?: ErrorText;
}

export const isFinal = (status: Status): boolean => !OPEN_STATUSES.some((open) => open === status);

export const nextStep = ({ steps }: Payment): Step | undefined =>
  steps.find(({ isDone }) => !isDone);

export const hasTransferred = ({ steps }: Payment): boolean =>
  steps.some(({ hash, isPreparation }) => hash && !isPreparation);

/** Whether anything that could pay by its present option has left the wallet. */
export const hasGoneOut = (payment: Payment): boolean =>
  Boolean(payment.isHandedOver) || hasTransferred(payment);

/** The ids of all its transfers that were reported as not sent, or as failed. */
export const triesOf = ({ steps, triedBefore = [] }: Payment): string[] => [
  ...triedBefore,
  ...steps.flatMap(({ tries = [], isPreparation }) => (isPreparation ? [] : tries)),
];

export const mayHavePaid = (payment: Payment): boolean =>
  hasGoneOut(payment) || Boolean(payment.givenBefore?.length) || triesOf(payment).length > 0;

/** Whether another option may be chosen. Never once money has moved. */
export const wantsOption = (payment: Payment): boolean =>
  Boolean(payment.reopened) && payment.status === 'requires_action' && !hasTransferred(payment);

/** A currency keeps its cents, as in `12.50 USD`. */
export function formatPrice(price: Price): string {
  if (!price.unit.startsWith('iso4217/') || price.decimals === 0) return formatAmount(price);
  const [whole, fraction = ''] = toDecimal(price.value, price.decimals).split('.');
  return `${whole}.${fraction.padEnd(Math.min(price.decimals, 2), '0')} ${price.symbol}`;
}

export async function findPayment(id: string): Promise<Payment | undefined> {
  return (await database()).get('linkPayments', id);
}

export async function allPayments(): Promise<Payment[]> {
  return (await database()).getAll('linkPayments');
}

export async function unfinishedPayments(): Promise<Payment[]> {
  return (await allPayments()).filter(({ status, isPutAside }) => !isFinal(status) && !isPutAside);
}
