// Runs in a Web Worker of the tab. Nothing under read/ is in the background worker.
import { refusal } from '../../../model/refusal.ts';
import { type Answers, MAX_FILE_BYTES, type Sheet } from '../sheet.ts';
import { readCsv } from './csv.ts';
import { clean, decodeFile } from './text.ts';
import { readXml } from './xml.ts';

/** The content tells the format, and the name does not. */
export async function readPaymentFile(file: File, answers: Answers = {}): Promise<Sheet> {
  if (file.size > MAX_FILE_BYTES)
    throw refusal('This file is over 50 MB. Split it into smaller ones.');
  const bytes = await file.arrayBuffer().catch(() => {
    throw refusal('The file could not be read. Choose it again.');
  });
  const text = decodeFile(new Uint8Array(bytes));
  if (!text) throw refusal('This file is empty. Choose another.');
  if (text.startsWith('PK\x03\x04'))
    throw refusal('This is a workbook or an archive. Save the payments as CSV, or unpack it.');
  const read = (text.startsWith('<') ? readXml : readCsv)(text, answers);
  if (read.instructions.length === 0) throw refusal('This file has no payments. Choose another.');
  return { fileName: clean(file.name), ...read };
}
