/** As it is stored and compared: capitals, with no spaces. */
export const compactIban = (text: string): string =>
  text.replace(/[\s\p{Cf}-]/gu, '').toUpperCase();

/** ISO 13616: a country, two check digits, and the whole is 1 modulo 97. */
export function isIban(compact: string): boolean {
  if (!/^[A-Z]{2}\d\d[A-Z\d]{11,30}$/.test(compact)) return false;
  const moved = compact.slice(4) + compact.slice(0, 4);
  return BigInt(moved.replace(/[A-Z]/g, (letter) => `${Number.parseInt(letter, 36)}`)) % 97n === 1n;
}
