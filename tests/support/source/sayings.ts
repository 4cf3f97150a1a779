// How the source names the catalogue's keys, and what it gives for their holes.
import { type Tree, walk } from './tree.ts';

/** Keys that no file names, whole or as a template such as `activity.${status}`. */
export function unusedKeys(keys: string[], tree: Tree): string[] {
  const named = new Set<string>();
  const templates: RegExp[] = [];
  for (const [path, text] of Object.entries(tree)) {
    walk(path, text, (node) => {
      if (node.type === 'Literal') named.add(`${node.value}`);
      if (node.type === 'Property') named.add(node.key.name);
      if (!/Template\w*Literal(Type)?$/.test(node.type)) return;
      const pieces = node.quasis.map(({ value }) => value.cooked);
      if (/^\w+\.[\w.]*$/.test(pieces[0]) && /^[\w.]*$/.test(pieces.join('')))
        templates.push(
          new RegExp(`^${pieces.map((piece) => piece.replaceAll('.', '\\.')).join('(.+)')}$`),
        );
    });
  }
  // What fills a template's gaps must be somewhere in the source too.
  const isMade = (rest: string): boolean =>
    named.has(rest) ||
    [...rest].some((_, at) => named.has(rest.slice(0, at)) && named.has(rest.slice(at)));
  const fits = (key: string) => (template: RegExp) => {
    const gaps = template.exec(key)?.slice(1);
    return gaps && isMade(gaps.join(''));
  };
  return keys.filter((key) => !named.has(key) && !templates.some(fits(key)));
}

const choicesOf = (node) =>
  node?.type === 'ConditionalExpression'
    ? [node.consequent, node.alternate].flatMap(choicesOf)
    : [node?.value];

/**
 * Calls that name a key and leave one of its holes empty, or fill one that it lacks. Arguments that
 * are not written out in the call are left to the compiler.
 */
export function wrongArguments(catalogue: Record<string, string>, tree: Tree): string[] {
  const wrong: string[] = [];
  for (const [path, text] of Object.entries(tree)) {
    walk(path, text, ({ type, callee, arguments: [named, args] = [] }) => {
      const name = callee?.name ?? callee?.object?.name;
      if (type !== 'CallExpression' || !['t', 'say'].includes(name)) return;
      if (args && (!args.properties || args.properties.some(({ key }) => !key))) return;
      const given = args?.properties.map(({ key }) => key.name) ?? [];
      const keys = choicesOf(named).filter((key) => Object.hasOwn(catalogue, key));
      if (keys.length === 0) return;
      const holes = keys.flatMap((key) => catalogue[key].match(/(?<=\{)\w+/g) ?? []);
      for (const hole of new Set(holes).difference(new Set(given)))
        wrong.push(`${path}: ${keys} lacks ${hole}`);
      for (const extra of new Set(given).difference(new Set(holes)))
        wrong.push(`${path}: ${keys} has no use for ${extra}`);
    });
  }
  return wrong;
}
