// What the built extensions hold.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import webExt from 'web-ext';
import { dependencies } from '../../package.json';

/** What the runtime dependencies, and wxt's wrapper of the worker, bring with them. */
const INDIRECT = [
  '@adraffy/ens-normalize',
  '@wxt-dev/browser',
  'micro-packed',
  'ox',
  'wxt',
  'xmlchars',
];
const FORBIDDEN = {
  'code made from text': /\b(eval|Function)\s*\(|\bimportScripts\b/,
  "Node's globals": /\bBuffer\.(from|alloc)|\bprocess\.(env|nextTick|version)|\brequire\(/,
  'a stand-in for a Node module': /__vite-browser-external|browser_external/,
};

describe.each(['chrome', 'firefox'])('the build for %s', (browser) => {
  const folder = `.output/${browser}-mv3`;
  const read = (file) => readFileSync(`${folder}/${file}`, 'utf8');

  test('bundles the runtime dependencies, and no other package', () => {
    const bundled = [...read('LICENSES.txt').matchAll(/^## (\S+) \d/gm)].map(([, name]) => name);
    const direct = Object.entries(dependencies).map(
      ([name, version]) => /^npm:(.+)@/.exec(version)?.[1] ?? name,
    );
    expect(bundled.sort()).toEqual([...direct, ...INDIRECT].sort());
  });

  test.each(Object.entries(FORBIDDEN))('has no %s', (_what, pattern) => {
    const scripts = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.js'));
    expect(scripts).toContain('background.js');
    expect(scripts.filter((file) => pattern.test(read(file)))).toEqual([]);
  });

  test('has a worker that loads no other file, as a service worker cannot', () => {
    expect(/\bimport\(/.test(read('background.js'))).toBe(false);
  });

  test('asks for the documented permissions, and opens no file to pages', () => {
    const manifest = JSON.parse(read('manifest.json'));
    expect(manifest.permissions).toEqual(['storage', 'unlimitedStorage', 'alarms', 'scripting']);
    expect(manifest.web_accessible_resources).toBeUndefined();
    expect(manifest.content_security_policy.extension_pages).toContain("script-src 'self';");
  });
});

test("Mozilla's linter finds no error, and no warning but those that the docs explain", async () => {
  const { errors, warnings } = await webExt.cmd.lint(
    { sourceDir: '.output/firefox-mv3', output: 'none' },
    { shouldExitProgram: false },
  );
  expect(errors).toEqual([]);
  expect(warnings.map(({ code }) => code).sort()).toEqual([
    'KEY_FIREFOX_ANDROID_UNSUPPORTED_BY_MIN_VERSION',
    'UNSAFE_VAR_ASSIGNMENT',
    'UNSAFE_VAR_ASSIGNMENT',
  ]);
});
