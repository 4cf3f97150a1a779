// The source and the catalogue, held against each other.
import { h } from 'preact';
import { describe, expect, test } from 'vitest';
import { fromErrorData } from '../../src/model/errors.ts';
import { errorText, speaking } from '../../src/ui/words.ts';
import { unusedKeys, wrongArguments } from '../support/source/sayings.ts';
import { sentencesIn, spelledErrorsIn } from '../support/source/sentences.ts';
import { arrowsOf, readTree } from '../support/source/tree.ts';

const FOLDER = 'src/model/words/en/';
const ENTRIES = Object.entries(
  import.meta.glob('../../src/model/words/en/**/*.ts', { eager: true }),
)
  .filter(([path]) => !/\/en\/(catalogue|errors|features)\.ts$/.test(path))
  .flatMap(([, part]) => Object.values(part).flatMap(Object.entries));
const CATALOGUE = Object.fromEntries(ENTRIES);

/** Text in screens that only looks like a sentence. */
const NOT_FOR_PEOPLE = {
  // Programs find the columns of an export by these names.
  'src/ui/screens/history/csv.ts': /^[A-Z][a-z]+( id| symbol)?$/,
  'src/ui/screens/payments/report-csv.ts': /^id name creditor /,
  // What is compared to see whether a run has changed.
  'src/ui/screens/payments/use-ledger.ts': /^runs 0$/,
  // Two class names.
  'src/ui/screens/approval/review.tsx': /^block group$/,
};

const textsIn = (path, source) => sentencesIn(path, source).map(({ text }) => text);

describe('the source', () => {
  const all = readTree();
  const tree = Object.fromEntries(Object.entries(all).filter(([path]) => !path.startsWith(FOLDER)));
  const found = (where: RegExp, find) =>
    Object.entries(tree)
      .filter(([path]) => where.test(path))
      .flatMap(([path, source]) =>
        find(path, source)
          .filter((text) => !NOT_FOR_PEOPLE[path]?.test(text))
          .map((text) => `${path}: ${text}`),
      );

  test('has each key in one part, and only holes of a known kind', () => {
    const keys = ENTRIES.map(([key]) => key);
    expect(keys.length).toBeGreaterThan(1000);
    expect(keys.filter((key, at) => keys.indexOf(key) !== at)).toEqual([]);
    const hole = /\{\w+(, (amount|time|list|plural, [^{}]*\|[^{}]*))?\}/g;
    expect(ENTRIES.filter(([, text]) => /[{}]/.test(text.replace(hole, '')))).toEqual([]);
  });

  test('uses every key', () => {
    // `act()` makes each `wants.` from the `act.` of the same name.
    const keys = Object.keys(CATALOGUE).map((key) => key.replace(/^wants\./, 'act.'));
    expect(unusedKeys(keys, tree)).toEqual([]);
  });

  test('fills every hole, and no other', () => {
    expect(wrongArguments(CATALOGUE, tree)).toEqual([]);
  });

  test('spells out no sentence in a screen', () => {
    expect(found(/^(src\/ui|entrypoints)\//, textsIn)).toEqual([]);
  });

  test('spells out no error that a screen may show', () => {
    const layers = /^src\/(model|platform|keys|state|features|worker)\//;
    expect(found(layers, spelledErrorsIn)).toEqual([]);
  });

  describe('loads', () => {
    const imports = Map.groupBy(
      arrowsOf(all).filter(({ isTypeOnly }) => !isTypeOnly),
      ({ from }) => from,
    );
    function partsOf(entry: string): string[] {
      const files = new Set([entry]);
      for (const file of files) for (const { to } of imports.get(file) ?? []) files.add(to);
      return [...files].flatMap((file) => file.split(FOLDER).slice(1)).sort();
    }

    test('in the worker only the words of errors, and those that a backup may hold', () => {
      const parts = partsOf('entrypoints/background.ts');
      expect(parts).toContain('features.ts');
      expect(parts.filter((part) => !/^(errors|features|records)\b/.test(part))).toEqual([]);
    });

    test("in the approval window no feature's words, and no other screen's", () => {
      const parts = partsOf('entrypoints/approval/main.tsx');
      expect(parts.filter((part) => /^(screens|features)\//.test(part))).toEqual([
        'screens/approval.ts',
        'screens/scan.ts',
        'screens/shared.ts',
      ]);
    });
  });
});

describe('on made-up source', () => {
  test.each([
    '<p>done</p>',
    '<a aria-label="back" />',
    '<Submit busyLabel={isNew ? "adding" : t("a.b")} />',
    '<p>{isOn && "on"}</p>',
    'const label = "Try again"',
    'const rows = { "Last push": at }',
    `show(\`\${count} more\`)`,
    'field("iban", "IBAN (optional)")',
  ])('%s is a sentence', (source) => {
    expect(textsIn('a.tsx', source)).toHaveLength(1);
  });

  test.each([
    '<p class="panel empty" data-testid="none">{t("home.none")} · {count}</p>',
    'call("editAccount", { kind: "speed-up" })',
    'throw new Error("No root element.")',
  ])('%s is none', (source) => {
    expect(textsIn('a.tsx', source)).toEqual([]);
  });

  test("an error's text is found, and the name of its field is not", () => {
    const source = `invalid('token id', isLong ? 'too long' : say('a.b'));
      new CodedError(1, 'No such thing.'); save({ problem: 'It broke.', seal: 'relay key' });`;
    expect(spelledErrorsIn('a.ts', source)).toEqual(['too long', 'No such thing.', 'It broke.']);
  });

  test('a key is unused unless it is named, or a template can make it', () => {
    const tree = { 'a.ts': `t('a.one'); t(\`b.\${state}\`); let state: 'open' | 'shut';` };
    const keys = ['a.one', 'a.two', 'b.open', 'b.ajar'];
    expect(unusedKeys(keys, tree)).toEqual(['a.two', 'b.ajar']);
  });

  test('a missing and an unused argument are found', () => {
    const catalogue = { 'a.b': '{who} has {count, plural, # key|# keys}' };
    const tree = {
      'a.ts': "t('a.b', { who, count }); say('a.b'); t.rich('a.b', { who, count, x });",
    };
    expect(wrongArguments(catalogue, tree)).toEqual([
      'a.ts: a.b lacks who',
      'a.ts: a.b lacks count',
      'a.ts: a.b has no use for x',
    ]);
  });
});

test("an element goes in its hole, and a stranger's text cannot pass for one", () => {
  const t = speaking({ 'test.link': '{name} has {count, plural, # key|# keys} at {link}.' });
  const link = h('a', null);
  const pieces = t.rich('test.link', { name: '{link}', count: 2, link });
  expect(pieces.filter(Boolean)).toEqual(['{link}', ' has 2 keys at ', link, '.']);
});

test.each([
  { key: 'not.loaded' },
  { key: 'error.invalid', args: { field: 'name', problem: { key: 'not.loaded' } } },
])('a window that lacks the words of an error shows its English: $key', (words) => {
  expect(errorText(fromErrorData({ code: 1, message: 'As it came.', words }))).toBe('As it came.');
});
