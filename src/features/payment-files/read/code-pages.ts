// The encodings that spreadsheets and older systems write, and what a word looks like in each.

export interface CodePage {
  encoding: string;
  /** As a program's Save dialog has it. */
  name: string;
  /** Whether a word, read in this page, is one that somebody would write. `bytes` are its own. */
  fits(word: string, bytes: string): boolean;
  isMultibyte?: boolean;
  /** The languages in whose browsers it is no rarity. Absent: it is common. */
  rareOutside?: string[];
}

export const WESTERN = 'windows-1252';

const PUNCTUATION = /[\s§°ºª«»–—‘’“”„…®©™№´]|[€£¥](?!\p{L})/gu;
/** A sign between two letters, or a capital after a small one. */
const ODD_INSIDE = /[a-z][§°«»“”„…®©™№][a-z]|\p{Ll}(?![A-Z])\p{Lu}|(?![a-z])\p{Ll}(?<!ß)\p{Lu}/u;

const beyondAscii = (word: string): string[] =>
  word.replace(PUNCTUATION, '').match(/\P{ASCII}/gu) ?? [];

/** `alphabets` has the accented letters of each language, with a space between languages. */
function latin(alphabets: string): CodePage['fits'] {
  const each = alphabets.split(' ').map((small) => small + small.toUpperCase());
  return (word) => {
    const letters = beyondAscii(word);
    return (
      each.some((alphabet) => letters.every((letter) => alphabet.includes(letter))) &&
      (letters.length < 2 || /[a-z]/i.test(word)) &&
      !ODD_INSIDE.test(word)
    );
  };
}

function script(letter: RegExp): CodePage['fits'] {
  return (word) =>
    beyondAscii(word).every((one) => letter.test(one)) &&
    !/[a-z]\P{ASCII}|\P{ASCII}[a-z]/iu.test(word.replace(PUNCTUATION, ' ')) &&
    !ODD_INSIDE.test(word);
}

/** `common` matches the bytes of one character of the page's first, everyday level. */
function eastAsian(common: RegExp): Pick<CodePage, 'fits' | 'isMultibyte'> {
  // An accented letter takes the byte after it along, and so makes one character in a Latin word.
  const lone = /[a-z]\P{ASCII}(?!\P{ASCII})|(?<!\P{ASCII})\P{ASCII}[a-z]/iu;
  const fits: CodePage['fits'] = (word, bytes) =>
    !/[\x80-\xff]/.test(bytes.replace(common, '')) && !lone.test(word);
  return { fits, isMultibyte: true };
}

const westernLetters = latin(
  'äöüßé àâæçéèêëîïôœùûüÿ áéíñóúü áâãàçéêíóôõú àèéìòùóíïç æøåé åäöé áðéíóúýþæö',
);
// In the West ë follows a vowel and è comes before none. The same bytes are ė and č further east.
const western: CodePage['fits'] = (word, bytes) =>
  westernLetters(word, bytes) && !/[^aeiou]ë|è[aeiou]/i.test(word);
const central = latin('ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű čćđšž ăâîşţ äöüß');
const baltic = latin('ąčęėįšųūž āčēģīķļņšūž äöõüšž');
const cyrillic = script(/[а-яёіїєґўђјљњћџ]/i);

export const CODE_PAGES: CodePage[] = [
  { encoding: WESTERN, name: 'Windows-1252', fits: western },
  { encoding: 'gb18030', name: 'GBK', ...eastAsian(/[\xa1-\xa3\xb0-\xd7][\xa1-\xfe]/g) },
  { encoding: 'big5', name: 'Big5', ...eastAsian(/[\xa1-\xc5][\x40-\xfe]|\xc6[\x40-\x7e]/g) },
  { encoding: 'shift_jis', name: 'Shift_JIS', ...eastAsian(/[\x81-\x98][\x40-\xfc]|[\xa6-\xdf]/g) },
  { encoding: 'euc-kr', name: 'EUC-KR', ...eastAsian(/[\xa1-\xa3\xb0-\xc8][\xa1-\xfe]/g) },
  { encoding: 'windows-1250', name: 'Windows-1250', fits: central },
  { encoding: 'windows-1251', name: 'Windows-1251', fits: cyrillic },
  { encoding: 'windows-1253', name: 'Windows-1253', fits: script(/\p{sc=Greek}/u) },
  { encoding: 'windows-1254', name: 'Windows-1254', fits: latin('çğıİöşüâîû') },
  { encoding: 'windows-1255', name: 'Windows-1255', fits: script(/[\u05d0-\u05f4]/) },
  { encoding: 'windows-1256', name: 'Windows-1256', fits: script(/[،\u0621-\u06d2]/) },
  { encoding: 'windows-874', name: 'Windows-874', fits: script(/[\u0e01-\u0e4e]/) },
  { encoding: 'windows-1257', name: 'Windows-1257', fits: baltic, rareOutside: ['lt', 'lv', 'et'] },
  {
    ...{ encoding: 'windows-1258', name: 'Windows-1258', rareOutside: ['vi'] },
    fits: latin('àáâăèéêíóôơùúưđ\u0300\u0301\u0303\u0309\u0323'),
  },
  { encoding: 'macintosh', name: 'Mac Roman', fits: western, rareOutside: [] },
  { encoding: 'ibm866', name: 'DOS 866', fits: cyrillic, rareOutside: [] },
  { encoding: 'koi8-r', name: 'KOI8-R', fits: cyrillic, rareOutside: [] },
  {
    ...{ encoding: 'euc-jp', name: 'EUC-JP', rareOutside: [] },
    ...eastAsian(/[\xa1-\xa5\xb0-\xcf][\xa1-\xfe]/g),
  },
];

export function decodes(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
