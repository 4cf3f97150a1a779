// Readers of what a gateway sends. It is as untrusted as a site.
import { claimedName } from '../../model/claimed-name.ts';
import { invalid, reasonOf } from '../../model/errors.ts';
import {
  optional,
  readArray,
  readLabel,
  readList,
  readObject,
  readString,
} from '../../model/fields.ts';
import { refusal } from '../../model/refusal.ts';
import { readUrl } from '../../model/url.ts';
import { inEnglish } from '../../model/words/loaded.ts';
import { say } from '../words.ts';
import { type Bill, isFinal, type Option, type Price, STATUSES, type Status } from './store.ts';

const MAX_NAME_LENGTH = 60;
const MAX_SYMBOL_LENGTH = 32;
const MAX_DECIMALS = 36;
const MAX_OPTIONS = 200;
/** The latest second that a `Date` holds. */
const MAX_SECONDS = 8.64e12;
const POLL_MS = { usual: 1000, least: 250, most: 15_000 };

function readWhole(value: unknown, field: string, most: number): number {
  if (typeof value !== 'number' || !Number.isInteger(value) || value < 0 || value > most)
    throw invalid(field, say('merchant.notCount', { most }));
  return value;
}

function readStatus(value: unknown): Status {
  const status = STATUSES.find((known) => known === value);
  if (!status) throw refusal(say('merchant.unknownStatus'));
  return status;
}

function readPrice(value: unknown): Price {
  const amount = readObject(value, 'amount');
  const { assetSymbol, decimals } = readObject(amount.display, 'display');
  const digits = readString(amount.value, 'amount');
  if (!/^\d{1,78}$/.test(digits)) throw refusal(say('merchant.badAmount'));
  return {
    unit: readLabel(amount.unit, 'unit', 300),
    value: BigInt(digits),
    symbol: claimedName(readLabel(assetSymbol, 'symbol', MAX_SYMBOL_LENGTH), MAX_SYMBOL_LENGTH),
    decimals: readWhole(decimals, 'decimals', MAX_DECIMALS),
  };
}

function readForm(value: unknown): Pick<Option, 'formUrl' | 'problem'> {
  const { url, fields } = optional(value, 'collectData', readObject) ?? {};
  if (!url) {
    const isNeeded = optional(fields, 'fields', readArray)?.some(
      (field) => readObject(field, 'field').required,
    );
    return isNeeded ? { problem: say('merchant.noForm') } : {};
  }
  try {
    return { formUrl: readUrl(url, say('merchant.formField')) };
  } catch (error) {
    return { problem: reasonOf(error) };
  }
}

/** In place of a token's contract, for the network's coin. */
export const COIN = 'coin';

/** The chain and the token that a price is in. An asset that is neither kind gives nothing. */
export function assetOf({ unit }: Price): { networkId: string; token: string } | undefined {
  const [, networkId, contract] =
    /^caip19\/(eip155:\d+)\/(?:erc20:(0x[0-9a-f]{40})|slip44:\d+)$/.exec(unit.toLowerCase()) ?? [];
  return networkId ? { networkId, token: contract ?? COIN } : undefined;
}

const readTime = (value: unknown): number => readWhole(value, 'expiry', MAX_SECONDS) * 1000;

function readOption(value: unknown, sharedForm: unknown, aheadMs: number): Option {
  const option = readObject(value, 'option');
  const account = readLabel(option.account, 'account', 200);
  const split = account.lastIndexOf(':');
  const price = readPrice(option.amount);
  return {
    id: readString(option.id, 'option id'),
    networkId: assetOf(price)?.networkId ?? account.slice(0, split),
    address: account.slice(split + 1).toLowerCase(),
    price,
    expiresAt: optional(option.expiresAt, 'expiry', (time) => readTime(time) + aheadMs),
    actions: readArray(option.actions, 'actions'),
    ...readForm(option.collectData ?? sharedForm),
  };
}

type Terms = Pick<Bill, 'merchant' | 'price' | 'expiresAt' | 'status'>;

/** `aheadMs` is how far this computer's clock is ahead of the gateway's. */
export function readOffer(value: unknown, aheadMs = 0): { terms: Terms; options: Option[] } {
  const reply = readObject(value, 'reply');
  const info = readObject(reply.info, 'payment');
  const merchant = readString(readObject(info.merchant, 'merchant').name, 'merchant');
  const listed = readArray(reply.options, 'options').slice(0, MAX_OPTIONS);
  // The reply's own form is for all options, unless they say which of them need one.
  const hasOwnForms = readList(listed, 'options', readObject).some(
    ({ collectData }) => collectData,
  );
  return {
    terms: {
      merchant: claimedName(merchant, MAX_NAME_LENGTH) || inEnglish(say('merchant.unnamed')),
      price: readPrice(info.amount),
      expiresAt: readTime(info.expiresAt),
      status: readStatus(info.status),
    },
    options: listed.map((option) =>
      readOption(option, hasOwnForms ? undefined : reply.collectData, aheadMs),
    ),
  };
}

export const readBuilt = (value: unknown): unknown[] =>
  readArray(readObject(value, 'reply').actions, 'actions');

export interface Report {
  status: Status;
  txId?: string;
  waitMs: number;
}

export function readReport(value: unknown): Report {
  const reply = readObject(value, 'reply');
  const status = readStatus(reply.status);
  const asked = typeof reply.pollInMs === 'number' ? reply.pollInMs : POLL_MS.usual;
  const { txId } = optional(reply.info, 'info', readObject) ?? {};
  return {
    status: isFinal(status) && reply.isFinal === false ? 'processing' : status,
    txId: typeof txId === 'string' ? txId.slice(0, 200) : undefined,
    waitMs: Math.min(Math.max(asked, POLL_MS.least), POLL_MS.most),
  };
}
