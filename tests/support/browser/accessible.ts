// Looks at a screen in both themes.
import axeCore from 'axe-core';
import type { Page } from 'puppeteer-core';
import { expect } from 'vitest';
import { drawn, laidOut } from '../screens/screens.ts';

export const POPUP = { width: 360, height: 600 };

/** The themes differ in their colours alone. */
const RULES = {
  light: { rules: { 'target-size': { enabled: true } } },
  dark: { runOnly: ['color-contrast', 'link-in-text-block'] },
};

/** Calls back once in each theme. */
export async function inBothThemes(page: Page, each: (theme: string) => Promise<unknown>) {
  await page.bringToFront();
  for (const value of ['dark', 'light']) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    await each(value);
  }
}

/** Runs axe-core, with WCAG 2.2's target size. With SHOTS set, keeps pictures in that folder. */
export async function expectAccessible(screen: Page, name: string, viewport = POPUP) {
  await screen.setViewport(viewport);
  await drawn(screen);
  const page = await laidOut(screen);
  if (await page.evaluate(() => !window.axe)) await page.evaluate(axeCore.source);
  await inBothThemes(page, async (theme) => {
    const { passes, violations } = await page.evaluate(async (options) => {
      const found = await axe.run({ preload: false, resultTypes: ['violations'], ...options });
      const violations = found.violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      return { passes: found.passes.length, violations };
    }, RULES[theme]);
    if (process.env.SHOTS)
      await page.screenshot({ path: `${process.env.SHOTS}/${name}-${theme}.png` });
    expect(passes).toBeGreaterThan(0);
    expect.soft(violations, `${name}, ${theme}`).toEqual([]);
  });
}
