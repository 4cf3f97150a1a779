// Ten times the input against the input: payment files, and requests near the size limit.

import { asPain001, makePayments } from '../support/inputs/payment-files.ts';
import { ALICE, BOB } from '../support/nodes/anvil.ts';
import { approvalWindow, go, shown, windowClosed } from '../support/screens/screens.ts';
import { heapMegabytes } from './memory.ts';

/** Runs in the page: from the choice of a file to the frame that has its table. */
async function showFile(text) {
  const pauses = [0];
  const observer = new PerformanceObserver((tasks) =>
    pauses.push(...tasks.getEntries().map(({ duration }) => duration)),
  );
  const frame = () => new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
  const transfer = new DataTransfer();
  transfer.items.add(new File([text], 'run.xml'));
  await frame();
  observer.observe({ type: 'longtask' });
  const start = performance.now();
  const field = document.querySelector('[data-testid="file"]');
  field.files = transfer.files;
  field.dispatchEvent(new Event('change', { bubbles: true }));
  const ready = () => document.querySelector('[data-testid="show-ready"]');
  while (!ready()) await frame();
  await frame();
  const ms = performance.now() - start;
  observer.disconnect();
  return { ms, pause: Math.max(...pauses), ready: ready().textContent };
}

async function paymentFile({ home }, scale) {
  const count = 1000 * scale;
  await go(home, '#/payments?network=eip155:31337');
  await shown(home, 'deploy-registry');
  const file = asPain001(makePayments('bench', count, ['ETH']));
  const { ms, pause, ready } = await home.evaluate(showFile, file);
  if (ready !== `${count.toLocaleString('en')} ready`) throw new Error(`The table has ${ready}.`);
  await go(home, '#/');
  return { time: ms, 'longest pause': pause };
}

/** From the request until its checks are done, and what the window and the worker then hold. */
function largeRequest(make) {
  return async ({ session, page }, scale) => {
    await page.bringToFront();
    const askedAt = await page.evaluate(
      (json) => {
        const request = JSON.parse(json);
        const now = performance.timeOrigin + performance.now();
        ethereum.request(request).catch(() => {});
        return now;
      },
      JSON.stringify(make(scale)),
    );
    const window = await approvalWindow(session, 'approve');
    const shownAt = await window.evaluate(async () => {
      do await new Promise((next) => requestAnimationFrame(() => setTimeout(next)));
      while (document.querySelector('[data-testid="checking"]'));
      return performance.timeOrigin + performance.now();
    });
    const heaps = [await window.createCDPSession(), await session.inWorker(() => {})];
    const memory = (await heapMegabytes(heaps[0])) + (await heapMegabytes(heaps[1]));
    await window.close();
    await windowClosed(session);
    return { time: shownAt - askedAt, memory };
  };
}

const message = (scale) => ({
  method: 'personal_sign',
  params: ['A line of text.\n'.repeat(20_000 * scale), ALICE],
});

const typedData = (scale) => ({
  method: 'eth_signTypedData_v4',
  params: [
    ALICE,
    {
      types: { List: [{ name: 'items', type: 'uint256[]' }] },
      ...{ primaryType: 'List', domain: { name: 'Bench' } },
      message: { items: Array.from({ length: 9000 * scale }, (_, at) => at) },
    },
  ],
});

const callData = (scale) => ({
  method: 'eth_sendTransaction',
  params: [{ from: ALICE, to: BOB, gas: '0x1c9c380', data: `0x${'00'.repeat(190_000 * scale)}` }],
});

/** `take` gives its figures by name. Each may grow by `target` at most. */
export const SCALING_MEASURES = [
  { name: 'Scaling: 1,000 payments', take: paymentFile },
  { name: 'Scaling: a message of 320 kB', take: largeRequest(message) },
  { name: 'Scaling: typed data of 9,000 values', take: largeRequest(typedData) },
  { name: 'Scaling: call data of 190 kB', take: largeRequest(callData) },
].map((measure) => ({ ...measure, target: 12, samples: 5 }));
