// Controls, direction overrides, and characters that draw nothing.
const HIDDEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u2800]/gu;
const EMOJI_STYLE = '\ufe0f';

/** Writes out each character that could hide or reorder text, as ⟨U+202E⟩. */
export function visible(text: string, { multiline = false } = {}): string {
  return text.replace(HIDDEN, (character: string, at: number) => {
    const isLayout = character === '\n' || character === '\t' || text.startsWith('\r\n', at);
    if (multiline && isLayout) return character;
    if (
      character === EMOJI_STYLE &&
      /\p{Extended_Pictographic}$/u.test(text.slice(Math.max(0, at - 2), at))
    ) {
      return character;
    }
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `⟨U+${code}⟩`;
  });
}

/** For hostile text inside a sentence or beside a figure. It is no longer than this when drawn. */
export function brief(text: string, length: number): string {
  const drawn = visible(text.slice(0, length + 1));
  return drawn.length > length ? `${drawn.slice(0, length).toWellFormed()}…` : drawn;
}
