// Controls, direction overrides, and characters that draw nothing.
const HIDDEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Default_Ignorable_Code_Point}\u2800]/gu;

const PICTURE = String.raw`\p{Extended_Pictographic}`;
/** Of the scripts whose spelling needs joiners. Between digits or Latin letters one only hides. */
const JOINING = String.raw`(?=[\p{L}\p{M}])[${[
  'Arab',
  'Syrc',
  'Deva',
  'Beng',
  'Guru',
  'Gujr',
  'Orya',
  'Taml',
  'Telu',
  'Knda',
  'Mlym',
  'Sinh',
]
  .map((script) => String.raw`\p{scx=${script}}`)
  .join('')}]`;
/** Matches at a character that only shapes its neighbours: in an emoji, or inside a Persian word. */
const SHAPING = new RegExp(
  [
    String.raw`(?<=${PICTURE})\ufe0f|(?<=[\d#*])\ufe0f\u20e3`,
    String.raw`(?<=[${PICTURE}\p{Emoji_Modifier}]\ufe0f?)\u200d${PICTURE}`,
    String.raw`(?<=${JOINING})[\u200c\u200d]${JOINING}`,
  ].join('|'),
  'uy',
);

/** Writes out each character that could hide or reorder text, as ⟨U+202E⟩. */
export function visible(text: string, { multiline = false } = {}): string {
  return text.replace(HIDDEN, (character: string, at: number) => {
    const isLayout = character === '\n' || character === '\t' || text.startsWith('\r\n', at);
    if (multiline && isLayout) return character;
    SHAPING.lastIndex = at;
    if (SHAPING.test(text)) return character;
    const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    return `⟨U+${code}⟩`;
  });
}

/** For hostile text inside a sentence or beside a figure. It is no longer than this when drawn. */
export function brief(text: string, length: number): string {
  const drawn = visible(text.slice(0, length + 1));
  return drawn.length > length ? `${drawn.slice(0, length).toWellFormed()}…` : drawn;
}
