import { requireBrowser } from './browsers.ts';

/** Once, before test files run side by side and would each try to install. */
export function setup() {
  requireBrowser('chrome');
  requireBrowser('firefox');
}
