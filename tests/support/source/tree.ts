// The source as data, for the tests that hold its structure.
import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseAst } from 'rolldown/parseAst';

/** Each file's text, by its path from the project's root. */
export type Tree = Record<string, string>;

export function readTree(): Tree {
  const paths = globSync('{src,entrypoints}/**/*.{ts,tsx}').map((path) =>
    path.replaceAll('\\', '/'),
  );
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(path, 'utf8')]));
}

/** Calls `visit` with each node of a file's syntax, and the nodes around it, innermost first. */
export function walk(path: string, text: string, visit): void {
  function enter(node, around) {
    if (typeof node !== 'object' || node === null) return;
    if (node.type) visit(node, around);
    const inside = node.type ? [node, ...around] : around;
    for (const child of Object.values(node)) enter(child, inside);
  }
  enter(parseAst(text, { lang: path.endsWith('x') ? 'tsx' : 'ts' }, path), []);
}

export interface Arrow {
  from: string;
  /** A path from the root, or a package. Absent if the name is worked out at run time. */
  to: string | undefined;
  isTypeOnly: boolean;
}

const isImportMeta = (node) => node?.object?.type === 'MetaProperty';

/** The node that names another module, and whether the compiler erases the mention. */
function mentionIn(node) {
  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
      // `import { type T }` still loads the module: only `import type` is erased.
      return node.source && [node.source, (node.importKind ?? node.exportKind) === 'type'];
    case 'ImportExpression':
      return [node.source, false];
    case 'TSImportType':
      return [node.source, true];
    case 'TSModuleDeclaration':
      return node.id.type === 'Literal' && [node.id, true];
    // A Web Worker's script, and Vite's `import.meta.glob`.
    case 'NewExpression':
      return isImportMeta(node.arguments[1]) && [node.arguments[0], false];
    case 'CallExpression':
      return isImportMeta(node.callee) && [node.arguments[0], false];
    default:
      return undefined;
  }
}

export function arrowsOf(tree: Tree): Arrow[] {
  const arrows: Arrow[] = [];
  const paths = Object.keys(tree);
  for (const [from, text] of Object.entries(tree)) {
    walk(from, text, (node) => {
      const [source, isTypeOnly] = mentionIn(node) || [];
      if (!source) return;
      const name = source.value?.replace(/\?.*/, '');
      const to = name?.startsWith('.') ? posix.join(posix.dirname(from), name) : name;
      const targets = to?.includes('*')
        ? paths.filter((path) => posix.matchesGlob(path, to))
        : [to];
      arrows.push(...targets.map((to) => ({ from, to, isTypeOnly })));
    });
  }
  return arrows;
}
