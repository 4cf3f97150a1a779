import { BUILT_IN_NETWORKS } from '../../../src/state/networks.ts';
import { type LaunchOptions, launch } from '../browser/launch.ts';
import { httpStatus, listenRpc } from '../system/server.ts';
import { openPrepared } from './prepared.ts';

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
  const rows = BUILT_IN_NETWORKS.map(({ id }) => ({
    id,
    rpcUrls: [nodes[id] ?? `${deadNode.url}/${id}`].flat(),
  }));
  const home = await openPrepared(session, rows);
  async function close() {
    await session.close();
    deadNode.close();
  }
  return { session, home, deadNode, close };
}
