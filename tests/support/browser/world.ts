// What most browser tests start from: a wallet, a chain behind a front, and a connected site.
import { afterAll, afterEach, beforeAll } from 'vitest';
import { startAnvil, startFront } from '../nodes/anvil.ts';
import { openPrepared } from '../screens/prepared.ts';
import { until } from '../system/until.ts';
import { ask, askAndApprove, connect, request, startSite, useNode } from './dapp.ts';
import { type LaunchOptions, launch } from './launch.ts';

interface Options {
  kind?: LaunchOptions['kind'];
  firefoxPrefs?: Record<string, unknown>;
  outside?: { port: number };
  chainId?: number;
  anvilFlags?: string[];
  paths?: Parameters<typeof startSite>[0];
  /** The injected name that the site connects through. */
  name?: string;
  /** How the front answers unless a test says otherwise. */
  intercept?: (method: string, params: unknown[], pass: () => Promise<unknown>) => unknown;
}

export function useWorld({
  kind,
  firefoxPrefs,
  outside,
  chainId,
  anvilFlags,
  paths,
  name,
  intercept,
}: Options = {}) {
  const world = {
    /** These three are the connected site's, on the world's injected name. */
    ask: (method: string, params?: unknown) => ask(world.page, method, params, name),
    request: (method: string, params?: unknown) => request(world.page, method, params, name),
    approved: (method: string, params?: unknown) =>
      askAndApprove(world.session, world.page, method, params, name),
    mined: (hash: string) =>
      until('a receipt', () => world.anvil.rpc('eth_getTransactionReceipt', hash)),
    /** The status on a transaction's row on the home screen. */
    statusOf: (hash: string) =>
      world.home.evaluate(
        (found) => document.querySelector(`[data-hash="${found}"]`)?.dataset.status,
        hash,
      ),
    /** A page of a site that has never been here. */
    stranger: (path = '/') => world.session.visit(world.site.freshOrigin() + path),
    /** A page of a new site, connected on the local chain. */
    async newSite(path = '/') {
      const page = await world.stranger(path);
      await useNode(world.session, page, world.front, name);
      await connect(world.session, page, name);
      return page;
    },
  };

  beforeAll(async () => {
    world.anvil = await startAnvil(chainId, anvilFlags);
    world.front = await startFront(world.anvil);
    world.front.intercept = intercept;
    world.site = await startSite(paths);
    world.session = await launch({ kind, firefoxPrefs, outside });
    world.home = await openPrepared(world.session);
    world.page = await world.session.visit(world.site.url);
    await useNode(world.session, world.page, world.front, name);
    await connect(world.session, world.page, name);
  });

  // A failed test must not leave its request in the next one's way.
  afterEach(async ({ task }) => {
    world.front.intercept = intercept;
    if (task.result?.state !== 'fail') return;
    for (const page of await world.session.pagesAt('approval.html')) await page.close();
  });

  afterAll(async () => {
    await world.session?.close();
    for (const server of [world.site, world.front, world.anvil]) server?.close();
  });
  return world;
}
