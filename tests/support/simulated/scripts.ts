// The extension's scripts, each bundled from the source as one function of its globals.
import { readFileSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { KEPT, kept } from './kept.ts';

const STYLE = /^\0(.+\.css)(\?inline)?\.js$/;

/** As with vite, a style sheet joins the page when the first script that imports it runs. */
function styleModule(id: string) {
  const [, path, isInline] = STYLE.exec(id);
  const text = JSON.stringify(readFileSync(path, 'utf8'));
  if (isInline) return `export default ${text};`;
  return `document.head.appendChild(document.createElement('style')).append(${text});`;
}

/** What vite and wxt do for the real build. */
const asBuilt = (entry: string) => ({
  name: 'as-built',
  resolveId: {
    filter: { id: /^main$|^webextension-polyfill$|\.css(\?inline)?$/ },
    handler: (id: string, importer: string) =>
      id.includes('.css') ? `\0${resolve(importer, '..', id)}.js` : `\0${id}`,
  },
  load: {
    filter: { id: [/^\0(main|webextension-polyfill)$/, STYLE] },
    handler: (id: string) =>
      ({
        '\0main': `import * as entry from ${JSON.stringify(entry)}; ({ ...entry }).default?.main();`,
        '\0webextension-polyfill': 'export default chrome;',
      })[id] ?? styleModule(id),
  },
  transform: {
    filter: { code: 'import.meta.url' },
    handler: (code: string, id: string) =>
      code.replaceAll('import.meta.url', JSON.stringify(pathToFileURL(id))),
  },
});

async function bundle(entry: string) {
  const { build } = await import('rolldown');
  const { importGlobPlugin } = await import('rolldown/experimental');
  const { output } = await build({
    input: 'main',
    platform: 'browser',
    logLevel: 'silent',
    write: false,
    plugins: [asBuilt(entry), importGlobPlugin({ root: process.cwd() })],
    transform: { define: { 'import.meta.env': '{}' } },
    output: { format: 'iife', codeSplitting: false, strict: true },
  });
  return output[0].code;
}

async function compile(entry: string) {
  const name = `${relative('.', entry).replace(/\W/g, '-')}.js`;
  const filename = `${KEPT}/${name}`;
  const code = await kept(name, () => bundle(entry));
  const byNames = new Map();
  return (globals: object) => {
    const names = Object.keys(globals);
    if (!byNames.has(`${names}`))
      byNames.set(`${names}`, compileFunction(code, names, { filename }));
    byNames.get(`${names}`)(...Object.values(globals));
  };
}

const scripts = new Map();

/** Gives a function that runs the entry file afresh, with the given globals in place of Node's. */
export function loadScript(path: string): Promise<(globals: object) => void> {
  const entry = resolve(path);
  if (!scripts.has(entry)) scripts.set(entry, compile(entry));
  return scripts.get(entry);
}
