// WalletConnect Pay links. Only the payment's id is taken: a link never chooses the gateway.
import { refusal } from '../../model/refusal.ts';
import { say } from '../words.ts';

const PAY_HOST = /(^|\.)pay\.walletconnect\.com$/;

/** It goes into the path of a URL. */
export const isPaymentId = (text: string): boolean => /^[\w-]{1,200}$/.test(text);

export function findPaymentId(text: string, isInsidePairing = false): string | undefined {
  if (text.startsWith('pay_') && isPaymentId(text)) return text;
  const whole = /^pay\.walletconnect\.com\//i.test(text) ? `https://${text}` : text;
  if (!URL.canParse(whole)) return undefined;
  const { protocol, hostname, pathname, searchParams } = new URL(whole);

  if (protocol === 'wc:' && !isInsidePairing) {
    const inner = searchParams.get('pay');
    if (inner === null) return undefined;
    const id = findPaymentId(inner, true);
    if (id) return id;
  } else {
    if (!/^https?:$/.test(protocol)) return undefined;
    const id = searchParams.get('pid') ?? pathname.split('/').findLast(Boolean) ?? '';
    const isPayHost = PAY_HOST.test(hostname);
    // A merchant may serve the link from a host of its own. Then the id's form tells.
    if (isPaymentId(id) && (isPayHost || id.startsWith('pay_'))) return id;
    if (!isPayHost) return undefined;
  }
  throw refusal(say('links.damagedPayLink'));
}
