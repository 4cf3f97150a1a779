// Works the wallet's screens as a person does, by their test ids.
import type { Page } from 'puppeteer-core';
import { standByWithArgon2 } from '../browser/argon2.ts';
import type { Session } from '../browser/launch.ts';
import { until } from '../system/until.ts';

export const PHRASE = 'test test test test test test test test test test test junk';
export const PASSWORD = 'correct horse battery';

export const byId = (id: string) => `[data-testid="${id}"]`;

export function has(page: Page, id: string) {
  return page.evaluate((selector) => document.querySelector(selector) !== null, byId(id));
}

/** A wait that fails says what the page held instead. */
function untilMatched(page: Page, what: string, selector: string) {
  const isMatched = () => page.evaluate((found) => !!document.querySelector(found), selector);
  return until(what, isMatched).catch(async (error) => {
    const text = await page.evaluate(() => document.body.textContent.slice(0, 1500)).catch(String);
    error.message += ` The page says:\n${text}`;
    throw error;
  });
}

/** The page is empty while a screen's code loads. */
export function drawn(page: Page) {
  return untilMatched(page, 'a screen', 'main');
}

/** The page, or for one of the simulated browser, a copy that has layout. */
export async function laidOut(page: Page): Promise<Page> {
  return page.drawInChromium?.() ?? page;
}

export function shown(page: Page, id: string) {
  return untilMatched(page, id, byId(id));
}

// These ask the page once. `$$eval` asks several times for each element, at twenty times the cost.
export function textsOf(page: Page, id: string) {
  return page.evaluate(
    (selector) => [...document.querySelectorAll(selector)].map(({ textContent }) => textContent),
    byId(id),
  );
}

export function allDataOf(page: Page, id: string, name: string) {
  return page.evaluate(
    (selector, key) => [...document.querySelectorAll(selector)].map((one) => one.getAttribute(key)),
    byId(id),
    `data-${name}`,
  );
}

export async function textOf(page: Page, id: string) {
  await shown(page, id);
  return (await textsOf(page, id))[0];
}

export async function dataOf(page: Page, id: string, name: string) {
  await shown(page, id);
  return (await allDataOf(page, id, name))[0];
}

export async function enabled(page: Page, id: string) {
  // It arms only in front.
  if (id === 'approve') await page.bringToFront();
  return untilMatched(page, `${id} to be enabled`, `${byId(id)}:not(:disabled)`);
}

export async function press(page: Page, id: string) {
  await enabled(page, id);
  await page.bringToFront();
  await page.click(byId(id));
}

/** Replaces what a field holds, as a paste does. */
export async function fill(page: Page, id: string, text: string) {
  await shown(page, id);
  if (id.endsWith('password')) await standByWithArgon2(page);
  await page.evaluate(
    (selector, value) => {
      const field = document.querySelector(selector);
      field.value = value;
      field.dispatchEvent(
        new Event(field.tagName === 'SELECT' ? 'change' : 'input', { bubbles: true }),
      );
    },
    byId(id),
    text,
  );
}

/** Opens a route of an unlocked wallet afresh, by way of one that it does not have. */
export async function go(page: Page, route: string) {
  const isNowhere = () => page.evaluate(() => document.body.textContent.includes('no such page'));
  await page.bringToFront();
  await page.evaluate(() => location.assign('#/nowhere'));
  await until('the last screen to go', isNowhere);
  await page.evaluate((hash) => location.assign(hash), route);
  await until(route, async () => !(await isNowhere()));
  await drawn(page);
}

/** Uses the set-up tab that opens on install. */
export function setUpTab(session: Session) {
  return until('the set-up tab', async () => (await session.pagesAt('wallet.html'))[0]);
}

export async function choosePassword(page: Page, password = PASSWORD) {
  await fill(page, 'password', password);
  await fill(page, 'password-again', password);
  await press(page, 'submit');
}

export async function importWallet(session: Session, { phrase = PHRASE, coinType = 60 } = {}) {
  const page = await setUpTab(session);
  await press(page, 'start-import');
  await fill(page, 'phrase', phrase);
  await fill(page, 'coin-type', `${coinType}`);
  await choosePassword(page);
  await shown(page, 'home');
  return page;
}

