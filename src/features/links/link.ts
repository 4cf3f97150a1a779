// What a scanned or pasted text is. Every entry asks here, so that all agree. It calls nothing.

import { findPaymentId } from './pay.ts';
import { MAX_LINK_LENGTH } from './size.ts';
import { readCoinRequest, readEthereumRequest, type TransferRequest } from './transfer.ts';

export type Link =
  | { kind: 'pay'; id: string }
  /** It holds a key. The WalletConnect client reads the rest. */
  | { kind: 'pairing'; uri: string }
  | ({ kind: 'transfer' } & TransferRequest)
  /** Only its shape is known. The network's family judges it. */
  | { kind: 'address'; recipient: string }
  | { kind: 'text' };

/** Hex of 16 or 20 bytes, bech32, or base58. None is as long as a key. */
const ADDRESS =
  /^(?:(?:0x|xdc)(?:[0-9a-f]{8})?[0-9a-f]{32}|[a-z]{2,4}1[02-9ac-hj-np-z]{38,58}|[1-9a-z]{33,35})$/i;

/** Chat programs and documents put zero-width marks around what is copied from them. */
export const trimmed = (typed: string): string => typed.replace(/^[\s\p{Cf}]+|[\s\p{Cf}]+$/gu, '');

/** A site's "open in wallet" link carries the pairing link as its `uri`. */
export function unwrapped(text: string): string {
  if (/^wc:/i.test(text) || !URL.canParse(text)) return text;
  const inner = new URL(text).searchParams.get('uri') ?? '';
  return /^wc:/i.test(inner) ? inner : text;
}

/** Throws a sentence for the person if the text is a link of a known kind, but a broken one. */
export function readLink(typed: string): Link {
  if (typed.length > MAX_LINK_LENGTH) return { kind: 'text' };
  const text = unwrapped(trimmed(typed));
  // First: a payment link may come inside a `wc:` link.
  const id = findPaymentId(text);
  if (id) return { kind: 'pay', id };
  if (/^wc:/i.test(text)) return { kind: 'pairing', uri: text };
  if (ADDRESS.test(text)) return { kind: 'address', recipient: text };

  const [, scheme = '', target = '', query = ''] =
    /^([a-z]{3,16}):(?:\/\/)?([^?]*)\??(.*)$/is.exec(text) ?? [];
  const family = scheme.toLowerCase();
  if (family === 'ethereum') return { kind: 'transfer', ...readEthereumRequest(target, query) };
  if (ADDRESS.test(target)) return { kind: 'transfer', ...readCoinRequest(family, target, query) };
  return { kind: 'text' };
}
