// One use of every feature in each browser, and what it leaves on the disk and tells the network.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launch } from '../support/browser/launch.ts';
import { startOutside } from '../support/browser/outside.ts';
import { NAMES } from '../support/browser/playground.ts';
import { searchProfile } from '../support/browser/profile.ts';
import { readStored } from '../support/browser/stored.ts';
import {
  CONTACT,
  derivedKeys,
  SECRETS,
  useEveryFeature,
} from '../support/screens/every-feature.ts';
import { byId, PASSWORD, PHRASE, shown } from '../support/screens/screens.ts';
import { until } from '../support/system/until.ts';

const TYPED = {
  '#/import': ['secret', 'vessel ladder alter error federal sibling chat ability sun glass valve'],
  '#/settings/security/password': ['password', 'Rn6-typed-Lc1f'],
};

// Nearly all the other tests use Chrome, so the short form is Firefox's.
describe.each(process.env.LONG ? ['chrome', 'firefox'] : ['firefox'])('in %s', (kind) => {
  let outside, session, used, keys;

  beforeAll(async () => {
    outside = await startOutside();
    // Once nobody has touched it for three minutes, Firefox would save its tabs only hourly.
    const firefoxPrefs = {
      'browser.sessionstore.interval': 500,
      'browser.sessionstore.interval.idle': 500,
    };
    session = await launch({ kind, outside, firefoxPrefs, ownArgon2: Boolean(process.env.LONG) });
    used = await useEveryFeature(session);
    const unlocked = await used.home.evaluate(() => chrome.storage.session.get('vault-key'));
    const [vaultKey] = /[0-9a-f]{64}/.exec(unlocked['vault-key']);
    keys = [...derivedKeys(), ...used.sessionKeys, vaultKey].map((hex) => Buffer.from(hex, 'hex'));
    expect(keys.filter(({ length }) => length < 32)).toEqual([]);
  }, 400_000);
  afterAll(async () => {
    await session?.close();
    outside?.close();
  });

  const texts = [PHRASE, PASSWORD, ...Object.values(SECRETS)];
  const foundBy = (has) => [...texts, ...keys].filter((secret) => has(secret));

  test.each(NAMES)('window.%s connected, signed and sent in the playground', (name) => {
    const { connect, sign, row } = used.played[name];
    expect(JSON.parse(connect)).toHaveLength(1);
    expect(sign).toMatch(/^0x[0-9a-f]{130,}$/);
    expect(row).toBe('confirmed');
  });

  test('the only outside hosts that were asked are nodes of networks in use', () => {
    // Home opens on Ethereum, and Diagnostics tries each of XDC's URLs. The rest had local nodes.
    const ethereum = ['ethereum-rpc.publicnode.com', 'ethereum.reth.rs'];
    expect(outside.take()).toEqual([...ethereum, 'erpc.xinfin.network', 'rpc.xdcrpc.com'].sort());
  });

  // Browsers compress their databases, so the rows are also searched as the wallet reads them.
  test('no stored row holds a secret', async () => {
    const stored = await readStored(used.home);
    const has = (secret) =>
      ['utf8', 'hex', 'base64'].some((as) => stored.includes(secret.toString(as)));
    expect(has(CONTACT)).toBe(true);
    expect(foundBy(has)).toEqual([]);
  });

  test('no file holds one, nor what stands in a form when the browser saves its tabs', async () => {
    for (const [route, [id, text]] of Object.entries(TYPED)) {
      const tab = await session.open(`wallet.html${route}`);
      await shown(tab, id);
      await tab.type(byId(id), text);
      // An unguarded field of the same page, filled later, shows when the form has been saved.
      await tab.evaluate(() =>
        document.body.prepend(Object.assign(document.createElement('textarea'), { id: 'plain' })),
      );
      const marker = crypto.randomUUID().slice(-12);
      await tab.type('#plain', marker);
      await until('the tab to be saved', () => searchProfile(session.profile, /session/i)(marker));
      expect(searchProfile(session.profile)(text), route).toBe(false);
    }
    expect(foundBy(searchProfile(session.profile))).toEqual([]);

    await session.browser.close();
    const has = searchProfile(session.profile);
    expect(has(CONTACT)).toBe(true);
    expect(foundBy(has)).toEqual([]);
    expect(Object.values(TYPED).filter(([, text]) => has(text))).toEqual([]);
  });
});
