// 0.1.0 took every file that is not Unicode for Windows-1252, and paid under the ids that gave.
import { CODE_PAGES, type CodePage, WESTERN } from './code-pages.ts';
import { clean, isAscii } from './text.ts';

let encoders: Map<string, number[]>[] | undefined;

const range = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, at) => from + at);

/** The platform encodes only UTF-8, so a page's table is got by decoding all that it has. */
function encoderOf({ encoding, isMultibyte }: CodePage): Map<string, number[]> {
  const trails = isMultibyte ? range(0x40, 0xfe) : [];
  const sequences = range(0x80, 0xff).flatMap((lead) => [
    [lead],
    ...trails.map((trail) => [lead, trail]),
  ]);
  const decoder = new TextDecoder(encoding);
  const table = new Map<string, number[]>();
  for (const bytes of sequences) {
    const character = decoder.decode(Uint8Array.from(bytes));
    if (!table.has(character)) table.set(character, bytes);
  }
  return table;
}

const western = new TextDecoder(WESTERN);

/** The id as it is misread from each encoding that can hold it. */
export function garbledForms(id: string): string[] {
  encoders ??= CODE_PAGES.map(encoderOf);
  const saved = encoders.flatMap((table) => {
    const bytes = [...id].flatMap((one) =>
      isAscii(one) ? one.charCodeAt(0) : (table.get(one) ?? -1),
    );
    return bytes.includes(-1) ? [] : [Uint8Array.from(bytes)];
  });
  const forms = [...saved, new TextEncoder().encode(id)].map((one) => clean(western.decode(one)));
  return [...new Set(forms)].filter((form) => form && form !== id);
}
