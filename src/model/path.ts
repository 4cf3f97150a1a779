// A template is a BIP-32 path with `i` where the account's number goes: m/44'/60'/0'/0/i.
import { refusal } from './refusal.ts';
import { say } from './words/say.ts';

const MOST_STEPS = 10;
const HARDENED = 2 ** 31;

export const USUAL_COIN_TYPE = 60;

/** The same phrase gives other EVM accounts under each SLIP-44 coin type. */
export const KNOWN_COIN_TYPES = [60, 550, 486, 206] as const;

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
    throw refusal(say('path.badStep', { step: wrong.slice(0, 24) }));
  }
  const places = steps.filter((step) => step.startsWith('i')).length;
  if (places > 1) throw refusal(say('path.twoPlaces'));
  if (places === 0) steps.push('i');
  if (steps.length > MOST_STEPS) throw refusal(say('path.tooLong', { most: MOST_STEPS }));
  return ['m', ...steps.map((step) => step.replace(/^0+(?=\d)/, ''))].join('/');
}
