function encodingOf([first, second]: Uint8Array): string {
  // With no byte-order mark, UTF-16 shows by the zero half of its first character.
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}

/**
 * A JSON file's text, however an editor saved it. Byte-order marks go, and so does the padding
 * that some editors and copies leave at the end.
 */
export function decodeText(bytes: Uint8Array): string {
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
  let end = text.length;
  while (end > 0 && '\0\x1a \t\r\n'.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end).trim();
}
