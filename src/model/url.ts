import { invalid } from './errors.ts';
import { readLabel } from './fields.ts';
import type { ErrorText } from './words/say.ts';
import { say } from './words/say.ts';

export function isLoopback(hostname: string): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/.test(hostname);
}

/** A URL that the wallet may call or link to: `https:`, or `http:` on loopback. */
export function readUrl(value: unknown, field: ErrorText): string {
  const text = readLabel(value, field, 2000);
  if (!URL.canParse(text)) throw invalid(field, say('read.url'));
  const url = new URL(text);
  if (url.protocol !== 'https:' && !(url.protocol === 'http:' && isLoopback(url.hostname))) {
    throw invalid(field, say('read.secureUrl'));
  }
  // In https://trusted.example@other.example the first name only misleads.
  if (url.username || url.password) throw invalid(field, say('read.urlCredentials'));
  return url.href;
}
