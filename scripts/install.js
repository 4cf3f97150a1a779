// Installs the dependencies if they are missing or out of date. Plain JavaScript with no imports
// from them, as it runs on the system's Node before anything is there.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.installed-from';
const wanted = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

function npm(...args) {
  const { status } = spawnSync('npm', args, {
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== wanted) {
  // No package runs code at install, but for the one that fetches the Node that the scripts use.
  npm('ci', '--include=dev', '--ignore-scripts', '--loglevel=error');
  npm('rebuild', 'node');
  writeFileSync(STAMP, wanted);
}
