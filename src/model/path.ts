// A template is a BIP-32 path with `i` where the account's number goes: m/44'/60'/0'/0/i.
import { refusal } from './refusal.ts';

const MOST_STEPS = 10;
const HARDENED = 2 ** 31;

/** The same phrase gives other EVM accounts under each SLIP-44 coin type. */
export const KNOWN_COIN_TYPES = [
  { coinType: 60, label: 'MetaMask, XDCPay, Samurai and most others' },
  { coinType: 550, label: 'XDC web wallet (coin type 550)' },
  { coinType: 486, label: 'ATON (coin type 486)' },
  { coinType: 206, label: 'ATON for Android before March 2020 (206)' },
];

export const templateOf = (coinType: number): string => `m/44'/${coinType}'/0'/0/i`;

export const fillTemplate = (template: string, index: number): string =>
  template.replace('i', `${index}`);

/** Reads a path as people write it. With no `i`, the accounts are the children of that path. */
export function readTemplate(text: string): string {
  const steps = text
    .toLowerCase()
    .replace(/\s/g, '')
    .replace(/[h’‘′`]/g, "'")
    .replace(/^m\/|\/$/g, '')
    .split('/');
  const wrong = steps.find(
    (step) => !/^(\d{1,10}|i)'?$/.test(step) || Number.parseInt(step, 10) >= HARDENED,
  );
  if (wrong !== undefined) {
    throw refusal(
      `“${wrong.slice(0, 24)}” is not a step of a path. Write one such as m/44'/60'/i'/0/0.`,
    );
  }
  const places = steps.filter((step) => step.startsWith('i')).length;
  if (places > 1) throw refusal("Write i once, where the account's number goes.");
  if (places === 0) steps.push('i');
  if (steps.length > MOST_STEPS) throw refusal(`A path has at most ${MOST_STEPS} steps.`);
  return ['m', ...steps.map((step) => step.replace(/^0+(?=\d)/, ''))].join('/');
}
