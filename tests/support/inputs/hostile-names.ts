// Names that try to take over a screen, and a check that they have not.
import type { Page } from 'puppeteer-core';
import { laidOut } from '../screens/screens.ts';

export const HOSTILE_NAMES = {
  long: 'W'.repeat(5000),
  hidden: `Bank${'\u202e\n'.repeat(500)}`,
  stacked: `Z${'\u030d'.repeat(500)}algo`,
  wide: '\ufdfd\u2e3b\u{1242b}'.repeat(100),
};

/** Those of the selectors whose element is off the screen or covered, at its top or its bottom. */
export async function outOfView(page: Page, selectors: string[]) {
  return (await laidOut(page)).evaluate(
    (all) =>
      all.filter((selector) => {
        const element = document.querySelector(selector);
        const { left, top, right, bottom } = element.getBoundingClientRect();
        const isSeen = (y) => element.contains(document.elementFromPoint((left + right) / 2, y));
        return left < 0 || right > innerWidth || !isSeen(top + 2) || !isSeen(bottom - 2);
      }),
    selectors,
  );
}
