// What a long history costs: a send's review, and a backup.
import { randomBytes } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { countRows, fillHistory } from '../support/browser/history.ts';
import { launch } from '../support/browser/launch.ts';
import { ALICE } from '../support/nodes/anvil.ts';
import * as screens from '../support/screens/screens.ts';
import { until } from '../support/system/until.ts';

const { byId, fill, go, PASSWORD } = screens;
const stranger = () => `0x${randomBytes(20).toString('hex')}`;

/** Runs in a page that shows a review, or soon will. Gives the time at which its checks were done. */
function checkedAt() {
  const find = (id) => document.querySelector(`[data-testid="${id}"]`);
  return new Promise((done) => {
    const look = () => {
      if (find('approve') && !find('checking')) done(performance.timeOrigin + performance.now());
    };
    new MutationObserver(look).observe(document, { childList: true, subtree: true });
    look();
  });
}

async function siteReview({ session, page }) {
  await page.bringToFront();
  const askedAt = await page.evaluate(
    (payment) => {
      const now = performance.timeOrigin + performance.now();
      ethereum.request({ method: 'eth_sendTransaction', params: [payment] }).catch(() => {});
      return now;
    },
    { from: ALICE, to: stranger(), value: '0x1' },
  );
  const window = await screens.approvalWindow(session, 'approve');
  const shownAt = await window.evaluate(checkedAt);
  await window.close();
  await screens.windowClosed(session);
  return shownAt - askedAt;
}

async function ownReview(side) {
  side.home ??= await side.session.open('wallet.html');
  const { home } = side;
  await home.bringToFront();
  await go(home, '#/send?network=eip155:31337');
  await fill(home, 'recipient', stranger());
  await fill(home, 'amount', '1');
  const askedAt = await home.$eval(byId('submit'), (button) => {
    button.click();
    return performance.timeOrigin + performance.now();
  });
  const shownAt = await home.evaluate(checkedAt);
  await screens.press(home, 'reject');
  await go(home, '#/settings');
  return shownAt - askedAt;
}

export const REVIEW_RECORDS = { activity: 100_000 };
export const REVIEW_MEASURES = [
  { name: "Long history: a site's send", take: siteReview },
  { name: 'Long history: a send from the form', take: ownReview },
].map((measure) => ({ ...measure, target: 1.25, samples: 31 }));

const BACKUP_RECORDS = { activity: 400_000, received: 90_000, ledger: 10_000 };

/** In seconds, from the press until the screen has `id`. */
async function timeSubmit(page, id) {
  const start = performance.now();
  await screens.press(page, 'submit');
  while (!(await screens.has(page, id))) {
    if (await screens.has(page, 'error')) throw new Error(await screens.textOf(page, 'error'));
    await new Promise((wake) => setTimeout(wake, 250));
  }
  return (performance.now() - start) / 1000;
}

/** Through the screens and a real download, into a second browser. */
export async function measureBackup() {
  const folder = mkdtempSync(join(tmpdir(), 'valise-backup-'));
  let session = await launch();
  try {
    await (await screens.importWallet(session)).close();
    await fillHistory(session, BACKUP_RECORDS);
    const home = await session.open('wallet.html#/settings/security/backup');
    const devtools = await session.browser.target().createCDPSession();
    await devtools.send('Browser.setDownloadBehavior', { behavior: 'allow', downloadPath: folder });
    await fill(home, 'current-password', PASSWORD);
    const making = await timeSubmit(home, 'done');
    const isWhole = (name) => name.endsWith('.json');
    const path = join(folder, await until('the file', () => readdirSync(folder).find(isWhole)));
    await session.close();

    session = await launch();
    const page = await screens.setUpTab(session);
    await screens.press(page, 'start-restore');
    await fill(page, 'file-password', PASSWORD);
    await (await page.$(byId('file'))).uploadFile(path);
    const restoring = await timeSubmit(page, 'home');
    let restored = 0;
    for (const store of Object.keys(BACKUP_RECORDS)) restored += await countRows(page, store);
    return { making, restoring, restored, megabytes: statSync(path).size / 1e6 };
  } finally {
    await session.close();
    rmSync(folder, { recursive: true });
  }
}
