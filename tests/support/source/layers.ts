// The rules of who may import whom. Each gives its breaches, as `from -> to`.
import type { Arrow } from './tree.ts';

/** Lowest first. */
export const LAYERS =
  'model platform page keys chains state pipeline dialects features worker ui'.split(' ');

/** What a screen may run of `keys/`. None of it reads or opens the vault. */
const KEYS_FOR_SCREENS = ['src/keys/phrase.ts'];

const shown = (arrows): string[] =>
  [
    ...new Set<string>(arrows.map(({ from, to }) => `${from} -> ${to}`.replaceAll('src/', ''))),
  ].sort();

const layerOf = (path) => LAYERS.findIndex((layer) => path?.startsWith(`src/${layer}/`));
const folderOf = (path) => path.split('/').slice(0, 3).join('/');
const familyOf = (path) => /^src\/chains\/(?!shared\/)([^/]+)\//.exec(path)?.[1];

function reached(starts, arrows): Set<string> {
  const next = Map.groupBy(arrows, ({ from }) => from);
  const seen = new Set<string>(starts);
  for (const one of seen) for (const { to } of next.get(one) ?? []) seen.add(to);
  return seen;
}

/** An import that cannot be followed, or a folder that is no layer, would slip past every rule. */
function upward(arrows: Arrow[]) {
  return shown(
    arrows.filter(({ from, to }) => {
      if (!from.startsWith('src/')) return false;
      if (!to || layerOf(from) < 0 || /^(\/|~|@\/|@@\/|entrypoints\/|tests\/)/.test(to))
        return true;
      return to.startsWith('src/') && (layerOf(to) < 0 || layerOf(to) > layerOf(from));
    }),
  );
}

/** Among the folders of one layer. A file that lies directly in a layer counts as a folder. */
function circles(arrows: Arrow[]) {
  const between = arrows
    .filter(({ from, to }) => layerOf(from) >= 0 && layerOf(from) === layerOf(to))
    .map(({ from, to }) => ({ from: folderOf(from), to: folderOf(to) }))
    .filter(({ from, to }) => from !== to);
  return shown(between.filter(({ from, to }) => reached([to], between).has(from)));
}

const isScreen = (path) => /^(src\/ui\/|entrypoints\/[^/]+\/)/.test(path);

/** The imports that a screen, or a Web Worker of one, runs. `follows` says which to go on through. */
function runByScreens(arrows: Arrow[], follows = (_arrow) => true) {
  const running = arrows.filter(({ isTypeOnly }) => !isTypeOnly);
  const files = reached(running.map(({ from }) => from).filter(isScreen), running.filter(follows));
  return running.filter(({ from }) => files.has(from));
}

function isBarredToScreens({ to = '' }: Arrow) {
  if (to.startsWith('src/keys/')) return !KEYS_FOR_SCREENS.includes(to);
  return /^src\/(worker\/|dialects\/|pipeline\/(router|signers)\/|chains\/[^/]+\/(index|family)\.ts)/.test(
    to,
  );
}

/** A screen runs nothing that opens the vault or signs, and no whole family. It calls the worker. */
function screens(arrows: Arrow[]) {
  const run = runByScreens(arrows, (arrow) => !isBarredToScreens(arrow));
  return shown(run.filter(isBarredToScreens));
}

/** Code that a screen runs must not load a whole family, so these light files are open to it. */
const LIGHT = /^src\/chains\/[^/]+\/(address|networks|known-tokens)\.ts$/;

function pastEntries(arrows: Arrow[]) {
  const light = new Set(runByScreens(arrows).filter(({ to }) => LIGHT.test(to ?? '')));
  return shown(
    arrows.filter((arrow) => {
      const family = familyOf(arrow.to);
      if (!family || family === familyOf(arrow.from)) return false;
      return arrow.to !== `src/chains/${family}/index.ts` && !light.has(arrow);
    }),
  );
}

/** They run in every frame of every site: they run only their own layer, and know the model's types. */
function pageScripts(arrows: Arrow[]) {
  return shown(
    arrows.filter(({ from, to = '', isTypeOnly }) => {
      if (to.startsWith('src/page/')) return false;
      if (from.startsWith('src/page/')) return !isTypeOnly || /^src\/(?!model\/)/.test(to);
      const isEntry = /^entrypoints\/(?!background\.ts)[^/]+$/.test(from);
      return isEntry && to !== 'wxt/utils/define-unlisted-script';
    }),
  );
}

export const RULES = { upward, circles, pastEntries, screens, pageScripts };
