// A person's jobs, for any family. The node itself says what came of each.
import { parseUnits } from 'ethers';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { ask, startSite } from '../../support/browser/dapp.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import * as screens from '../../support/screens/screens.ts';
import { confirmSend, reviewSend } from '../../support/screens/sending.ts';
import { binaryOf, type NodeName } from './binaries.ts';
import { type Program, programAt } from './program.ts';

/** A running node, on which the first account of the test phrase has at least 100 coins. */
export interface Chain {
  /** The built-in network that it stands behind. */
  networkId: string;
  url: string;
  coin: { symbol: string; decimals: number };
  account: string;
  /** A new address each time, which holds nothing. */
  newAddress(): string;
  balanceOf(address: string): Promise<bigint>;
  /** The most that a mined transaction could have cost, less what it did. Send all leaves this. */
  unspentFee(hash: string): Promise<bigint>;
  /** Connects the page, on this network. */
  connect(person: Person): Promise<void>;
  /** A token of which the account has at least 100. `address` is what Add token takes. */
  token: {
    address: string;
    symbol: string;
    decimals: number;
    balanceOf(address: string): Promise<bigint>;
    /** The wallet has it built in. */
    isListed?: boolean;
  };
  /** A site's request, the changes that its review must show, and a check of its result. */
  siteCall(): Promise<SiteRequest & { changes: string[]; check(result: unknown): Promise<void> }>;
  /** One that the node turns down, and words of the node's reason. */
  refusedCall(): Promise<SiteRequest & { cause: string }>;
  /** Leaves a payment of one coin pending, until the function that it gives is called. */
  stall?(person: Person, to: string): Promise<() => Promise<unknown>>;
  /** What diagnostics must say of the node, by label. */
  facts: Record<string, string>;
}

export interface SiteRequest {
  /** The injected name. */
  name?: string;
  method: string;
  params: unknown;
}

/** Filled in before the first job: `startWallet`'s fields, the chain, and a connected `page`. */
export type Person = Awaited<ReturnType<typeof startWallet>> & { chain: Chain; page: unknown };

interface Options {
  title?: string;
  /** The wallet offers no speed-up or cancellation in this family. */
  cannotReplace?: boolean;
  /** Its sites come over WalletConnect, so `more` does their jobs. */
  hasNoProvider?: boolean;
  /** Declares the family's own tests. They run before Send all has emptied the account. */
  more?(person: Person): void;
}

const coins = ({ coin }: Chain, amount: string) => parseUnits(amount, coin.decimals);

function sendJobs(person: Person) {
  test('send', async () => {
    const { chain, home } = person;
    const to = chain.newAddress();
    const review = await reviewSend(home, { network: chain.networkId, to, amount: '1.5' });
    expect(review.changes).toEqual([`1.5 ${chain.coin.symbol}`]);
    await confirmSend(home);
    expect(await chain.balanceOf(to)).toBe(coins(chain, '1.5'));
  });

  test('add a token, and send it', async () => {
    const { chain, home } = person;
    const { token, networkId: network } = chain;
    if (!token.isListed) {
      await screens.go(home, `#/assets/add?network=${network}`);
      await screens.fill(home, 'token-address', token.address);
      await screens.press(home, 'submit');
      await screens.shown(home, 'found');
      await screens.press(home, 'submit');
      await screens.shown(home, 'add-token');
    }
    const to = chain.newAddress();
    const send = { network, to, amount: '12', token: `${network} ${token.address} ` };
    expect((await reviewSend(home, send)).changes).toContain(`12 ${token.symbol}`);
    await confirmSend(home);
    expect(await token.balanceOf(to)).toBe(parseUnits('12', token.decimals));
  });
}

function replacementJobs(person: Person) {
  test.each([
    ['speed-up', 'confirmed', '1'],
    ['cancel', 'replaced', '0'],
  ])('%s', async (how, status, paid) => {
    const { chain, home, session } = person;
    const to = chain.newAddress();
    const release = await chain.stall(person, to);
    const newest = (name: string) => screens.dataOf(home, 'activity', name);
    await screens.go(home, `#/?network=${chain.networkId}`);
    await expect.poll(() => newest('status')).toBe('pending');
    const first = await newest('hash');
    try {
      await screens.press(home, how);
      await screens.approve(session);
      await expect.poll(() => newest('hash')).not.toBe(first);
    } finally {
      await release();
    }
    await expect.poll(() => newest('status')).toBe(status);
    expect(await chain.balanceOf(to)).toBe(coins(chain, paid));
  });
}

function siteJobs(person: Person) {
  test("a site's call, with its preview", async () => {
    const { name, method, params, changes, check } = await person.chain.siteCall();
    const answer = ask(person.page, method, params, name);
    expect((await screens.approve(person.session)).changes).toEqual(changes);
    expect(await answer).toHaveProperty('result');
    await check((await answer).result);
  });

  test("a refusal gives the node's reason", async () => {
    const { name, method, params, cause } = await person.chain.refusedCall();
    const answer = ask(person.page, method, params, name);
    expect((await screens.reject(person.session)).warnings.join()).toContain(cause);
    expect(await answer).toHaveProperty('error');
  });
}

function lastJobs(person: Person) {
  test('diagnostics', async () => {
    const { chain, home } = person;
    await screens.go(home, `#/diagnostics?network=${chain.networkId}`);
    await expect.poll(() => screens.allDataOf(home, 'node', 'state')).toEqual(['healthy']);
    const facts = () =>
      home.$$eval(screens.byId('fact'), (all) =>
        Object.fromEntries(all.map((one) => [one.dataset.label, one.lastChild.textContent])),
      );
    await expect.poll(facts).toMatchObject(chain.facts);
  });

  test('send all', async () => {
    const { chain, home } = person;
    const to = chain.newAddress();
    const { changes } = await reviewSend(home, { network: chain.networkId, to });
    const { hash } = await confirmSend(home);
    expect(await chain.balanceOf(to)).toBe(coins(chain, changes[0].split(' ')[0]));
    expect(await chain.balanceOf(chain.account)).toBe(await chain.unspentFee(hash));
  });
}

/** Starts the node and a new wallet in Chromium, and does every job. Skipped with no binary. */
export function describeNode(
  name: NodeName,
  start: (program: Program) => Promise<Chain>,
  { title = name, cannotReplace, hasNoProvider, more }: Options = {},
) {
  describe.skipIf(!binaryOf(name))(title, () => {
    const person = {} as Person;
    let program, site;

    beforeAll(async () => {
      program = programAt(binaryOf(name));
      person.chain = await start(program);
      site = await startSite();
      const { networkId, url } = person.chain;
      Object.assign(person, await startWallet({ [networkId]: new URL(url).href }));
      person.page = await person.session.visit(site.url);
      if (!hasNoProvider) await person.chain.connect(person);
    });
    // A failed job must not leave its request in the next one's way.
    afterEach(async ({ task }) => {
      if (task.result?.state !== 'fail') return;
      for (const page of await person.session.pagesAt('approval.html')) await page.close();
    });
    afterAll(async () => {
      await person.close?.();
      site?.close();
      await program?.close();
    });

    sendJobs(person);
    if (!cannotReplace) replacementJobs(person);
    if (!hasNoProvider) siteJobs(person);
    more?.(person);
    lastJobs(person);
  });
}
