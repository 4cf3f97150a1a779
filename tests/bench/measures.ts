// One sample of each timed figure, in milliseconds, by the browser's own clock.
import { ALICE } from '../support/nodes/anvil.ts';
import { approvalWindow, shown, windowClosed } from '../support/screens/screens.ts';
import { until } from '../support/system/until.ts';

/** Polling a page that is being timed would take the processor from it. */
const quiet = () => new Promise((wake) => setTimeout(wake, 250));

/** Valise's pages paint nothing before they have their content, so the first paint is that. */
function firstPaint(page) {
  return until('a paint', () =>
    page.evaluate(() => performance.getEntriesByName('first-contentful-paint')[0]?.startTime),
  );
}

async function paintedAt(page) {
  return (await firstPaint(page)) + (await page.evaluate(() => performance.timeOrigin));
}

function timeCalls(page, count, method, params) {
  return page.evaluate(
    async (times, request) => {
      const start = performance.now();
      for (let call = 0; call < times; call++) await ethereum.request(request);
      return (performance.now() - start) / times;
    },
    count,
    { method, params },
  );
}

async function nodeRead({ page, remindOfNode }) {
  await remindOfNode?.();
  return timeCalls(page, 20, 'eth_getBalance', [ALICE, 'latest']);
}

async function pageLoad(page) {
  await page.bringToFront();
  await page.goto(`${new URL(page.url()).origin}/${Math.random()}`);
  return until('the load', () =>
    page.evaluate(() => performance.getEntriesByType('navigation')[0].loadEventEnd),
  );
}

async function approvalShown({ session, page }) {
  await page.bringToFront();
  const askedAt = await page.evaluate((account) => {
    const now = performance.timeOrigin + performance.now();
    ethereum.request({ method: 'personal_sign', params: ['hello', account] }).catch(() => {});
    return now;
  }, ALICE);
  await quiet();
  const window = await approvalWindow(session, 'approve');
  const shownAt = await paintedAt(window);
  await window.close();
  await windowClosed(session);
  return shownAt - askedAt;
}

async function popupShown(side) {
  const { session } = side;
  side.opener ??= await session.open('manifest.json');
  await side.opener.bringToFront();
  const askedAt = await side.opener.evaluate(async () => {
    const now = performance.timeOrigin + performance.now();
    await chrome.action.openPopup();
    return now;
  });
  const isPopup = (target) => target.url().endsWith('/popup.html');
  const popup = await (await session.browser.waitForTarget(isPopup)).asPage();
  await shown(popup, 'home');
  const time = (await paintedAt(popup)) - askedAt;
  await popup.evaluate(() => setTimeout(close));
  await until('the popup to close', () => !session.browser.targets().some(isPopup));
  return time;
}

async function popupInTab({ session }) {
  const popup = await session.open('popup.html');
  await quiet();
  await shown(popup, 'home');
  const time = await firstPaint(popup);
  await popup.close();
  return time;
}

/** A call that Valise's worker answers from storage, and the other's from nothing. */
async function firstAnswer({ session, page }) {
  await page.bringToFront();
  await session.stopIdleWorker();
  return timeCalls(page, 1, 'wallet_getPermissions');
}

/** `target` is the most that Valise may take, as a multiple of the do-nothing extension's time. */
export const MEASURES = [
  { name: 'Page load', target: 1.15, samples: 151, take: ({ stranger }) => pageLoad(stranger) },
  {
    name: 'Page load, connected site',
    target: 1.15,
    samples: 151,
    take: ({ otherTab }) => pageLoad(otherTab),
  },
  {
    name: '`eth_accounts`',
    target: 0.1,
    samples: 21,
    take: ({ page }) => timeCalls(page, 200, 'eth_accounts'),
  },
  {
    name: '`eth_chainId`',
    target: 0.1,
    samples: 21,
    take: ({ page }) => timeCalls(page, 200, 'eth_chainId'),
  },
  { name: 'A read from the node', target: 1.25, samples: 41, take: nodeRead },
  // Before the screens: stopping the worker ends the process whose memory is measured at the end.
  { name: 'First answer from a stopped worker', target: 2, samples: 61, take: firstAnswer },
  { name: 'Request to approval shown', target: 1.5, samples: 61, take: approvalShown },
  { name: 'Popup to home shown', target: 1.5, samples: 31, take: popupShown },
  { name: 'The same page in a tab', target: 1.5, samples: 61, take: popupInTab },
];

/** Here `target` is a multiple of the time in an empty wallet. */
export const FULL_WALLET_MEASURES = MEASURES.filter(({ take }) =>
  [approvalShown, popupShown, popupInTab].includes(take),
).map((measure) => ({ ...measure, name: `${measure.name}, when full`, target: 1.25, samples: 31 }));
