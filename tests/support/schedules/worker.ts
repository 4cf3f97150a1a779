// Bundles the source into a function that makes a fresh worker, with none of the last one's memory.
import { createHash } from 'node:crypto';
import { relative } from 'node:path';
import { compileFunction } from 'node:vm';
import { build } from 'rolldown';
import { importGlobPlugin } from 'rolldown/experimental';
import { IDBKeyRange } from './memory-idb.ts';

/** Keys, their real signatures and the badge would take most of the time, and decide nothing here. */
const STAND_INS = {
  'src/pipeline/signers/sign.ts': `
    import { familyById } from '../../chains/registry.ts';
    import { getNetwork } from '../../state/networks.ts';
    import { TryAgainError } from './signer.ts';
    export const answerSignable = undefined;
    export async function signPrepared({ networkId }, unsigned) {
      const family = familyById((await getNetwork(networkId)).family);
      const signatures = await device.sign(family.toSign(unsigned), family.curve);
      if (!signatures) throw new TryAgainError('The device is locked.');
      return device.note(family.assemble(unsigned, signatures));
    }`,
  'src/keys/vault/box.ts': "export const openBox = async () => ({ seal: async () => 'sealed' });",
  'src/pipeline/badge.ts': 'export async function refreshBadge() {}',
  'src/platform/changes.ts': 'export function announceChange() {}',
};
const OWN_PACKAGES = ['idb', 'webextension-polyfill'];
const GLOBALS = ['setTimeout', 'performance', 'Date', 'fetch', 'console', 'device'];

/** An edit is a file, a text that is in it, and what to put in its place. */
export type Edit = [path: string, text: string, replacement: string];

async function bundle(edits: Edit[]) {
  const undone = new Set(edits);
  function transform(code: string, id: string) {
    const path = relative('.', id).replaceAll('\\', '/');
    for (const edit of edits.filter(([file]) => `src/${file}` === path)) {
      if (code.includes(edit[1])) undone.delete(edit);
      code = code.replaceAll(edit[1], edit[2]);
    }
    return STAND_INS[path] ?? code;
  }
  const { output } = await build({
    input: 'tests/support/schedules/entry.ts',
    // Libraries hold no state of ours, so all workers share them.
    external: /^[@a-z][^:]*$(?<!\.ts)/,
    treeshake: { moduleSideEffects: false },
    logLevel: 'silent',
    write: false,
    plugins: [{ name: 'edits', transform }, importGlobPlugin({ root: process.cwd() })],
    output: { format: 'cjs', codeSplitting: false, strict: true },
  });
  for (const [path, text] of undone) throw new Error(`${path} no longer has: ${text}`);
  return output[0];
}

/** As a real one, it is the same for the same message. */
export function fakeSignature(message: Uint8Array, curve: string) {
  const bytes = createHash('sha512').update(message).digest();
  [bytes[0], bytes[32]] = [1, 1];
  return Uint8Array.from(curve === 'secp256k1' ? [...bytes, 0] : bytes);
}

export async function loadWorker(edits: Edit[] = []) {
  const { code, imports } = await bundle(edits);
  const packages = {};
  for (const name of imports.filter((one) => !OWN_PACKAGES.includes(one)))
    packages[name] = { ...(await import(/* @vite-ignore */ name)) };
  const run = compileFunction(code, [
    'exports',
    'require',
    'IDBKeyRange',
    'AbortSignal',
    ...GLOBALS,
  ]);

  return ({ idb, browser, randomBytes, ...globals }) => {
    const own = {
      idb,
      'webextension-polyfill': browser,
      '@noble/hashes/utils': { ...packages['@noble/hashes/utils'], randomBytes },
    };
    const exports = {};
    const require = (name: string) => own[name] ?? packages[name];
    const signals = { timeout: (ms: number) => ({ ms }) };
    run(exports, require, IDBKeyRange, signals, ...GLOBALS.map((name) => globals[name]));
    return exports;
  };
}
