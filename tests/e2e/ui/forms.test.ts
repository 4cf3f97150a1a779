// No form loses what was typed, or writes old values over newer ones.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { storedRows } from '../../support/browser/profile.ts';
import { useWorld } from '../../support/browser/world.ts';
import { BOB, CAROL } from '../../support/nodes/anvil.ts';
import * as screens from '../../support/screens/screens.ts';
import { until } from '../../support/system/until.ts';

const { byId, fill, go, has, press, shown, textOf } = screens;
const LOCAL = 'eip155:31337';
const world = useWorld({ kind: 'node' });
let other;
beforeAll(async () => {
  other = await world.session.open('wallet.html');
});
afterAll(() => other?.close());

async function expectFields(page, fields) {
  for (const [id, value] of Object.entries(fields)) {
    await shown(page, id);
    await expect.poll(() => page.$eval(byId(id), (field) => field.value)).toBe(value);
  }
}
async function fillAll(page, fields) {
  for (const [id, value] of Object.entries(fields)) await fill(page, id, value);
}
const paste = (page, text) =>
  page.evaluate((pasted) => {
    const clipboardData = { files: [], getData: () => pasted };
    dispatchEvent(Object.assign(new Event('paste'), { clipboardData }));
  }, text);

describe('the send form', () => {
  const TYPED = { recipient: BOB, amount: '1.5' };
  async function type(page = world.home) {
    await go(page, '#/send?network=eip155:50');
    await fill(page, 'network', LOCAL);
    await until('its network', () => page.url().endsWith(LOCAL));
    await fillAll(page, TYPED);
  }

  test.each([
    ['contacts', 'add-contact'],
    ['to-qr', 'scanner'],
  ])('is as it was left after a visit to %s', async (link, there) => {
    await type();
    await press(world.home, link);
    await shown(world.home, there);
    await press(world.home, 'back');
    await expectFields(world.home, { ...TYPED, network: LOCAL });
  });

  test('keeps its amount beside a scanned address, and an edit of what was scanned', async () => {
    await type();
    await press(world.home, 'to-qr');
    await shown(world.home, 'scanner');
    await paste(world.home, `ethereum:${CAROL}@31337`);
    await expectFields(world.home, { ...TYPED, recipient: CAROL });
    await fill(world.home, 'recipient', BOB);
    await press(world.home, 'contacts');
    await shown(world.home, 'add-contact');
    await press(world.home, 'back');
    await shown(world.home, 'warning');
    await expectFields(world.home, TYPED);
  });

  test('outlasts a lock, and is blank after home', async () => {
    await type();
    await world.session.call('lock');
    await screens.unlock(world.home);
    await expectFields(world.home, TYPED);
    await press(world.home, 'back');
    await press(world.home, 'to-send');
    await expectFields(world.home, { recipient: '', amount: '' });
  });

  test('outlasts its popup, and follows it to the scanner in a tab', async () => {
    let popup = await world.session.open('popup.html');
    await type(popup);
    await popup.close();
    popup = await world.session.open(`popup.html#/send?network=${LOCAL}`);
    await expectFields(popup, TYPED);
    await popup.close();
    const tab = await world.session.open(`wallet.html#/qr?network=${LOCAL}`);
    await shown(tab, 'scanner');
    await paste(tab, CAROL);
    await expectFields(tab, { ...TYPED, recipient: CAROL });
    await tab.close();
  });

  test('is not offered again if it was sent as its popup closed', async () => {
    let popup = await world.session.open('popup.html');
    await type(popup);
    await press(popup, 'submit');
    world.front.intercept = async (method, _params, pass) => {
      if (method === 'eth_sendRawTransaction') await popup.close();
      return pass();
    };
    await press(popup, 'approve');
    await until('the send', () => popup.isClosed());
    world.front.intercept = undefined;
    popup = await world.session.open(`popup.html#/send?network=${LOCAL}`);
    expect(await textOf(popup, 'warning')).toContain('was sent');
    await expectFields(popup, { recipient: '', amount: '' });
    await popup.close();
  });

  test('stays on its network when another tab chooses one', async () => {
    await world.session.call('selectNetwork', { networkId: LOCAL });
    await go(world.home, '#/send');
    await expectFields(world.home, { network: LOCAL });
    await fillAll(world.home, TYPED);
    await go(other, '#/');
    await fill(other, 'network', 'eip155:50');
    await expectFields(other, { network: 'eip155:50' });
    await until(
      'the choice',
      async () => (await storedRows(other, 'settings'))[0].networkId !== LOCAL,
    );
    await expectFields(world.home, { ...TYPED, network: LOCAL });
  });
});

