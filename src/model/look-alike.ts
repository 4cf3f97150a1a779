// Names that read the same to a person.

/** Each Latin letter, then what passes for it in either case: digits, Cyrillic, Greek and signs. */
const LOOKS_LIKE =
  'aаαɑ bвьβ cсϲ dԁ eеε gɡ hнһ jј kкκ l1iіıιӏ mмμ nпη o0оο pрρ qԛ s5ѕ tтτ₮ uυս vνѵ wԝѡω xхχ yуү zζ';

/** The same for texts that look the same. Accents, marks and punctuation count for nothing. */
export function skeleton(text: string): string {
  const groups = LOOKS_LIKE.split(' ');
  return [...text.normalize('NFKD').toLowerCase()]
    .map((character) => groups.find((group) => group.includes(character))?.[0] ?? character)
    .join('')
    .replace(/[^\p{L}\p{N}]|\p{Default_Ignorable_Code_Point}/gu, '')
    .replaceAll('rn', 'm')
    .replaceAll('vv', 'w');
}
