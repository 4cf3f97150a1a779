// Shows a screen of the simulated browser to Chromium, node for node and with its styles, for the
// checks that need layout and colour. The copy is still: it runs no script, and is not scrolled.
import { existsSync, readFileSync } from 'node:fs';
import type { Browser, Viewport } from 'puppeteer-core';
import { listen } from '../system/server.ts';

/** Runs in the simulated page. A tree, as parsing markup would mend what is badly nested. */
export function describeDocument() {
  const describe = (node) =>
    node.nodeType === node.TEXT_NODE
      ? node.data
      : {
          name: node.localName,
          isSvg: node.closest('svg') !== null,
          attributes: [...node.attributes].map(({ name, value }) => [name, value]),
          value: node.matches('select, textarea') ? node.value : undefined,
          children: [...node.childNodes]
            .filter((child) => child.localName !== 'script')
            .map(describe),
        };
  const sheets = document.adoptedStyleSheets.map(({ text }) => text);
  return { root: describe(document.documentElement), sheets };
}

/** Runs in Chromium. */
async function redraw({ root, sheets }) {
  function build(node) {
    if (typeof node === 'string') return node;
    const space = `http://www.w3.org/${node.isSvg ? '2000/svg' : '1999/xhtml'}`;
    const element = document.createElementNS(space, node.name);
    for (const [name, value] of node.attributes) element.setAttribute(name, value);
    element.append(...node.children.map(build));
    if (node.value !== undefined) element.value = node.value;
    return element;
  }
  document.documentElement.replaceWith(build(root));
  document.adoptedStyleSheets = await Promise.all(
    sheets.map((text) => new CSSStyleSheet().replace(text)),
  );
  await Promise.allSettled([...document.images].map((image) => image.decode()));
  scrollTo(0, 0);
}

export type StartChromium = () => Promise<{ browser: Browser; close(): Promise<void> }>;

export async function startDrawing(startChromium: StartChromium) {
  const pictures = await listen(({ url }, response) => {
    if (url !== '/' && existsSync(`public${url}`)) response.end(readFileSync(`public${url}`));
    else response.setHeader('content-type', 'text/html').end('<!doctype html>');
  });
  const session = await startChromium();
  const [page] = await session.browser.pages();
  await page.goto(pictures.url);
  return {
    async draw(description: ReturnType<typeof describeDocument>, viewport: Viewport) {
      await page.setViewport(viewport);
      await page.evaluate(redraw, description);
      return page;
    },
    async close() {
      await session.close();
      pictures.close();
    },
  };
}
