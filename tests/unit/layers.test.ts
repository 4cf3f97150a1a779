import { readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { LAYERS, RULES } from '../support/source/layers.ts';
import { arrowsOf, readTree } from '../support/source/tree.ts';

describe('the source', () => {
  const arrows = arrowsOf(readTree());

  test('is made of the layers and nothing else', () => {
    expect(
      readdirSync('src')
        .filter((name) => name[0] !== '.')
        .sort(),
    ).toEqual(LAYERS.toSorted());
    expect(arrows.length).toBeGreaterThan(1000);
  });

  test.each(Object.keys(RULES))('keeps the rule: %s', (rule) => {
    expect(RULES[rule](arrows)).toEqual([]);
  });
});

describe('on a made-up tree', () => {
  const uses = (...names) => names.map((name) => `import '${name}';`).join('\n');

  test.each([
    "import { a } from '../ui/b.ts';",
    "import type { A } from '../ui/b.ts';",
    "import '../ui/b.ts';",
    "export * from '../ui/b.ts';",
    "export type { A } from '../ui/b.ts';",
    "const load = () => import('../ui/b.ts');",
    "type A = import('../ui/b.ts').A;",
    "declare module '../ui/b.ts' { interface A {} }",
    "new Worker(new URL('../ui/b.ts', import.meta.url));",
    "import.meta.glob('../*/b.ts');",
    "import B from '../ui/b.ts?worker';",
  ])('%s points up from a lower layer only', (text) => {
    const upward = (path) => RULES.upward(arrowsOf({ [path]: text, 'src/ui/b.ts': '' }));
    expect(upward('src/state/a.ts')).toEqual(['state/a.ts -> ui/b.ts']);
    expect(upward('src/ui/a.ts')).toEqual([]);
  });

  test.each([
    ['src/ui/a.ts', 'import(name);'],
    ['src/ui/a.ts', "import.meta.glob(['./*.ts']);"],
    ['src/ui/a.ts', uses('../misc/b.ts')],
    ['src/misc/a.ts', uses('../ui/b.ts')],
    ['src/model/a.ts', uses('@/src/ui/b.ts')],
    ['src/ui/a.ts', uses('../../entrypoints/background.ts')],
  ])('%s cannot get round the layers with %s', (path, text) => {
    expect(RULES.upward(arrowsOf({ [path]: text }))).toHaveLength(1);
  });

  test('folders make a circle though no files do, and through types', () => {
    const tree = {
      'src/features/a/1.ts': uses('../b/1.ts', './2.ts', '../d/1.ts'),
      'src/features/b/2.ts': uses('../c.ts'),
    };
    expect(RULES.circles(arrowsOf(tree))).toEqual([]);
    tree['src/features/c.ts'] = "import type { A } from './a/2.ts';";
    expect(RULES.circles(arrowsOf(tree))).toEqual([
      'features/a -> features/b',
      'features/b -> features/c.ts',
      'features/c.ts -> features/a',
    ]);
  });

  test('a family is reached through its entry, or through its addresses on behalf of a screen', () => {
    const tree = {
      'src/chains/x/a.ts': uses('./b.ts', '../shared/c.ts', '../y/index.ts', '../y/b.ts'),
      'src/state/a.ts': uses('../chains/x/address.ts', '../chains/x/deep/index.ts'),
      'src/state/b.ts': uses('../chains/x/address.ts'),
      'src/ui/a.ts': uses('../state/b.ts'),
    };
    expect(RULES.pastEntries(arrowsOf(tree))).toEqual([
      'chains/x/a.ts -> chains/y/b.ts',
      'state/a.ts -> chains/x/address.ts',
      'state/a.ts -> chains/x/deep/index.ts',
    ]);
  });

  test('a screen runs no vault, family or worker, however far away, but may know their types', () => {
    const tree = {
      'entrypoints/wallet/main.tsx': uses('../../src/worker/calls.ts'),
      'src/ui/a.tsx': `import type { A } from '../state/b.ts'; import('../state/a.ts');`,
      'src/ui/b.ts': "import { type A } from '../chains/x/index.ts';",
      'src/state/a.ts': uses('../keys/vault/vault.ts'),
      'src/state/b.ts': uses('../keys/vault/vault.ts'),
    };
    expect(RULES.screens(arrowsOf(tree))).toEqual([
      'entrypoints/wallet/main.tsx -> worker/calls.ts',
      'state/a.ts -> keys/vault/vault.ts',
      'ui/b.ts -> chains/x/index.ts',
    ]);
  });

  test("a page script has its own layer and the model's types", () => {
    const tree = {
      'entrypoints/background.ts': uses('../src/worker/a.ts'),
      'entrypoints/inpage.ts': uses('../src/page/a.ts', '../src/model/a.ts'),
      'src/page/a.ts': `${uses('./b.ts', 'viem')} import type { A } from '../model/a.ts';`,
      'src/page/b.ts': `${uses('../model/a.ts')} import type { A } from '../platform/a.ts';`,
    };
    expect(RULES.pageScripts(arrowsOf(tree))).toEqual([
      'entrypoints/inpage.ts -> model/a.ts',
      'page/a.ts -> viem',
      'page/b.ts -> model/a.ts',
      'page/b.ts -> platform/a.ts',
    ]);
  });
});
