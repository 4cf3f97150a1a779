import { invalid } from './errors.ts';
import { readLabel } from './fields.ts';

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/.test(hostname);
}

/** A URL that the wallet may call or link to: `https:`, or `http:` on loopback. */
export function readUrl(value: unknown, field: string): string {
  const text = readLabel(value, field, 2000);
  if (!URL.canParse(text)) throw invalid(field, 'it is not a URL');
  const url = new URL(text);
  if (url.protocol !== 'https:' && !(url.protocol === 'http:' && isLoopback(url.hostname))) {
    throw invalid(field, 'it must be https:, or http: on this computer');
  }
  // In https://trusted.example@other.example the first name only misleads.
  if (url.username || url.password) throw invalid(field, 'it must hold no user name or password');
  return url.href;
}
