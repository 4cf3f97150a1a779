// Works the send screen and the fee editor.
import type { Page } from 'puppeteer-core';
import { until } from '../system/until.ts';
import { byId, enabled, fill, go, has, press, readApproval, shown, textOf } from './screens.ts';

export interface Send {
  network: string;
  to: string;
  /** Absent: all of it. */
  amount?: string;
  token?: string;
  note?: string;
}

export async function submitSend(page: Page, { network, to, amount, token, note }: Send) {
  await go(page, `#/send?${new URLSearchParams({ network, ...(token && { token }) })}`);
  await fill(page, 'recipient', to);
  await (amount === undefined ? press(page, 'send-all') : fill(page, 'amount', amount));
  if (note) await fill(page, 'note', note);
  await press(page, 'submit');
}

export async function reviewSend(page: Page, send: Send) {
  await submitSend(page, send);
  await until('a review', async () => {
    if (await has(page, 'error')) throw new Error(await textOf(page, 'error'));
    return has(page, 'edit-fee');
  });
  return readApproval(page);
}

/** Approves, and gives the newest row on home once it has this status. */
export async function confirmSend(page: Page, status = 'confirmed') {
  await press(page, 'approve');
  await shown(page, 'home');
  return until(`a ${status} row`, () =>
    page.evaluate(
      (selector, wanted) => {
        const row = document.querySelector(selector);
        return row?.dataset.status === wanted && { hash: row.dataset.hash, text: row.textContent };
      },
      byId('activity'),
      status,
    ),
  );
}

/** The message, and the test id of the field that it stands at. */
export async function fieldError(page: Page) {
  const text = await textOf(page, 'error');
  const field = await page.evaluate(
    () => document.querySelector('[aria-invalid="true"]')?.dataset.testid,
  );
  return { field, text };
}

export async function openFees(page: Page) {
  if (!(await has(page, 'fee-custom'))) await press(page, 'edit-fee');
  await shown(page, 'fee-custom');
}

export async function chooseSpeed(page: Page, speed: string) {
  await openFees(page);
  await press(page, `fee-${speed}`);
  await page.waitForSelector(`${byId(`fee-${speed}`)}[aria-pressed="true"]`);
  await enabled(page, 'approve');
  return readApproval(page);
}

export async function typeFee(page: Page, fields: Record<string, string>) {
  await openFees(page);
  await press(page, 'fee-custom');
  for (const [name, text] of Object.entries(fields)) await fill(page, `fee-${name}`, text);
  await press(page, 'fee-apply');
  await page.waitForSelector('.fee-editor[aria-busy="false"]');
}
