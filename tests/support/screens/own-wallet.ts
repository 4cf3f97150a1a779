import { BUILT_IN_NETWORKS } from '../../../src/state/networks.ts';
import { type LaunchOptions, launch } from '../browser/launch.ts';
import { httpStatus, listenRpc } from '../system/server.ts';
import { importWallet, setUpTab, shown } from './screens.ts';

/** `nodes` has a URL by network id. Every other network gets a node that is down. */
export async function startWallet(
  nodes: Record<string, string | string[]>,
  kind?: LaunchOptions['kind'],
  chromeFlags?: string[],
) {
  const deadNode = await listenRpc(() => {
    throw httpStatus(503);
  });
  const session = await launch({ kind, chromeFlags });
  const tab = await setUpTab(session);
  await shown(tab, 'start-import');
  const rows = BUILT_IN_NETWORKS.map(({ id }) => ({
    id,
    rpcUrls: [nodes[id] ?? `${deadNode.url}/${id}`].flat(),
  }));
  await tab.evaluate(async (networks) => {
    const opening = indexedDB.open('valise');
    await new Promise((done) => opening.addEventListener('success', done));
    const transaction = opening.result.transaction('networks', 'readwrite');
    for (const network of networks) transaction.objectStore('networks').put(network);
    await new Promise((done) => transaction.addEventListener('complete', done));
    opening.result.close();
  }, rows);
  const home = await importWallet(session);
  async function close() {
    await session.close();
    deadNode.close();
  }
  return { session, home, deadNode, close };
}
