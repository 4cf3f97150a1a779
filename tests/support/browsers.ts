// Finds a browser, or installs Debian's where that needs no password.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export type BrowserKind = 'chrome' | 'firefox';

const BROWSERS = {
  chrome: {
    variable: 'CHROME_PATH',
    debian: 'chromium',
    commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
    places: [
      '/Applications/Chromium.app/Contents/MacOS/Chromium',
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
    product: 'Chrome or Chromium 123 or later',
  },
  firefox: {
    variable: 'FIREFOX_PATH',
    debian: 'firefox-esr',
    commands: ['firefox-esr', 'firefox'],
    places: [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
    product: 'Firefox 140 or later',
  },
};

function onPath(command: string) {
  return (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, command));
}

export function findBrowser(kind: BrowserKind) {
  const { variable, commands, places } = BROWSERS[kind];
  const given = process.env[variable];
  if (given && !existsSync(given))
    throw new Error(`${variable} is ${given}, but there is no such file.`);
  return given || [...commands.flatMap(onPath), ...places].find((path) => existsSync(path));
}

function aptGet(...args: string[]) {
  const [command, ...prefix] = process.getuid?.() === 0 ? ['apt-get'] : ['sudo', '-n', 'apt-get'];
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  return (
    spawnSync(command, [...prefix, '-qq', ...args], { stdio: ['ignore', 'ignore', 'inherit'], env })
      .status === 0
  );
}

export function requireBrowser(kind: BrowserKind) {
  const { debian, product, variable } = BROWSERS[kind];
  if (!findBrowser(kind) && onPath('apt-get').some((path) => existsSync(path))) {
    console.log(`Installing ${debian}…`);
    if (aptGet('update'))
      aptGet('install', '-y', '--no-install-recommends', debian, 'fonts-dejavu-core');
  }
  const path = findBrowser(kind);
  if (path) return path;
  throw new Error(
    `Install ${product} (on Debian: sudo apt-get install ${debian}), or set ${variable} to its executable.`,
  );
}
