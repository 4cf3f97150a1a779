// From a file's bytes to its text, and from a field's text to its value.
import { decodeText } from '../../../model/decode-text.ts';
import { refusal } from '../../../model/refusal.ts';
import { MAX_PAYMENTS, MAX_TEXT } from '../sheet.ts';

function decodes(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** Editors save a file anew and leave its declaration, which so counts only where UTF-8 fails. */
export function decodeFile(bytes: Uint8Array): string {
  const [first = 0, second] = bytes;
  const isUtf16 = first === 0 || second === 0 || (first >= 0xfe && (second ?? 0) >= 0xfe);
  if (isUtf16 || decodes(bytes, 'utf-8') !== undefined) return decodeText(bytes);
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  if (head.startsWith('\xef\xbb\xbf'))
    throw refusal('This file is marked as UTF-8, but is not. Export it again.');
  const declared = /<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(head)?.[1];
  const text = decodes(bytes, declared ?? 'windows-1252');
  if (text === undefined)
    throw refusal(`This file cannot be read as ${declared}. Save it as UTF-8.`);
  return decodeText(new TextEncoder().encode(text));
}

/** Text that is too long stays too long, so that it is never taken for a shorter value. */
export function clean(text = ''): string {
  const value = text.trim().normalize('NFC');
  return value.length > MAX_TEXT ? `${value.slice(0, MAX_TEXT)}…` : value;
}

export function assertRoomFor(count: number): void {
  if (count > MAX_PAYMENTS)
    throw refusal('This file has more than 50,000 payments. Split it into smaller ones.');
}
