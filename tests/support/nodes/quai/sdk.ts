import { fileURLToPath } from 'node:url';
import { build } from 'vite';

/** Quai's SDK as a script that sets `window.quais`. Its own bundles leave out a dependency. */
export async function bundleQuais() {
  const entry = fileURLToPath(import.meta.resolve('quais'));
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'silent',
    publicDir: false,
    build: {
      write: false,
      minify: false,
      lib: { entry, name: 'quais', formats: ['iife'] },
      rolldownOptions: { output: { extend: true } },
    },
  });
  return output[0].code;
}
