// From a file's bytes to its text. A file that is not Unicode is judged by how its words read.
import { decodeText } from '../../../model/decode-text.ts';
import { refusal } from '../../../model/refusal.ts';
import { say } from '../../../model/words/say.ts';
import type { Question } from '../sheet.ts';
import { CODE_PAGES, type CodePage, decodes, WESTERN } from './code-pages.ts';
import { question } from './text.ts';

const SAMPLE = { words: 500, bytes: 200, shown: 3, shownLength: 24 };
/** Of the words that read well: the least share to go on without asking, and the least lead. */
const SURE = { share: 0.75, lead: 0.2, leadInWords: 2 };

interface Reading {
  page: CodePage;
  words: string[];
  share: number;
}

interface Decoded {
  text: string;
  /** For a file that does not say how it is encoded. */
  guess?: {
    name: string;
    /** Every way to read it, the likeliest first, and those of them that were not taken. */
    choices: Question['choices'];
    others: Question['choices'];
    /** Another is about as likely. */
    isInDoubt: boolean;
  };
}

/** The words with a byte beyond ASCII. No byte below 0x40 is half of a two-byte character. */
function sampleOf(bytes: Uint8Array): Map<string, Uint8Array> {
  const words = new Map<string, Uint8Array>();
  let [start, isForeign] = [0, false];
  for (let at = 0; at <= bytes.length && words.size < SAMPLE.words; at++) {
    const byte = bytes[at] ?? 0;
    isForeign ||= byte >= 0x80;
    if (byte >= 0x40) continue;
    if (isForeign) {
      const word = bytes.subarray(start, Math.min(at, start + SAMPLE.bytes));
      words.set(String.fromCharCode(...word), word);
    }
    [start, isForeign] = [at + 1, false];
  }
  return words;
}

/** The likeliest first. Pages that give the same words count once. */
function readingsOf(bytes: Uint8Array): Reading[] {
  const sample = [...sampleOf(bytes)];
  const all = CODE_PAGES.filter(({ encoding }) => decodes(bytes, encoding)).map((page) => {
    const decoder = new TextDecoder(page.encoding);
    const words = sample.map(([, word]) => decoder.decode(word));
    const fitting = sample.filter(([raw], at) => page.fits(words[at] ?? '', raw));
    return { page, words, share: fitting.length / sample.length };
  });
  all.sort((a, b) => b.share - a.share);
  return [...Map.groupBy(all, ({ words }) => words.join()).values()].flatMap(([one]) => one ?? []);
}

function choicesOf(readings: Reading[]): Question['choices'] {
  const spellings = (at: number): number => new Set(readings.map(({ words }) => words[at])).size;
  const places = [...(readings[0]?.words.keys() ?? [])];
  const telling = places.sort((a, b) => spellings(b) - spellings(a)).slice(0, SAMPLE.shown);
  return readings.map(({ page: { name, encoding }, words }) => {
    const shown = telling.map((at) => words[at]?.slice(0, SAMPLE.shownLength) ?? '');
    return { label: say('files.encodingChoice', { words: shown, name }), answer: { encoding } };
  });
}

const isUsual = ({ page: { rareOutside } }: Reading): boolean =>
  rareOutside?.some((language) => navigator.language.startsWith(language)) ?? true;

/** Western text is the commonest by far, so it alone is taken while another reads as well. */
function likeliest([best, ...rest]: Reading[]): [Reading, isInDoubt: boolean] | undefined {
  if (!best || best.share < SURE.share) return undefined;
  // Turkish and Lithuanian have everyday letters where Icelandic has these.
  const isWestern = best.page.encoding === WESTERN && !/[ðþý]/i.test(best.words.join());
  const lead = Math.max(SURE.lead, SURE.leadInWords / best.words.length);
  const isInDoubt = rest.some(
    (one) => one.share > Math.max(0, best.share - lead) && (!isWestern || isUsual(one)),
  );
  return isWestern || !isInDoubt ? [best, isInDoubt] : undefined;
}

/** Other encodings make a sound UTF-8 sequence only here and there. */
function refuseBrokenUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  const broken = text.length - text.replaceAll('\ufffd', '').length;
  const sound = text.replace(/[\p{ASCII}\ufffd]+/gu, '').length;
  if (sound < 4 * broken) return;
  const line = text.slice(0, text.indexOf('\ufffd')).split(/\r\n?|\n/).length;
  throw refusal(say('files.mixedEncodings', { line }));
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  const text = decodes(bytes, encoding);
  if (text === undefined) throw refusal(say('files.notInEncoding', { encoding }));
  return decodeText(new TextEncoder().encode(text));
}

/** Editors save a file anew and leave its declaration, which so counts only where UTF-8 fails. */
export function decodeFile(bytes: Uint8Array, answer?: string): Decoded {
  const [first = 0, second] = bytes;
  const isUtf16 = first === 0 || second === 0 || (first >= 0xfe && (second ?? 0) >= 0xfe);
  if (isUtf16 || decodes(bytes, 'utf-8') !== undefined) return { text: decodeText(bytes) };
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  if (head.startsWith('\xef\xbb\xbf')) throw refusal(say('files.notUtf8'));
  const declared = /<\?xml[^>]*encoding\s*=\s*["'](?!utf)([\w-]+)/i.exec(head)?.[1];
  if (declared) return { text: decodeAs(bytes, declared) };

  refuseBrokenUtf8(bytes);
  const readings = readingsOf(bytes);
  const answered = readings.find(({ page }) => page.encoding === answer);
  const choices = choicesOf(readings);
  const [chosen, isInDoubt = false] = answered ? [answered] : (likeliest(readings) ?? []);
  if (!chosen) throw question(say('files.whichEncoding'), choices);
  const { name, encoding } = chosen.page;
  const others = choices.filter((choice) => choice.answer.encoding !== encoding);
  return { text: decodeAs(bytes, encoding), guess: { name, choices, others, isInDoubt } };
}
