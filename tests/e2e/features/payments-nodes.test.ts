// Payment runs on nodes that lag, throttle and refuse. The chain says who was paid how often.
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { makePayments } from '../../support/inputs/payment-files.ts';
import { ALICE } from '../../support/nodes/anvil.ts';
import * as payments from '../../support/screens/payment-screen.ts';
import * as screens from '../../support/screens/screens.ts';
import { rpcError } from '../../support/system/server.ts';

const { expectStatuses, openFile, openReview, payTable } = payments;
const all = (run, value) => run.map(() => value);
let chain, wallet, page;

beforeAll(async () => {
  chain = await payments.startPayingChain();
  wallet = await payments.startPayingWallet(chain, 'node');
  page = wallet.home;
});
afterEach(() => {
  chain.front.intercept = undefined;
});
afterAll(async () => {
  await wallet?.close();
  chain?.close();
});

const timesPaid = (run) => payments.timesPaid(chain.anvil, {}, run);

async function open(run) {
  await openFile(page, run);
  await expectStatuses(page, all(run, 'ready'));
}

test("next month's equal payment is made, though the node is a block behind", async () => {
  const [rent] = makePayments('rent', 1, ['XDC']);
  const count = await chain.anvil.rpc('eth_getTransactionCount', ALICE, 'latest');
  const hashes = [];
  for (const id of ['January', 'February']) {
    await open([{ ...rent, id }]);
    await payTable(page);
    await expectStatuses(page, ['paid']);
    hashes.push(
      await page.$eval('[data-testid="payment-row"]', (row) =>
        row.innerHTML.match(/0x[0-9a-f]{64}/g).at(-1),
      ),
    );
    chain.front.intercept = (method, _params, pass) =>
      method === 'eth_getTransactionCount' ? count : pass();
  }
  expect([await timesPaid([rent]), new Set(hashes).size]).toEqual([[2], 2]);
});

test('a run waits out a throttling node, says why, and fails no payment', async () => {
  const run = makePayments('throttled', 10, ['XDC']);
  await open(run);
  await openReview(page);
  chain.front.intercept = () => Promise.reject(rpcError(-32005, 'request rate exceeded'));
  await screens.decide(page, 'approve');
  await expect
    .poll(async () => {
      wallet.session.skip?.(2000);
      return screens.textsOf(page, 'waits-for');
    })
    .toEqual([expect.stringContaining('limiting requests')]);
  expect(await payments.rowData(page, 'status')).not.toContain('failed');
  await expectAccessible(page, 'run-waits', { width: 1100, height: 800 });
  chain.front.intercept = undefined;
  await expectStatuses(page, all(run, 'paid'));
  expect(await timesPaid(run)).toEqual(all(run, 1));
});

test('a run that stops by itself says on home how many were not sent', async () => {
  const run = makePayments('refused', 5, ['XDC']);
  await open(run);
  let broadcasts = 0;
  chain.front.intercept = (method, _params, pass) =>
    method === 'eth_sendRawTransaction' && ++broadcasts > 2
      ? Promise.reject(rpcError(-32000, 'insufficient funds for gas * price + value'))
      : pass();
  await payTable(page);
  await expect.poll(() => payments.rowData(page, 'status')).toContain('paid');
  await screens.go(page, '#/');
  await expect.poll(() => screens.textOf(page, 'failure')).toContain('3 payments were not sent');
  await expectAccessible(page, 'run-stopped');
  expect(await timesPaid(run)).toEqual([1, 1, 0, 0, 0]);
});
