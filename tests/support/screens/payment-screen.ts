// Works the payments screen, and asks the chain what each creditor got.
import { parseUnits } from 'ethers';
import type { Page } from 'puppeteer-core';
import { expect } from 'vitest';
import { compile, deploy } from '../contracts/contracts.ts';
import { asCsv } from '../inputs/payment-files.ts';
import { ALICE, type Anvil, startAnvil, startFront } from '../nodes/anvil.ts';
import { until } from '../system/until.ts';
import { chooseFile } from './account-screens.ts';
import { startWallet } from './own-wallet.ts';
import {
  allDataOf,
  byId,
  decide,
  enabled,
  fill,
  go,
  press,
  readApproval,
  shown,
} from './screens.ts';

export const XDC = 'eip155:50';

/** Chain 50 behind a front, with a token that the account holds. Its latest block is final. */
export async function startPayingChain() {
  const anvil = await startAnvil(50, ['--slots-in-an-epoch', '0']);
  const front = await startFront(anvil);
  const dollar = await deploy(anvil, 'Dollar', compile('Payments.sol'));
  await dollar.send('mint', ALICE, 10n ** 10n);
  function close() {
    front.close();
    anvil.close();
  }
  return { anvil, front, dollar, close };
}

/** A new profile on that chain, which has added the token. */
export async function startPayingWallet({ front, dollar }, kind?: 'node') {
  const wallet = await startWallet({ [XDC]: front.url }, kind);
  await go(wallet.home, `#/assets/add?network=${XDC}`);
  await fill(wallet.home, 'token-address', dollar.address);
  await press(wallet.home, 'submit');
  await shown(wallet.home, 'found');
  await press(wallet.home, 'submit');
  await shown(wallet.home, 'add-token');
  return wallet;
}

/** Opens the screen afresh, and chooses a file: some text, or payments to write as CSV. */
export async function openFile(page: Page, content, name = 'run.csv') {
  await go(page, '#/payments');
  await chooseFile(page, name, Buffer.from(Array.isArray(content) ? asCsv(content) : content));
}

export async function mapDollar(page: Page) {
  await shown(page, 'map-USD');
  const tokenId = await until('the token among the choices', () =>
    page.$eval(
      byId('map-USD'),
      ({ options }) => [...options].find(({ text }) => text.startsWith('USDX'))?.value,
    ),
  );
  await fill(page, 'map-USD', tokenId);
}

export const rowData = (page: Page, name: string) => allDataOf(page, 'payment-row', name);

export const expectStatuses = (page: Page, statuses: string[]) =>
  expect.poll(() => rowData(page, 'status'), { timeout: 100_000 }).toEqual(statuses);

export async function openReview(page: Page, button = 'submit') {
  await press(page, button);
  await enabled(page, 'approve');
  return readApproval(page);
}

export async function payTable(page: Page) {
  const review = await openReview(page);
  await decide(page, 'approve');
  return review;
}

/** How many times over each creditor holds their amount. Any currency but XDC is in `tokens`. */
export function timesPaid(anvil: Anvil, tokens, payments) {
  return Promise.all(
    payments.map(async ({ creditor, amount, currency }) => {
      const token = tokens[currency];
      const held = await (token
        ? token.read('balanceOf', creditor)
        : anvil.rpc('eth_getBalance', creditor, 'latest'));
      return Number(held) / Number(parseUnits(amount, token ? 6 : 18));
    }),
  );
}
