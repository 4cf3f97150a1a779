// Runs of coin and token payments, under faults. The chain says who was paid how often.
// `npm run test:faults` has 200 in both.
import { Contract, JsonRpcProvider } from 'ethers';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { asPain001, makePayments, tokenOf } from '../../support/inputs/payment-files.ts';
import { ALICE } from '../../support/nodes/anvil.ts';
import * as payments from '../../support/screens/payment-screen.ts';
import * as screens from '../../support/screens/screens.ts';
import { HANG_UP } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';

const { expectStatuses, openFile, openReview, rowData } = payments;
const DIRECT = process.env.LONG ? 200 : 40;
const all = (run, value) => run.map(() => value);
const SLOW = { timeout: 300_000 };
let chain, wallet, page;

beforeAll(async () => {
  chain = await payments.startPayingChain();
  wallet = await payments.startPayingWallet(chain);
  page = wallet.home;
});
afterEach(() => {
  chain.front.intercept = undefined;
});
afterAll(async () => {
  await wallet?.close();
  chain?.close();
});

const timesPaid = (run) => payments.timesPaid(chain.anvil, { USD: chain.dollar }, run);
const nonce = async () => Number(await chain.anvil.rpc('eth_getTransactionCount', ALICE, 'latest'));

/**
 * Strikes during a broadcast: the first, second… new transaction from now on, by the keys of
 * `faults`. With `isHeard` the chain has it by then. The wallet never gets the answer.
 */
function duringBroadcasts(faults) {
  const broadcasts = new Set();
  const struck = [];
  chain.front.intercept = async (method, [raw], pass) => {
    if (method !== 'eth_sendRawTransaction' || broadcasts.has(raw)) return pass();
    const place = broadcasts.add(raw).size;
    if (!faults[place]) return pass();
    if (faults[place].isHeard) await pass();
    await faults[place].strike();
    struck.push(place);
    throw HANG_UP;
  };
  return {
    broadcasts,
    struck,
    past: (place) => until(`fault ${place}`, () => struck.includes(place), 120_000),
  };
}
const workerDies = (isHeard) => ({ isHeard, strike: () => wallet.session.killWorker() });
const browserDies = (isHeard) => ({ isHeard, strike: () => wallet.session.killBrowser() });

/** Nothing new is signed on the password alone. */
async function restartAndResume({ broadcasts }) {
  const signed = broadcasts.size;
  await wallet.session.start();
  page = await wallet.session.open('wallet.html#/payments');
  await screens.unlock(page);
  await screens.shown(page, 'resume');
  await until('what was signed to settle', async () => {
    const text = await page.$eval('main', ({ textContent }) => textContent);
    return (
      (await rowData(page, 'status')).includes('paid') && !text.includes('Sent, not yet final')
    );
  });
  expect(broadcasts.size).toBe(signed);
  await screens.press(page, 'resume');
}

/** Both have their review open before either approves. */
async function approveInBoth(run, pages) {
  for (const one of pages)
    expect((await openReview(one)).headline).toContain(`your ${run.length} payments`);
  return () =>
    pages.reduce(
      (before, one) => before.then(() => screens.decide(one, 'approve')),
      Promise.resolve(),
    );
}

async function openInBoth(run, other) {
  await openFile(other, asPain001(run), 'run.xml');
  await expectStatuses(other, all(run, 'ready'));
  await openFile(page, run);
  await expectStatuses(page, all(run, 'ready'));
}

test('without a registry: two tabs, and a worker and a browser that die', SLOW, async () => {
  const run = makePayments('direct', DIRECT, ['XDC', 'USD']);
  await openFile(page, run);
  await payments.mapDollar(page);
  const otherTab = await wallet.session.open('wallet.html');
  await openInBoth(run, otherTab);
  const approve = await approveInBoth(run, [page, otherTab]);
  const places = [5, 10, 23].map((place) => (place * DIRECT) / 40);
  const faults = duringBroadcasts({
    [places[0]]: workerDies(false),
    [places[1]]: workerDies(true),
    [places[2]]: browserDies(false),
  });
  await approve();
  await faults.past(places[2]);
  expect((await timesPaid(run)).filter(Boolean).length).toBeLessThan(places[2]);
  await restartAndResume(faults);
  // The second tab's run has waited behind the first, and finds nothing left.
  await expectStatuses(page, all(run, 'paid'));
  await screens.press(page, 'resume');
  await until('both runs to end', async () => !(await screens.has(page, 'run')));

  expect(await timesPaid(run)).toEqual(all(run, 1));
  expect([faults.struck, faults.broadcasts.size, await nonce()]).toEqual([places, DIRECT, DIRECT]);
  await openFile(page, asPain001(run), 'again.xml');
  await expectStatuses(page, all(run, 'duplicate'));
});

test('with a registry: the same faults, and a second profile that pays too', SLOW, async () => {
  const second = await payments.startPayingWallet(chain);
  onTestFinished(second.close);
  const run = makePayments('registered', 200, ['XDC', 'USD']);
  await openFile(page, run);
  await openReview(page, 'deploy-registry');
  await screens.decide(page, 'approve');
  const address = await screens.dataOf(page, 'registry', 'address');
  await openFile(second.home, run);
  await payments.mapDollar(second.home);
  expect(await screens.dataOf(second.home, 'registry', 'address')).toBe(address);
  await expectStatuses(second.home, all(run, 'ready'));
  await openReview(second.home);

  const otherTab = await wallet.session.open('wallet.html');
  await openInBoth(run, otherTab);
  const approve = await approveInBoth(run, [page, otherTab]);
  // The allowance comes first, then four blocks of fifty.
  const bothApproved = Promise.withResolvers();
  const faults = duringBroadcasts({
    1: { isHeard: true, strike: () => bothApproved.promise },
    2: workerDies(true),
    3: browserDies(true),
  });
  await approve().then(bothApproved.resolve);
  await faults.past(3);
  await restartAndResume(faults);
  await screens.decide(second.home, 'approve');
  await until(
    'the first run to end',
    async () => (await screens.textsOf(page, 'run')).length === 1,
  );
  await screens.press(page, 'resume');
  for (const one of [page, second.home]) {
    await until('its runs to end', async () => {
      const statuses = await rowData(one, 'status');
      return (
        statuses.length === 200 && !statuses.includes('pending') && !(await screens.has(one, 'run'))
      );
    });
  }

  expect(await timesPaid(run)).toEqual(all(run, 1));
  expect(await chain.dollar.read('allowance', ALICE, address)).toBe(0n);
  const provider = new JsonRpcProvider(chain.anvil.url, 50, { staticNetwork: true });
  const registry = new Contract(
    address,
    ['function payments(bytes32) view returns (string, bytes32, bool)'],
    provider,
  );
  const recorded = await Promise.all(run.map((one) => registry.payments(tokenOf(one))));
  expect(recorded.map((one) => [...one])).toEqual(run.map((one) => [one.id, tokenOf(one), true]));
  await openFile(second.home, [{ ...run[0], amount: '9' }, ...run.slice(1)]);
  await expectStatuses(second.home, ['conflict', ...all(run, 'duplicate').slice(1)]);
});
