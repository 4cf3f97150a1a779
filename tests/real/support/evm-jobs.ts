// The jobs that only EVM networks have.
import { expect, test } from 'vitest';
import { ask } from '../../support/browser/dapp.ts';
import { asCsv, makePayments } from '../../support/inputs/payment-files.ts';
import { ALICE, CAROL } from '../../support/nodes/anvil.ts';
import { chooseFile } from '../../support/screens/account-screens.ts';
import * as payments from '../../support/screens/payment-screen.ts';
import * as screens from '../../support/screens/screens.ts';

const ROWS = 6;
const all = (value: unknown) => Array(ROWS).fill(value);

/** New creditors, and last for each currency an old one, whose payment costs the least gas. */
async function openFile({ chain, home }, series: string) {
  const run = makePayments(series, ROWS, [chain.coin.symbol, 'USD']);
  const [coin, token] = run.slice(-2);
  await chain.rpc('eth_sendTransaction', { from: CAROL, to: coin.creditor, value: '0x1' });
  await chain.dollar.send('mint', token.creditor, 1);
  await screens.go(home, `#/payments?network=${chain.networkId}`);
  await chooseFile(home, 'run.csv', Buffer.from(asCsv(run)));
  return run;
}

async function pay({ chain, home }, run) {
  await payments.expectStatuses(home, all('ready'));
  await payments.payTable(home);
  const paid = async () =>
    (await payments.timesPaid(chain, { USD: chain.dollar }, run)).map(Math.floor);
  await expect.poll(paid).toEqual(all(1));
  await expect.poll(() => screens.has(home, 'run')).toBe(false);
  await chain.makeFinal?.();
  await payments.expectStatuses(home, all('paid'));
}

/** What a site's transaction shows, and the label of the button that would send it. */
async function reviewOf({ page, session }, call: object) {
  const answer = ask(page, 'eth_sendTransaction', [{ from: ALICE, ...call }]);
  const window = await screens.approvalWindow(session);
  const review = await screens.readApproval(window);
  const button = await screens.textOf(window, 'approve');
  await screens.decide(window, 'reject');
  await answer;
  return { ...review, button };
}

export function evmJobs(person) {
  test('a preview finds its tokens by logs or by an access list', async () => {
    const { rows, changes } = await reviewOf(person, person.chain.dollar.call('mint', ALICE, 5e6));
    expect([changes, rows.Preview]).toEqual([['5 USDX'], expect.stringMatching(/^Covers|touches/)]);
  });

  test('more than the balance cannot be confirmed', async () => {
    const { button } = await reviewOf(person, { to: CAROL, value: `0x${'f'.repeat(24)}` });
    expect(button).toBe('Pass on the error');
  });

  test('a payment file', async () => {
    const run = await openFile(person, 'direct');
    await payments.mapDollar(person.home);
    await pay(person, run);
  });

  test('a payment file, through a registry', async () => {
    const run = await openFile(person, 'registered');
    await payments.openReview(person.home, 'deploy-registry');
    await screens.decide(person.home, 'approve');
    await screens.shown(person.home, 'registry');
    await pay(person, run);
  });
}
