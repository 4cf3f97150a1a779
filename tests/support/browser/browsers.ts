// Finds a browser, or installs Debian's where that needs no password.
import { existsSync } from 'node:fs';
import { findProgram, installDebian } from '../system/debian.ts';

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

export function findBrowser(kind: BrowserKind) {
  const { variable, commands, places } = BROWSERS[kind];
  const given = process.env[variable];
  if (given && !existsSync(given))
    throw new Error(`${variable} is ${given}, but there is no such file.`);
  return (
    given || commands.map(findProgram).find(Boolean) || places.find((path) => existsSync(path))
  );
}

export function requireBrowser(kind: BrowserKind) {
  const { debian, product, variable } = BROWSERS[kind];
  if (!findBrowser(kind)) installDebian(debian, 'fonts-dejavu-core');
  const path = findBrowser(kind);
  if (path) return path;
  throw new Error(
    `Install ${product} (on Debian: sudo apt-get install ${debian}), or set ${variable} to its executable.`,
  );
}
