// What is made from the source is kept for as long as every file that could bear on it stays the same.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, globSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';

export const KEPT = '.output/simulated';
const SOURCES = [
  '{entrypoints,src}/**/*.*',
  'tests/support/{simulated/*,screens/prepared}.ts',
  'package-lock.json',
];

const digest = createHash('sha256');
for (const path of globSync(SOURCES).sort()) digest.update(`${path}\0`).update(readFileSync(path));
const STAMP = `\n// ${digest.digest('hex')}`;

export async function kept(name: string, make: () => Promise<string>) {
  const path = `${KEPT}/${name}`;
  const found = existsSync(path) ? readFileSync(path, 'utf8') : '';
  if (found.endsWith(STAMP)) return found.slice(0, -STAMP.length);
  const text = await make();
  // Test files run side by side, and none may read half of it.
  const draft = `${KEPT}/${randomUUID()}`;
  mkdirSync(KEPT, { recursive: true });
  writeFileSync(draft, text + STAMP);
  renameSync(draft, path);
  return text;
}
