import { refusal } from '../../../model/refusal.ts';
import { say } from '../../../model/words/say.ts';
import type { Answers, Contents } from '../sheet.ts';
import { contentsOf, HeaderSearch, type Line, lineOf } from './table.ts';
import { assertRoomFor, clean } from './text.ts';

const SEPARATORS = [',', ';', '\t', '|'];
/** How far into the file, in characters, the header may be. */
const HEAD = 20_000;

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** RFC 4180, with any line end, and spaces allowed around a quoted cell. */
function* records(text: string, separator: string): Generator<string[]> {
  const opening = / *"/y;
  const plain = new RegExp(`[^${separator}\\r\\n]*`, 'y');
  let cells: string[] = [];
  for (let at = 0; at <= text.length; at++) {
    let quoted = '';
    opening.lastIndex = at;
    if (opening.test(text)) {
      const end = closingQuote(text, opening.lastIndex);
      if (end < 0) {
        const line = text.slice(0, at).split(/\r\n?|\n/).length;
        throw refusal(say('files.openQuote', { line }));
      }
      quoted = text.slice(opening.lastIndex, end).replaceAll('""', '"');
      at = end + 1;
    }
    plain.lastIndex = at;
    const rest = plain.exec(text)?.[0] ?? '';
    // ="007" is how a spreadsheet is told to keep a cell as text.
    cells.push(clean(quoted + rest.replace(/^="([^"]*)"$/, '$1')));
    at += rest.length;
    if (text[at] === separator) continue;
    if (cells.some(Boolean)) yield cells;
    cells = [];
  }
}

/** Line by line, so that nothing in a title above it can hide it. */
function findHeader(text: string): { names: string[]; separator: string; end: number } {
  const search = new HeaderSearch();
  for (const { 0: line, index } of text.slice(0, HEAD).matchAll(/[^\r\n]+/g)) {
    for (const separator of SEPARATORS) {
      const names = search.namesIn(firstRecord(line, separator));
      if (names) return { names, separator, end: index + line.length };
    }
  }
  throw search.failure('files.notPayments');
}

function firstRecord(line: string, separator: string): string[] {
  try {
    return records(line, separator).next().value ?? [];
  } catch {
    // Under the wrong separator, quotation marks need not pair.
    return [];
  }
}

export function readCsv(text: string, answers: Answers): Contents {
  const { names, separator, end } = findHeader(text);
  const width = names.findLastIndex(Boolean) + 1;
  const lines: Line[] = [];
  // Blanked and not cut, so that an error counts lines as an editor does.
  const body = text.slice(0, end).replace(/[^\r\n]/g, '') + text.slice(end);
  for (const cells of records(body, separator)) {
    const line = lineOf(names, cells);
    if (!line) continue;
    if (cells.slice(width).some(Boolean)) {
      line.fault = { field: 'other', text: say('files.fault.extraCells') };
      // Its cells are out of place, and must settle or refuse nothing.
      Object.assign(line, { amount: '', date: '', debtor: '' });
    }
    assertRoomFor(lines.push(line));
  }
  return contentsOf('CSV', lines, answers, separator === ',' ? '.' : undefined);
}
