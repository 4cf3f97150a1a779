// From a new install to a mined transaction, in both browsers.
import { HDNodeWallet, verifyMessage } from 'ethers';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
  ask,
  askAndApprove,
  connect,
  recordEvents,
  request,
  startSite,
  useNode,
} from '../support/browser/dapp.ts';
import { launch } from '../support/browser/launch.ts';
import { BOB, startAnvil } from '../support/nodes/anvil.ts';
import * as screens from '../support/screens/screens.ts';

const SANDBOXED = `<script>
  (async () => parent.postMessage({
    accounts: await ethereum.request({ method: 'eth_accounts' }),
    code: await ethereum.request({ method: 'eth_requestAccounts' }).catch((error) => error.code),
  }, '*'))();
</script>`;

describe.each(['chrome', 'firefox'])('in %s', (kind) => {
  let session, anvil, site, home, page, account;

  beforeAll(async () => {
    [anvil, site, session] = await Promise.all([
      startAnvil(),
      startSite({ '/sandboxed': SANDBOXED }),
      launch({ kind, ownArgon2: true }),
    ]);
  });
  afterAll(async () => {
    await session?.close();
    site?.close();
    anvil?.close();
  });

  async function expectToSign(answer) {
    await screens.approve(session);
    expect(verifyMessage('hello', (await answer).result)).toBe(account);
  }

  test('a new phrase is checked, and gives the account that ethers derives from it', async () => {
    home = await screens.setUpTab(session);
    await screens.press(home, 'start-create');
    const readWords = () =>
      home.$$eval('[data-testid="new-phrase"] li', (items) =>
        items.map((item) => item.textContent),
      );
    await expect.poll(readWords).toHaveLength(12);
    await screens.press(home, 'words-24');
    await expect.poll(readWords).toHaveLength(24);
    const words = await readWords();

    await screens.press(home, 'submit');
    await expect.poll(readWords).toHaveLength(0);
    await screens.press(home, 'submit');
    expect(await screens.textOf(home, 'error')).toMatch(/^Word \d+ is not right/);
    for (const id of await home.$$eval('input', (inputs) =>
      inputs.map((input) => input.dataset.testid),
    )) {
      await screens.fill(home, id, words[Number(id.slice('word-'.length)) - 1]);
    }
    await screens.press(home, 'submit');
    await screens.choosePassword(home);

    account = HDNodeWallet.fromPhrase(words.join(' ')).address;
    expect(await screens.dataOf(home, 'address', 'address')).toBe(account);
  });

  test('a site adds the chain and connects', async () => {
    await anvil.rpc('anvil_setBalance', account, '0x8ac7230489e80000');
    page = await session.visit(site.url);
    const events = await recordEvents(page, [
      'connect',
      'chainChanged',
      'networkChanged',
      'accountsChanged',
    ]);
    await useNode(session, page, anvil);
    expect(await connect(session, page)).toEqual([account.toLowerCase()]);
    expect(await events()).toEqual([
      ['connect', { chainId: '0x1' }],
      ['chainChanged', '0x7a69'],
      ['networkChanged', '31337'],
      ['accountsChanged', [account.toLowerCase()]],
    ]);
    await expect.poll(() => screens.textOf(home, 'balance')).toBe('10 ETH');
  });

  test('a signature recovers to the account', () =>
    expectToSign(ask(page, 'personal_sign', ['hello', account])));

  test('an approved transaction is mined, and shows in the activity list', async () => {
    const transaction = { from: account, to: BOB, value: '0x14d1120d7b160000' };
    const { result: hash, review } = await askAndApprove(session, page, 'eth_sendTransaction', [
      transaction,
    ]);
    expect(review).toMatchObject({
      asker: site.url,
      changes: ['1.5 ETH'],
      rows: { To: BOB },
      warnings: [expect.stringContaining('not paid this address')],
    });
    await expect
      .poll(() => anvil.rpc('eth_getTransactionReceipt', hash))
      .toMatchObject({ status: '0x1' });
    await expect.poll(() => screens.dataOf(home, 'activity', 'status')).toBe('confirmed');
    await expect.poll(() => screens.textOf(home, 'balance')).toMatch(/^8\.4999\d+ ETH$/);
  });

  test('a rejected transaction gives 4001 and sends nothing', async () => {
    const answer = ask(page, 'eth_sendTransaction', [{ from: account, to: BOB, value: '0x1' }]);
    await screens.reject(session);
    expect((await answer).error.code).toBe(4001);
    expect(await anvil.rpc('eth_getTransactionCount', account, 'pending')).toBe('0x1');
  });

  test('closing the window gives 4001', async () => {
    const answer = ask(page, 'personal_sign', ['hello', account]);
    await (await screens.approvalWindow(session)).close();
    expect((await answer).error.code).toBe(4001);
  });

  test('a locked wallet keeps the site connected, and asks for the password before signing', async () => {
    const events = await recordEvents(page, ['accountsChanged', 'disconnect']);
    await screens.press(home, 'lock');
    await screens.shown(home, 'password');
    expect(await page.evaluate(() => ethereum._metamask.isUnlocked())).toBe(false);
    expect(await request(page, 'eth_requestAccounts')).toEqual([account.toLowerCase()]);

    const answer = ask(page, 'personal_sign', ['hello', account]);
    const window = await screens.approvalWindow(session, 'password');
    await screens.unlock(window, 'not the password');
    expect(await screens.textOf(window, 'error')).toContain('Wrong password');
    await screens.unlock(window);
    await expectToSign(answer);
    await screens.shown(home, 'home');
    expect(await events()).toEqual([]);
  });

  test('a sandboxed frame of the connected site gets no account', async () => {
    const outcome = await page.evaluate(
      () =>
        new Promise((done) => {
          addEventListener('message', ({ data }) => done(data), { once: true });
          const frame = Object.assign(document.createElement('iframe'), { src: '/sandboxed' });
          frame.setAttribute('sandbox', 'allow-scripts');
          document.body.append(frame);
        }),
    );
    expect(outcome).toEqual({ accounts: [], code: 4100 });
  });

  test('after a browser restart it is locked, has dropped what was waiting, and opens whole', async () => {
    ask(page, 'personal_sign', ['left waiting', account]);
    await screens.approvalWindow(session);
    await session.restart();

    const popup = await session.open('popup.html');
    await screens.unlock(popup);
    expect(await screens.dataOf(popup, 'address', 'address')).toBe(account);
    expect(await screens.dataOf(popup, 'activity', 'status')).toBe('confirmed');

    page = await session.visit(site.url);
    expect(await request(page, 'eth_chainId')).toBe('0x7a69');
    await expectToSign(ask(page, 'personal_sign', ['hello', account]));
  });
});
