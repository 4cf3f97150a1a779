// From a new install to a first send, with Tab, Enter and typing alone.
import { HDNodeWallet } from 'ethers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launch } from '../../support/browser/launch.ts';
import { BOB, startAnvil } from '../../support/nodes/anvil.ts';
import {
  dataOf,
  enabled,
  PASSWORD,
  setUpTab,
  shown,
  textOf,
} from '../../support/screens/screens.ts';

const MAX_TABS = 40;
let session, anvil, page;

beforeAll(async () => {
  [session, anvil] = await Promise.all([launch(), startAnvil()]);
  page = await setUpTab(session);
  await page.bringToFront();
});
afterAll(async () => {
  await session?.close();
  anvil?.close();
});

async function tabTo(id) {
  await enabled(page, id);
  for (let tabs = 0; tabs < MAX_TABS; tabs++) {
    if ((await page.evaluate(() => document.activeElement.dataset.testid)) === id) return;
    await page.keyboard.press('Tab');
  }
  throw new Error(`Tab does not reach ${id}.`);
}

async function enter(id, text) {
  await tabTo(id);
  await (text === undefined ? page.keyboard.press('Enter') : page.keyboard.type(text));
}

test('set-up to a first send', async () => {
  await enter('start-create');
  await shown(page, 'new-phrase');
  const words = await page.$$eval('[data-testid="new-phrase"] li', (items) =>
    items.map((item) => item.textContent),
  );
  const account = HDNodeWallet.fromPhrase(words.join(' ')).address;
  await anvil.rpc('anvil_setBalance', account, '0x8ac7230489e80000');
  await enter('submit');
  await page.waitForSelector('input');
  for (const id of await page.$$eval('input', (inputs) =>
    inputs.map((input) => input.dataset.testid),
  )) {
    await enter(id, words[Number(id.slice('word-'.length)) - 1]);
  }
  await enter('submit');
  await enter('password', PASSWORD);
  await enter('password-again', PASSWORD);
  await enter('submit');

  for (const id of ['settings', 'to-networks', 'add-network']) await enter(id);
  const network = { name: 'By keyboard', 'chain-id': '31337', 'url-0': anvil.url, symbol: 'ETH' };
  for (const [id, text] of Object.entries(network)) await enter(`network-${id}`, text);
  await enter('submit');
  for (const next of ['add-network', 'to-networks']) {
    await shown(page, next);
    await enter('back');
  }
  // Typing in a list picks the entry that starts so.
  await enter('network', 'By');
  await expect.poll(() => textOf(page, 'balance')).toBe('10 ETH');

  await enter('to-send');
  await enter('recipient', BOB);
  await enter('amount', '1.5');
  await enter('submit');
  expect(await textOf(page, 'change')).toBe('1.5 ETH');
  await enter('approve');
  await expect.poll(() => dataOf(page, 'activity', 'status')).toBe('confirmed');
  const hash = await dataOf(page, 'activity', 'hash');
  expect(await anvil.rpc('eth_getTransactionByHash', hash)).toMatchObject({
    from: account.toLowerCase(),
    value: '0x14d1120d7b160000',
  });
});
