// Grants, leaving window.ethereum, and the person's own networks.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import {
  askAndApprove,
  connect,
  recordEvents,
  request,
  startSite,
} from '../../support/browser/dapp.ts';
import { ALICE, BOB, startAnvil } from '../../support/nodes/anvil.ts';
import { startWallet } from '../../support/screens/own-wallet.ts';
import {
  byId,
  fill,
  go,
  has,
  press,
  shown,
  textOf,
  textsOf,
} from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';

/** What the page's first script finds. */
const PROBE = `<!doctype html><title>Probe</title><script>
  window.found = { ethereum: 'ethereum' in window, xdc: 'xdc' in window, announced: false };
  addEventListener('eip6963:announceProvider', () => { found.announced = true; });
  dispatchEvent(new Event('eip6963:requestProvider'));
</script>`;

describe.each(['chrome', 'firefox'])('in %s', (kind) => {
  let wallet, home, site, anvil, page, heard;
  beforeAll(async () => {
    [site, anvil] = await Promise.all([startSite({ '/probe': PROBE }), startAnvil(777)]);
    wallet = await startWallet({}, kind);
    home = wallet.home;
  });
  afterAll(async () => {
    await wallet?.close();
    site?.close();
    anvil?.close();
  });

  async function hasEthereum(host: string) {
    const probe = await wallet.session.visit(`http://${host}:${site.port}/probe`);
    const { ethereum, ...rest } = await probe.evaluate(() => window.found);
    await probe.close();
    expect(rest).toEqual({ xdc: true, announced: true });
    return ethereum;
  }
  const taken = async () => [await hasEthereum('localhost'), await hasEthereum('127.0.0.1')];
  // A tab behind others takes no pointer in Firefox.
  const click = async (id: string) => {
    await shown(home, id);
    await home.$eval(byId(id), (element) => element.click());
  };

  test('window.ethereum is left on one site, everywhere, and everywhere but one', async () => {
    await go(home, '#/sites');
    expect(await taken()).toEqual([true, true]);
    await fill(home, 'exception-site', ` http://localhost:${site.port}/app `);
    await click('submit');
    await shown(home, 'exception');
    expect(await taken()).toEqual([false, true]);

    await click('remove-exception');
    await until('the exception to go', async () => !(await has(home, 'exception')));
    await click('leave-ethereum');
    await until('the switch', () =>
      home.evaluate(() => document.body.textContent.includes('Keep it for Valise')),
    );
    expect(await taken()).toEqual([false, false]);

    await fill(home, 'exception-site', '127.0.0.1');
    await click('submit');
    await shown(home, 'exception');
    expect(await taken()).toEqual([false, true]);
  });

  if (kind === 'firefox') return;

  test('a network is saved only once its node has been checked', async () => {
    await go(home, '#/settings/networks/add');
    await fill(home, 'network-name', 'A network with a rather long name, to see it wrap');
    await fill(home, 'network-symbol', 'OWN');
    for (const [chainId, url, field, cause] of [
      ['seven', anvil.url, 'network-chain-id', 'expected a number'],
      ['50', anvil.url, 'network-chain-id', 'XDC has it already'],
      ['777', 'not a url', 'network-url-0', 'not a URL'],
      ['777', wallet.deadNode.url, 'network-url-0', 'HTTP 503'],
      ['778', anvil.url, 'network-url-0', 'serves chain 777, not 778'],
    ]) {
      await fill(home, 'network-chain-id', chainId);
      await fill(home, 'network-url-0', url);
      await press(home, 'submit');
      await expect.poll(() => textsOf(home, 'error')).toEqual([expect.stringContaining(cause)]);
      expect(await home.$eval('[aria-invalid="true"]', ({ dataset }) => dataset.testid)).toBe(
        field,
      );
    }
    await expectAccessible(home, 'add-network');
    await fill(home, 'network-chain-id', ' 0x309 ');
    await fill(home, 'network-url-0', ` ${anvil.url} `);
    await press(home, 'submit');
    await expect
      .poll(() => textsOf(home, 'network-item'))
      .toContainEqual(expect.stringContaining('Chain 777'));
    await expectAccessible(home, 'networks');
  });

  test("a grant's network and account change, and the page hears at once", async () => {
    page = await wallet.session.visit(site.url);
    await connect(wallet.session, page);
    heard = await recordEvents(page, ['chainChanged', 'accountsChanged']);
    await home.evaluate(() => chrome.runtime.sendMessage(JSON.stringify({ name: 'addAccount' })));
    await go(home, '#/sites');
    await shown(home, 'grant');
    await expectAccessible(home, 'sites');
    await press(home, 'edit-grant');
    await fill(home, 'network', 'eip155:777');
    await expectAccessible(home, 'edit-grant');
    await press(home, 'grant-account');
    await press(home, 'submit');
    expect(await textOf(home, 'error')).toContain('pick an account');
    await (await home.$$(byId('grant-account')))[1].click();
    await press(home, 'submit');
    await expect.poll(heard).toEqual(
      expect.arrayContaining([
        ['chainChanged', '0x309'],
        ['accountsChanged', [BOB.toLowerCase()]],
      ]),
    );
  });

  test('a network is not removed under a pending transaction, and then moves its sites', async () => {
    await anvil.rpc('evm_setAutomine', false);
    await askAndApprove(wallet.session, page, 'eth_sendTransaction', [{ from: BOB, to: ALICE }]);
    await go(home, '#/');
    await fill(home, 'network', 'eip155:777');
    await shown(home, 'speed-up');
    await go(home, '#/settings/networks/edit?network=eip155:777');
    await press(home, 'remove-network');
    await press(home, 'confirm');
    expect(await textOf(home, 'error')).toContain('is pending');
    await expectAccessible(home, 'edit-network');
    await anvil.rpc('evm_mine');
    await go(home, '#/');
    await shown(home, 'fee-paid');
    await go(home, '#/settings/networks/edit?network=eip155:777');
    await press(home, 'remove-network');
    await press(home, 'confirm');
    await shown(home, 'network-item');
    await expect.poll(heard).toContainEqual(['chainChanged', '0x1']);
    await go(home, '#/');
    await shown(home, 'network');
    expect(await home.$eval(byId('network'), ({ value }) => value)).toBe('eip155:1');
  });

  test('a revoked site loses its account', async () => {
    await go(home, '#/sites');
    await press(home, 'revoke');
    await expect.poll(heard).toContainEqual(['accountsChanged', []]);
    expect(await request(page, 'eth_accounts')).toEqual([]);
  });

  test('a built-in network is edited and reset', async () => {
    const listed = () => expect.poll(() => textsOf(home, 'network-item'));
    await go(home, '#/settings/networks/edit?network=eip155:100');
    await fill(home, 'network-name', 'Mine');
    await press(home, 'submit');
    await listed().toContain(`MineChain 100 · 127.0.0.1:${wallet.deadNode.port}`);
    await go(home, '#/settings/networks/edit?network=eip155:100');
    await press(home, 'reset-network');
    await press(home, 'confirm');
    await listed().toContain('GnosisChain 100 · rpc.gnosischain.com');
  });

  test('leaving window.ethereum outlasts a browser restart', async () => {
    await wallet.session.restart();
    await expect.poll(taken).toEqual([false, true]);
  });
});
