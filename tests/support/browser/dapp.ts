// Test sites, and a page's side of a request.
import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import type { Frame, Page } from 'puppeteer-core';
import { approvalWindow, approve, decide, has, press } from '../screens/screens.ts';
import { listen } from '../system/server.ts';
import type { Session } from './launch.ts';

const TYPES = {
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.xml': 'text/xml',
  '.svg': 'image/svg+xml',
};
const BLANK = '<!doctype html><title>Test site</title><p>Test site</p>';

type Content = string | { file: string } | { body: string; headers: object };

/** Serves the given paths, and a blank page at all others. Each `*.test` name is another origin. */
export async function startSite(paths: Record<string, Content> = {}) {
  const requested: string[] = [];
  const server = await listen((request, response) => {
    const { pathname } = new URL(request.url, 'http://site');
    requested.push(pathname);
    const content = paths[pathname] ?? BLANK;
    const type = `${TYPES[extname(pathname)] ?? 'text/html'}; charset=utf-8`;
    response.writeHead(200, { 'content-type': type, ...content.headers });
    response.end(content.file ? readFileSync(content.file) : (content.body ?? content));
  });
  let named = 0;
  return { ...server, requested, freshOrigin: () => `http://site${++named}.test:${server.port}` };
}

/** Makes a request from the page. Gives `{ result }` or `{ error }`, and never rejects. */
export function ask(page: Page | Frame, method: string, params?: unknown, name = 'ethereum') {
  return page
    .evaluate(
      (json) => {
        const [provider, request] = JSON.parse(json);
        return window[provider].request(request).then(
          (result) => ({ result }),
          ({ code, message, data }) => ({ error: { code, message, data } }),
        );
      },
      JSON.stringify([name, { method, params }]),
    )
    .catch((error) => ({ lost: error.message }));
}

export async function resultOf(answer: ReturnType<typeof ask>) {
  const outcome = await answer;
  if (!('result' in outcome)) throw new Error(`The request failed: ${JSON.stringify(outcome)}`);
  return outcome.result;
}

export function request(page: Page | Frame, method: string, params?: unknown, name?: string) {
  return resultOf(ask(page, method, params, name));
}

/** Makes a request, approves it, and gives its outcome with what was shown. */
export async function askAndApprove(
  session: Session,
  page: Page | Frame,
  method: string,
  params?: unknown,
  name?: string,
) {
  const answer = ask(page, method, params, name);
  const review = await approve(session);
  return { ...(await answer), review };
}

export function chainParams({ chainId, url }: { chainId: number; url: string }) {
  return {
    chainId: `0x${chainId.toString(16)}`,
    chainName: `Test chain ${chainId}`,
    nativeCurrency: { name: 'Ether', symbol: 'ETH', decimals: 18 },
    rpcUrls: [url],
  };
}

/** Puts the site on a local node. For a built-in network, that takes a tick. */
export async function useNode(
  session: Session,
  page: Page | Frame,
  node: { chainId: number; url: string },
  name?: string,
  method = 'wallet_addEthereumChain',
) {
  const answer = ask(page, method, [chainParams(node)], name);
  const window = await approvalWindow(session);
  if (await has(window, 'option')) await press(window, 'option');
  // A test chain may have a real chain's id.
  if (await has(window, 'acknowledge')) await press(window, 'acknowledge');
  await decide(window, 'approve');
  await resultOf(answer);
}

export async function connect(
  session: Session,
  page: Page | Frame,
  name?: string,
  method = 'eth_requestAccounts',
) {
  const answer = ask(page, method, [], name);
  await approve(session);
  return resultOf(answer);
}

/** Starts a log of a provider's events in the page. The function that it gives reads the log. */
export async function recordEvents(page: Page | Frame, events: string[], name = 'ethereum') {
  const log = await page.evaluateHandle(
    (provider, names) => {
      const heard = [];
      for (const event of names) window[provider].on(event, (value) => heard.push([event, value]));
      return heard;
    },
    name,
    events,
  );
  return () => log.evaluate((heard) => heard);
}
