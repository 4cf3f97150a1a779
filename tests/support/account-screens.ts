// Files in and out of the wallet's screens, and a check of each screen's accessibility.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type { Page } from 'puppeteer-core';
import { expect } from 'vitest';
import { byId, dataOf, fill, press, shown, textOf } from './screens.ts';
import { until } from './until.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** Goes to a route, and waits until a new screen has taken the old one's place. */
export async function go(page: Page, route: string) {
  await page.bringToFront();
  await page.evaluate((hash) => {
    if (location.hash !== hash) document.querySelector('main')?.setAttribute('data-old', '');
    location.hash = hash;
  }, route);
  await until(route, () => page.evaluate(() => !!document.querySelector('main:not([data-old])')));
}

export async function chooseFile(page: Page, name: string, bytes: Uint8Array) {
  await shown(page, 'file');
  await page.$eval(
    byId('file'),
    (field, fileName, content) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(content)], fileName));
      field.files = transfer.files;
      field.dispatchEvent(new Event('change', { bubbles: true }));
    },
    name,
    [...bytes],
  );
}

export async function submit(page: Page, fields: Record<string, string> = {}) {
  for (const [id, text] of Object.entries(fields)) await fill(page, id, text);
  await press(page, 'submit');
}

/** Submits a form, and gives the file that it hands to the browser to save. */
export async function submitForFile(page: Page, fields: Record<string, string>) {
  await page.evaluate(() => {
    URL.createObjectURL = (blob) => {
      window.saved = blob;
      return '';
    };
    HTMLAnchorElement.prototype.click = () => {};
  });
  await submit(page, fields);
  await shown(page, 'done');
  return page.evaluate(() => window.saved.text());
}

export const expectError = (page: Page, text: string) =>
  expect.poll(() => textOf(page, 'error')).toContain(text);

export const expectAddress = (page: Page, address: string) =>
  expect.poll(() => dataOf(page, 'address', 'address')).toBe(address);

export const selectedId = (page: Page) => page.$eval(byId('account'), ({ value }) => value);

export const accountNames = (page: Page) =>
  page.$$eval(`${byId('account')} option`, (options) => options.map(({ text }) => text));

/** Runs axe-core at popup size in both themes. With SCREENSHOTS set to a folder, saves pictures. */
export async function expectAccessible(page: Page, name: string) {
  await page.setViewport({ width: 360, height: 600 });
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE);
  for (const value of ['light', 'dark']) {
    await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value }]);
    const violations = await page.evaluate(async () =>
      (await axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    );
    expect.soft(violations, `${name}, ${value}`).toEqual([]);
    const folder = process.env.SCREENSHOTS;
    if (folder) await page.screenshot({ path: `${folder}/${name}-${value}.png` });
  }
}
