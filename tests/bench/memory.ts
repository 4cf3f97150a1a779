import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { request } from '../support/browser/dapp.ts';

/** The private memory of the extension's process, which holds its worker and its pages. */
export async function extensionMegabytes({ session, page }) {
  await request(page, 'wallet_getPermissions');
  // Closed pages stay in memory until the next collection, whenever that comes.
  const inProcess = await session.open('manifest.json');
  await (await inProcess.createCDPSession()).send('HeapProfiler.collectGarbage');
  await inProcess.close();
  const cdp = await session.browser.target().createCDPSession();
  const { processInfo } = await cdp.send('SystemInfo.getProcessInfo');
  const pids = processInfo.map(({ id }) => id).join();
  const listing = execFileSync('ps', ['-ww', '-o', 'pid=,rss=,command=', '-p', pids], {
    encoding: 'utf8',
  });
  const [, pid, resident] = /^ *(\d+) +(\d+) .*--extension-process/m.exec(listing);
  // Linux can leave out the browser's own code, which all its processes share.
  const own =
    process.platform === 'linux'
      ? /RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]
      : resident;
  return own / 1024;
}

/** What one page or worker holds after a collection: objects, DOM and buffers. Ends the session. */
export async function heapMegabytes(cdp) {
  await cdp.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize, backingStorageSize } =
    await cdp.send('Runtime.getHeapUsage');
  await cdp.detach();
  return (usedSize + embedderHeapUsedSize + backingStorageSize) / 2 ** 20;
}
