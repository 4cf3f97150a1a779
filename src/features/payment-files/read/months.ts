// The months' names, from the browser's own calendars.

const LANGUAGES =
  'en de fr es pt it nl sv da nb fi pl cs sk sl hr hu ro tr el ru uk bg et lv lt ca id ms'.split(
    ' ',
  );
const STYLES = (['long', 'short'] as const).flatMap((month): Intl.DateTimeFormatOptions[] => [
  { month },
  // Beside a day, Slavic and Baltic names take another ending.
  { month, day: 'numeric' },
]);

/** From 1, by language. */
type Meanings = Map<string, number>;
let byName: Map<string, Meanings> | undefined;

const bare = (name: string): string =>
  name
    .toLowerCase()
    .normalize('NFD')
    .replace(/^d(?:e |’)|\P{L}/gu, '');

function namesIn(language: string, style: Intl.DateTimeFormatOptions): string[] {
  const format = new Intl.DateTimeFormat(language, style);
  return Array.from({ length: 12 }, (_, month) => {
    const parts = format.formatToParts(new Date(2000, month, 15));
    return bare(parts.find(({ type }) => type === 'month')?.value ?? '');
  });
}

function listNames(): Map<string, Meanings> {
  // Windows shortens März in a way of its own.
  const names = new Map([['mrz', new Map([['de', 3]])]]);
  for (const language of Intl.DateTimeFormat.supportedLocalesOf(LANGUAGES)) {
    for (const style of STYLES) {
      for (const [at, name] of namesIn(language, style).entries())
        names.set(name, (names.get(name) ?? new Map()).set(language, at + 1));
    }
  }
  return names;
}

const ENGLISH = namesIn('en', { month: 'long' });

/** There may be two: listopad is October in Croatia, and November in Poland. */
export function monthsNamed(name: string): Meanings {
  const english = ENGLISH.findIndex((known) => known.startsWith(name.toLowerCase()));
  if (english >= 0) return new Map([['en', english + 1]]);
  byName ??= listNames();
  return byName.get(bare(name)) ?? new Map();
}
