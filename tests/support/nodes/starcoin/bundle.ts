// The official SDK as a script for a page, with the Node built-ins that a dApp's bundler gives it.
import { createRequire } from 'node:module';
import { build } from 'vite';
import { SDK_PATH } from './sdk.ts';

const require = createRequire(import.meta.url);

/** The SDK's dependencies load these, and call them only for work that a provider never does. */
const emptyBuiltIns = {
  name: 'empty-built-ins',
  enforce: 'pre',
  resolveId: (id: string) =>
    ['assert', 'crypto', 'events', 'util'].includes(id) ? '\0empty' : null,
  load: (id: string) => (id === '\0empty' ? 'module.exports = {};' : null),
};

/** The script sets `window.sdk`. */
export async function bundleSdk(): Promise<string> {
  const buffer = require.resolve('buffer/');
  const [{ output }] = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    plugins: [emptyBuiltIns],
    define: { global: 'globalThis' },
    resolve: { alias: { buffer, stream: 'readable-stream' } },
    build: {
      write: false,
      minify: false,
      lib: { entry: SDK_PATH, name: 'sdk', formats: ['iife'] },
      rolldownOptions: {
        output: { extend: true },
        transform: {
          inject: { Buffer: [buffer, 'Buffer'], process: require.resolve('process/browser.js') },
        },
      },
    },
  });
  return output[0].code;
}