describe('Back', () => {
  test.each(['all-activity', 'settings', 'to-receive'])(
    'from %s leads to the network that home showed',
    async (link) => {
      await world.session.call('selectNetwork', { networkId: 'eip155:50' });
      await go(world.home, `#/?network=${LOCAL}`);
      await press(world.home, link);
      await press(world.home, 'back');
      await shown(world.home, 'home');
      await expectFields(world.home, { network: LOCAL });
    },
  );

  test("from a network's nodes leads to its diagnostics", async () => {
    await go(world.home, `#/diagnostics?network=${LOCAL}`);
    await fill(world.home, 'metrics-url', 'http://127.0.0.1:1/typed');
    await world.home.click('a[href^="#/settings/networks/edit"]');
    await shown(world.home, 'network-name');
    await press(world.home, 'back');
    await expectFields(world.home, { 'metrics-url': 'http://127.0.0.1:1/typed', network: LOCAL });
  });

  test('from the project id leads to the link that needed it', async () => {
    await go(world.home, '#/connect');
    await fill(world.home, 'uri', 'wc:typed');
    await world.home.click('a[href="#/settings/walletconnect"]');
    await shown(world.home, 'wc-project-id');
    await press(world.home, 'back');
    await expectFields(world.home, { uri: 'wc:typed' });
  });
});

describe('a form that is open in two tabs', () => {
  const route = (hash) => (page) => go(page, hash);
  async function contact(page) {
    await go(page, '#/contacts');
    await press(page, 'edit-contact');
  }
  async function save(page) {
    await press(page, 'submit');
    await until('the save', async () => (await has(page, 'saved')) || !(await has(page, 'submit')));
  }
  beforeAll(() =>
    world.session.call('saveContact', { id: 'c', networkId: LOCAL, name: 'Bob', address: BOB }),
  );

  test.each([
    [
      'the relay',
      route('#/settings/walletconnect'),
      { 'wc-relay-url': 'ws://127.0.0.1:1' },
      'wc-project-id',
    ],
    ['Pay', route('#/settings/pay'), { 'pay-gateway-url': 'http://127.0.0.1:1' }, 'pay-app-id'],
    [
      'a network',
      route('#/settings/networks/edit?network=eip155:50'),
      { 'network-symbol': 'NEW' },
      'network-name',
    ],
    ['a contact', contact, { 'contact-address': CAROL }, 'contact-name'],
  ])(
    'for %s keeps both changes, and asks before it replaces one',
    async (name, open, newer, field) => {
      for (const page of [world.home, other]) await open(page);
      await fill(other, field, 'first');
      await fillAll(world.home, newer);
      await save(world.home);
      await save(other);
      for (const page of [world.home, other]) await open(page);
      await expectFields(world.home, { ...newer, [field]: 'first' });

      await fill(other, field, 'third');
      await fill(world.home, field, 'second');
      await save(world.home);
      await press(other, 'submit');
      expect(await textOf(other, 'error')).toContain('changed elsewhere');
      if (name === 'a contact') await expectAccessible(other, 'changed-elsewhere');
      await open(world.home);
      await expectFields(world.home, { [field]: 'second' });
      await save(other);
      await expectFields(world.home, { [field]: 'third' });
    },
  );

  test('for a contact that is removed does not bring it back', async () => {
    await contact(other);
    await shown(other, 'contact-name');
    await world.session.call('removeContact', { id: 'c' });
    await shown(other, 'no-contacts');
  });

  test("for a site's accounts does not move the site back to its old network", async () => {
    const [{ id, origin, name, accountIds }] = await storedRows(other, 'grants');
    await go(other, `#/sites/edit?id=${encodeURIComponent(id)}`);
    await shown(other, 'grant-account');
    await world.session.call('editGrant', {
      site: { origin, name },
      networkId: 'eip155:50',
      accountIds,
    });
    await press(other, 'submit');
    await until('the list', () => other.url().endsWith('#/sites'));
    expect((await storedRows(other, 'grants'))[0].networkId).toBe('eip155:50');
  });
});
