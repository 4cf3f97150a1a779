// Finds programs, and installs Debian's packages where that needs no password.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Debian's packages start their services at install, unless this script answers 101. */
const POLICY = '/usr/sbin/policy-rc.d';

export function findProgram(name: string) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

function asRoot(...words: string[]) {
  const [command, ...args] = process.getuid?.() === 0 ? words : ['sudo', '-n', ...words];
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return spawnSync(command, args, { stdio: ['ignore', 'ignore', 'inherit'], env }).status === 0;
}

/** Tells whether it worked. */
export function installDebian(...packages: string[]) {
  if (!findProgram('apt-get')) return false;
  console.log(`Installing ${packages.join(', ')}…`);
  return (
    asRoot('apt-get', '-qq', 'update') &&
    asRoot('apt-get', '-qq', 'install', '-y', '--no-install-recommends', ...packages)
  );
}

/** For packages that each have a service of their own name, which is to run neither now nor at boot. */
export function installWithoutServices(...packages: string[]) {
  if (!findProgram('apt-get')) return;
  const lacksPolicy = !existsSync(POLICY);
  const forbid = `printf '#!/bin/sh\\nexit 101\\n' > ${POLICY} && chmod +x ${POLICY}`;
  if (lacksPolicy && !asRoot('sh', '-c', forbid)) return;
  const isInstalled = installDebian(...packages);
  if (lacksPolicy) asRoot('rm', POLICY);
  if (isInstalled && findProgram('systemctl')) asRoot('systemctl', '-q', 'disable', ...packages);
}
