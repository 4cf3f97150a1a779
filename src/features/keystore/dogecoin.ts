import type { KeyFormats } from './key-format.ts';
import { readWif, writeWif } from './wif.ts';

const versionOf = (isTest: boolean | undefined): number => (isTest ? 0xf1 : 0x9e);

export const keyFormats: KeyFormats = {
  read(text) {
    for (const isTest of [false, true]) {
      const privateKey = readWif(text, versionOf(isTest));
      if (privateKey) return { privateKey, isTest };
    }
    return undefined;
  },
  write: (key, { isTest }) => writeWif(key, versionOf(isTest)),
};
