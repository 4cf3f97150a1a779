import type { Page } from 'puppeteer-core';
import { expect } from 'vitest';
import { byId, dataOf, fill, press, shown, textOf } from './screens.ts';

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
