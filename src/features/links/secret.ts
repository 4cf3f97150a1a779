import { wordlist } from '@scure/bip39/wordlists/english';

const SHORTEST_PHRASE = 12;

/** Made on use: the last one takes milliseconds, which each wake-up of the worker would pay. */
const secretForms = (): RegExp[] => [
  /[0-9a-f]{64}/i,
  // WIF and NEP-2 keys, and extended keys.
  /\b([5-9KLQc][1-9A-HJ-NP-Za-km-z]{50,57}|([a-z]prv|dgpv)\w{100,})\b/,
  /PRIVATE KEY|"ciphertext"/,
  // SeedQR has four digits a word. Its compact form is bytes, which do not decode as text.
  /^\d{48}(\d{12}){0,4}$|\ufffd/,
  // A phrase in another language's word list.
  /^([\p{Ll}\p{Lo}\p{M}]+\s+){11}(([\p{Ll}\p{Lo}\p{M}]+\s+){3}){0,4}[\p{Ll}\p{Lo}\p{M}]+$/u,
];

/** Errs towards yes: a transaction's hash looks like a key, and one word may be misspelt. */
export function looksSecret(text: string): boolean {
  if (secretForms().some((form) => form.test(text.trim()))) return true;
  const words =
    text
      .toLowerCase()
      .replaceAll('%20', ' ')
      .match(/[a-z]+/g) ?? [];
  const known = words.map((word) => wordlist.includes(word));
  return known.some(
    (_, at) => known.slice(at, at + SHORTEST_PHRASE).filter(Boolean).length >= SHORTEST_PHRASE - 1,
  );
}
