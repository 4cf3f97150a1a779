import { afterAll, beforeAll, expect, test } from 'vitest';
import { launch } from '../../support/browser/launch.ts';
import { openPrepared } from '../../support/screens/prepared.ts';
import * as screens from '../../support/screens/screens.ts';

let session, page;
beforeAll(async () => {
  session = await launch();
  page = await openPrepared(session);
  await screens.press(page, 'settings');
});
afterAll(() => session?.close());

const background = (shown) => shown.evaluate(() => getComputedStyle(document.body).backgroundColor);
const minutesLeft = () =>
  page.evaluate(async () =>
    Math.ceil(((await chrome.alarms.get('auto-lock')).scheduledTime - Date.now()) / 60_000),
  );

test("the theme is the system's until one is chosen, and then holds on every page", async () => {
  const light = await background(page);
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'dark' }]);
  const dark = await background(page);
  expect(dark).not.toBe(light);
  await screens.fill(page, 'theme', 'light');
  await expect.poll(() => background(page)).toBe(light);
  await screens.fill(page, 'theme', 'dark');
  const popup = await session.open('popup.html');
  await expect.poll(() => background(popup)).toBe(dark);
  await popup.close();
});

test('the auto-lock time counts at once, and after the next unlock', async () => {
  expect(await minutesLeft()).toBe(30);
  await screens.fill(page, 'auto-lock', '5');
  await expect.poll(minutesLeft).toBe(5);
  await screens.press(page, 'back');
  await screens.press(page, 'lock');
  await screens.unlock(page);
  await screens.shown(page, 'home');
  expect(await minutesLeft()).toBe(5);
});
