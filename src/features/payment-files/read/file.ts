// Runs in a Web Worker of the tab. Nothing under read/ is in the background worker.
import { refusal } from '../../../model/refusal.ts';
import { say } from '../../../model/words/say.ts';
import { type Answers, type Contents, MAX_FILE_BYTES, type Sheet } from '../sheet.ts';
import { readCsv } from './csv.ts';
import { decodeFile } from './encoding.ts';
import { garbledForms } from './garbled.ts';
import { clean, isAscii, question } from './text.ts';
import { readWorkbook } from './xlsx.ts';
import { readXml } from './xml.ts';

function readText(bytes: Uint8Array, answers: Answers): Contents {
  const { text, guess } = decodeFile(bytes, answers.encoding);
  if (!text) throw refusal(say('files.empty'));
  const read = (text.startsWith('<') ? readXml : readCsv)(text, answers);
  if (!guess) return read;
  const { name, choices, others, isInDoubt } = guess;
  // A name may be put right afterwards. An id or an account decides who is paid, and how often.
  if (isInDoubt && !read.instructions.every(({ id, creditor }) => isAscii(id + creditor)))
    throw question(say('files.whichEncoding'), choices);
  const offer = { text: say('files.readAs', { name }), choices: others };
  return { ...read, offers: [offer, ...(read.offers ?? [])] };
}

async function readContents(bytes: Uint8Array<ArrayBuffer>, answers: Answers): Promise<Contents> {
  const start = String.fromCharCode(...bytes.subarray(0, 4));
  if (start === '\xd0\xcf\x11\xe0') throw refusal(say('files.oldWorkbook'));
  return start === 'PK\x03\x04' ? readWorkbook(bytes, answers) : readText(bytes, answers);
}

/** The content tells the format, and the name does not. */
export async function readPaymentFile(file: File, answers: Answers = {}): Promise<Sheet> {
  if (file.size > MAX_FILE_BYTES) throw refusal(say('files.tooLarge'));
  const bytes = await file.arrayBuffer().catch(() => {
    throw refusal(say('files.unreadable'));
  });
  const read = await readContents(new Uint8Array(bytes), answers);
  if (read.instructions.length === 0) throw refusal(say('files.noPayments'));
  for (const one of read.instructions.filter(({ id }) => !isAscii(id)))
    Object.assign(one, { isIdUnsure: true, garbledIds: garbledForms(one.id) });
  return { fileName: clean(file.name), ...read };
}
