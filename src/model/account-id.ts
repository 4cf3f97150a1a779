// How a payment file names a creditor that has no address: an IBAN, a domestic number, a proxy.
import { compactIban } from './iban.ts';

export const looksLikeIban = (text: string): boolean =>
  /^[A-Z]{2}\d\d[A-Z\d]{11,30}$/.test(compactIban(text));

/** As it is stored and compared. Outside an IBAN a hyphen counts: 19-123 is not 191-23. */
export function compactAccountId(text: string): string {
  return looksLikeIban(text) ? compactIban(text) : text.replace(/[\s\p{Cf},]/gu, '').toUpperCase();
}

export const atBank = (account: string, bank?: string): string =>
  bank ? `${bank}/${account}` : account;

/** ISO 20022 has a word for a field that must be filled and has no value. */
export const isGiven = (text: string): boolean => !/^(NOTPROVIDED)?$/i.test(text);

/** Meant as an address, though it may be a damaged one. */
export const isAddressLike = (text: string): boolean => /^(0x|xdc|lat1|atp1)/i.test(text);
