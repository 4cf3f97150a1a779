// A read from the node with metrics on, against the same wallet with them off.
import { ALICE } from '../support/nodes/anvil.ts';

/** Longer than the wait before a recording is stored, so that each sample pays for that too. */
const SAMPLE_MS = 1200;

function callWorker(screen, name, input?) {
  return screen.evaluate(
    async (message) => JSON.parse(await chrome.runtime.sendMessage(message)).result,
    JSON.stringify({ name, input }),
  );
}

async function nodeRead({ screen, page, isOn }) {
  await callWorker(screen, 'switchMetrics', { isOn });
  const { reads, ms } = await page.evaluate(
    async (duration, request) => {
      const start = performance.now();
      let reads = 0;
      for (; performance.now() - start < duration; reads++) await ethereum.request(request);
      return { reads, ms: performance.now() - start };
    },
    SAMPLE_MS,
    { method: 'eth_getBalance', params: [ALICE, 'latest'] },
  );
  const { report } = await callWorker(screen, 'metricsState');
  const counted = report?.series.find(({ name }) => name === 'requests').value;
  if (counted !== (isOn ? reads : undefined))
    throw new Error(
      `With metrics ${isOn ? 'on' : 'off'}, ${counted} of ${reads} reads were counted.`,
    );
  await callWorker(screen, 'switchMetrics', { isOn: false });
  return ms / reads;
}

export const METRICS_MEASURE = {
  name: 'A read from the node, with metrics',
  target: 1.05,
  samples: 61,
  take: nodeRead,
};

/** One browser takes both sides, so that nothing but the switch differs. */
export async function metricsSides({ session, page }) {
  const screen = await session.open('manifest.json');
  await page.bringToFront();
  return [true, false].map((isOn) => ({ screen, page, isOn }));
}
