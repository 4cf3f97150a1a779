import { defineConfig } from 'wxt';
import { licences, notePackages } from './scripts/licences.ts';

const EVERY_SITE = ['http://*/*', 'https://*/*'];
const EVERY_FRAME = { matches: EVERY_SITE, run_at: 'document_start', all_frames: true } as const;

export default defineConfig({
  manifestVersion: 3,
  imports: false,
  vite: () => ({
    plugins: [notePackages()],
    worker: { plugins: () => [notePackages()] },
    oxc: { jsx: { runtime: 'automatic', importSource: 'preact' } },
    build: {
      target: ['chrome123', 'firefox140'],
      modulePreload: { polyfill: false },
      // One other character makes V8 hold a whole script at two bytes each, which slows its start.
      rolldownOptions: { output: { charset: 'ascii' } },
    },
  }),
  zip: {
    // Named one by one, so that no stray file of a working folder is sent to a store.
    includeSources: [
      ...['contracts', 'entrypoints', 'public', 'scripts', 'src'].map((folder) => `${folder}/**`),
      ...['.npmrc', 'LICENSE', 'package.json', 'package-lock.json', 'tsconfig.json'],
      ...['wxt.config.ts', 'docs/release.md'],
    ],
    dotSources: true,
  },
  hooks: {
    'build:publicAssets'(_wxt, files) {
      files.push({ relativeDest: 'LICENSES.txt', contents: licences() });
    },
    // Each file that a screen fetches costs about as much as all its script, so the approval window
    // is built apart and starts from one file. The popup and the tab are one program, and do too.
    'entrypoints:grouped'(_wxt, groups) {
      const isApproval = ({ name }: { name: string }): boolean => name === 'approval';
      const apart = groups.flatMap((group) =>
        Array.isArray(group)
          ? [group.filter(isApproval), group.filter((page) => !isApproval(page))]
          : group,
      );
      groups.splice(0, groups.length, ...apart);
    },
  },
  manifest: ({ browser }) => ({
    name: 'Valise',
    icons: Object.fromEntries([16, 32, 48, 128].map((size) => [size, `icon-${size}.png`])),
    permissions: ['storage', 'unlimitedStorage', 'alarms', 'scripting'],
    host_permissions: EVERY_SITE,
    // Declared by hand: wxt's content-script wrapper would add code and an event to every page.
    content_scripts: [
      { ...EVERY_FRAME, js: ['bridge.js'] },
      { ...EVERY_FRAME, js: ['inpage.js'], world: 'MAIN' },
    ],
    content_security_policy: {
      extension_pages:
        "default-src 'self'; script-src 'self'; connect-src http: https: ws: wss:; img-src 'self' data:; " +
        "object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    },
    ...(browser === 'firefox'
      ? {
          browser_specific_settings: {
            gecko: {
              id: 'wallet@valise',
              strict_min_version: '140.0',
              data_collection_permissions: { required: ['none'] },
            },
          },
        }
      : { minimum_chrome_version: '123', externally_connectable: { ids: [] } }),
  }),
});