export async function unlock(page: Page, password = PASSWORD) {
  await fill(page, 'password', password);
  await press(page, 'submit');
}

async function findWindow(session: Session, id: string) {
  for (const page of await session.pagesAt('approval.html')) {
    if (await has(page, id).catch(() => false)) return page;
  }
  return undefined;
}

/** The approval window, once it shows a request or asks for the password. */
export function approvalWindow(session: Session, id = 'approval') {
  return until(`the approval window to show ${id}`, () => findWindow(session, id));
}

/** Presses a button that ends the request on screen, and waits until it has left. */
export async function decide(page: Page, id: string) {
  await enabled(page, id);
  const selector = `[data-id="${await dataOf(page, 'approval', 'id')}"]`;
  const hasLeft = () =>
    page.evaluate((found) => !document.querySelector(found), selector).catch(() => true);
  // The window may close before the browser has acknowledged the click.
  await press(page, id).catch(async (error) => {
    if (!(await hasLeft())) throw error;
  });
  await until('the request to leave the window', hasLeft);
}

/** What the approval says once its checks are done. */
export async function readApproval(page: Page) {
  await until('the checks', async () => !(await has(page, 'checking')));
  const rows = await page.evaluate(
    (selector) =>
      [...document.querySelectorAll(selector)].map((row) => [
        row.getAttribute('data-label'),
        row.querySelector('dd').textContent,
      ]),
    byId('row'),
  );
  return {
    asker: await textOf(page, 'asker'),
    headline: await textOf(page, 'headline'),
    changes: await textsOf(page, 'change'),
    warnings: await textsOf(page, 'warning'),
    rows: Object.fromEntries(rows),
  };
}

export async function approve(session: Session) {
  const page = await approvalWindow(session);
  const review = await readApproval(page);
  await decide(page, 'approve');
  return review;
}

export async function reject(session: Session) {
  const page = await approvalWindow(session);
  const review = await readApproval(page);
  await decide(page, 'reject');
  return review;
}

/**
 * Approves each request that comes, until the page's work is over. Gives its result. Dangers are
 * acknowledged only if there is a list to add their words to.
 */
export async function approveUntil<T>(session: Session, work: Promise<T>, dangers?: string[]) {
  let isOver = false;
  const end = () => {
    isOver = true;
  };
  work.then(end, end);
  for (;;) {
    const page = await until(
      'a request, or the end',
      () => isOver || findWindow(session, 'approval'),
    );
    if (page === true) return work;
    await until('the checks', async () => !(await has(page, 'checking')));
    if (await has(page, 'acknowledge')) {
      const danger = await page.$eval('[data-level="danger"]', (found) => found.textContent);
      if (!dangers) throw new Error(`An unexpected danger: ${danger}`);
      dangers.push(danger);
      await press(page, 'acknowledge');
    }
    await decide(page, 'approve');
  }
}

/** Sends one coin with the wallet's own form. Gives the review, and the hash that home then lists. */
export async function sendFromHome(home: Page, networkId: string, recipient: string) {
  const newest = () => dataOf(home, 'activity', 'hash');
  const before = await newest();
  await home.evaluate((hash) => location.assign(hash), `#/send?network=${networkId}`);
  await fill(home, 'recipient', recipient);
  await fill(home, 'amount', '1');
  await press(home, 'submit');
  await enabled(home, 'approve');
  const review = await readApproval(home);
  await decide(home, 'approve');
  await until('its row', async () => (await newest()) !== before);
  return { ...review, hash: await newest() };
}

/** Reads why the last request failed, and closes the window that has stayed to say so. */
export async function readFailure(session: Session) {
  const page = await approvalWindow(session, 'close');
  const reason = (await textsOf(page, 'failure')).at(-1);
  await page.close();
  return reason;
}

/** No request is left. A window that has stayed to tell of a failure is closed, as a person would. */
export function windowClosed(session: Session) {
  return until('the approval window to close', async () => {
    const pages = await session.pagesAt('approval.html');
    for (const page of pages) {
      const hasStayed = async () => (await has(page, 'close')) && has(page, 'failure');
      if (await hasStayed().catch(() => false)) await page.close();
    }
    return pages.length === 0;
  });
}
