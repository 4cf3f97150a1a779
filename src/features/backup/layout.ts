// Where the parts lie in a backup's file, which may be longer than any string can be.

const [QUOTE, OPEN, CLOSE] = [...'"[]'].map((mark) => mark.charCodeAt(0)) as [
  number,
  number,
  number,
];

/** `parts` are base64. The envelope is a JSON object with no list of its own. */
export function joinFile(envelope: string, parts: Blob[]): Blob {
  if (parts.length === 0) return new Blob([envelope]);
  const fields = envelope.slice(0, envelope.lastIndexOf('}')).trimEnd();
  const items = parts.flatMap((part, at) => [at > 0 ? ',' : '', '\n    "', part, '"']);
  return new Blob([fields, ',\n  "parts": [', ...items, '\n  ]\n}\n']);
}

/** The envelope is the file with its one list emptied, wherever an editor has put that. */
export function splitFile(file: Uint8Array): { envelope: Uint8Array[]; parts: Uint8Array[] } {
  const start = file.indexOf(OPEN) + 1;
  const end = start > 0 ? file.indexOf(CLOSE, start) : -1;
  // A file that is cut short inside the list leaves an envelope that is cut short.
  if (end < 0) return { envelope: [start > 0 ? file.subarray(0, start) : file], parts: [] };
  const list = file.subarray(start, end);
  const parts: Uint8Array[] = [];
  for (let from = list.indexOf(QUOTE) + 1; from > 0; ) {
    const to = list.indexOf(QUOTE, from);
    if (to < 0) break;
    parts.push(list.subarray(from, to));
    from = list.indexOf(QUOTE, to + 1) + 1;
  }
  return { envelope: [file.subarray(0, start), file.subarray(end)], parts };
}
