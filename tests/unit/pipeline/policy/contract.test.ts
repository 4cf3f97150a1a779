// What every family owes the policy: the same trouble gets the same warning, however it is asked for.
import 'fake-indexeddb/auto';
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';
import { FAMILIES } from '../../../../src/chains/registry.ts';
import { replacementIntent } from '../../../../src/features/history/replace.ts';
import { sendIntent } from '../../../../src/features/send-form/intent.ts';
import { newKdfSettings } from '../../../../src/keys/vault/sealed.ts';
import { toDecimal } from '../../../../src/model/amount.ts';
import { handlerOf } from '../../../../src/pipeline/approvals/intents/handlers.ts';
import { findActivity } from '../../../../src/pipeline/outbox/store.ts';
import { database, save } from '../../../../src/platform/storage/database.ts';
import { findAddress, setUpWallet } from '../../../../src/state/accounts/accounts.ts';
import { publishAccounts } from '../../../../src/state/accounts/publish.ts';
import { getNetwork, networkTable } from '../../../../src/state/networks.ts';
import { englishOf } from '../../../../src/ui/words.ts';
import { PHRASE } from '../../../support/screens/screens.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));
vi.mock('../../../../src/pipeline/outbox/tracker.ts', () => ({ trackPending() {} }));
vi.mock('../../../../src/pipeline/badge.ts', () => ({ refreshBadge() {} }));

const OWN = 'the send form';
const asker = { kind: 'wallet' };

// Dogecoin's SDK breaks Neo's for whatever is loaded after it.
const ids = FAMILIES.map(({ id }) => id).sort((a, b) => (a === 'dogecoin') - (b === 'dogecoin'));
const families = [];
for (const id of ids) families.push([id, await import(`../../../support/requests/${id}.ts`)]);

let accountId;

beforeAll(async () => {
  await setUpWallet({ phrase: PHRASE, kdf: newKdfSettings(), key: new Uint8Array(32).fill(7) });
  [{ id: accountId }] = await publishAccounts();
});

describe.each(families)('%s', (family, requests) => {
  const { networkId, from, to, other, coin, ruinousFee, lacks } = requests;
  const formsFor = (name?: string) =>
    [OWN, ...Object.keys(requests.forms)].filter((form) => !lacks[name]?.includes(form));
  const saveContact = (id: string, address: string) =>
    save('contacts', { id, name: id, networkId, family, address });
  let node;

  beforeAll(() => findAddress(accountId, family));
  beforeEach(async () => {
    node = await requests.start();
    await networkTable.put({ id: networkId, rpcUrls: [node.url] });
    for (const store of ['activity', 'lanes']) await (await database()).clear(store);
    await saveContact('Landlord', to);
    await saveContact('Grocer', other);
  });
  afterEach(() => node.close());

  async function typed({ to: recipient, amount, isRuinous, rival }) {
    if (rival) return replacementIntent(rival.id, 'speed-up');
    const { decimals } = (await getNetwork(networkId)).coin;
    const form = { accountId, networkId, recipient, amount: toDecimal(amount, decimals) };
    return {
      ...(await sendIntent(form)),
      fee: isRuinous && { speed: 'custom', values: ruinousFee },
    };
  }

  /** The review as it is when approve is enabled. */
  async function review(form: string, trouble = {}) {
    const payment = { to, amount: coin, ...trouble };
    const asked = await (form === OWN ? typed : requests.forms[form])(payment);
    const intent = { networkId, accountId, address: from, ...asked, fee: asked.fee || undefined };
    const handler = handlerOf(intent);
    const first = await handler.review(intent, asker);
    const isChecked = handler.needsCheck?.(first) ?? true;
    return { intent, review: first, ...(isChecked && (await handler.check(intent, asker))) };
  }

  /** The policy's own, without what only one family can find. */
  async function warnings(form: string, trouble = {}) {
    const all = (await review(form, trouble)).review.warnings.map(({ level, text }) => {
      const { key } = text.key === 'warning.ofTransaction' ? text.args.text : text;
      return { is: `${level} ${key}`, text: englishOf(text) };
    });
    return all.filter(({ is }) => !is.startsWith('notice finding.'));
  }

  const warning = (is: RegExp, text = '') => ({
    is: expect.stringMatching(is),
    text: expect.stringContaining(text),
  });

  test.each(formsFor())('an ordinary payment raises nothing, in %s', async (form) => {
    expect(await warnings(form)).toEqual([]);
  });

  test.each(formsFor())('a look-alike recipient is a danger, in %s', async (form) => {
    // It is never paid, so its checksum need not hold.
    const genuine = `${to.slice(0, 16)}${to[16] === '2' ? '3' : '2'}${to.slice(17)}`;
    await saveContact('Landlord', genuine);
    expect(await warnings(form)).toEqual([
      warning(/^danger warning.looksLike.contact$/, 'your contact Landlord, but is not'),
    ]);
  });

  test.each(formsFor())('a ruinous fee is a danger, said in coins, in %s', async (form) => {
    const [only, ...rest] = await warnings(form, { isRuinous: true });
    const { symbol } = (await getNetwork(networkId)).coin;
    expect([only.is, rest]).toEqual(['danger warning.ruinousFee', []]);
    expect(only.text).toMatch(new RegExp(`^The fee could be \\d\\.?\\d* ${symbol}, `));
  });

  test.each(formsFor('shortfall'))('a shortfall says what is held, in %s', async (form) => {
    const found = warnings(form, { amount: 11n * coin });
    const held = `10 ${(await getNetwork(networkId)).coin.symbol}`;
    // The form has no site to pass an error to, and keeps the person at the field.
    if (form === OWN) return expect(found).rejects.toThrow(held);
    expect(await found).toContainEqual(warning(/^notice warning.(short|mayBeShort)$/, held));
    expect((await found).filter(({ is }) => is.startsWith('danger'))).toEqual([]);
  });

  test.each(formsFor('trial'))(
    'a failing trial is a notice with its reason, in %s',
    async (form) => {
      const { reason, ...payment } = await node.failTrials();
      const found = await warnings(form, { ...payment, fails: true }).catch((error) => {
        // With no figure for its fee it cannot be sent, and the form shows why.
        if (form !== OWN) throw error;
        return [{ is: 'notice warning.wouldFail', text: error.message }];
      });
      expect(found).toContainEqual(warning(/^notice warning.(will|would|later)Fails?$/, reason));
      expect(found.filter(({ is }) => is.startsWith('danger'))).toEqual([]);
    },
  );

  test.each(formsFor('replacement'))('a replacement is a notice, in %s', async (form) => {
    const { intent, checked } = await review(OWN);
    const id = crypto.randomUUID();
    await handlerOf(intent).carryOut(intent, {}, { id, asker, checked });
    expect(await warnings(form, { rival: await findActivity(id) })).toEqual([
      warning(/^notice warning.(replaces|sharesCoins)$/, 'pending transaction'),
    ]);
  });
});
