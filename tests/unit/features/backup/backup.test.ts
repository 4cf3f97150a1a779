// The backup and the password change, through the worker's own code on an in-memory database.

import { unsealWithPassword } from '../../../../src/keys/vault/session-key.ts';
import { openPayload, sealPayload } from '../../../support/unit/backup-file.ts';
import 'fake-indexeddb/auto';
import { argon2Sync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { FIRST_FAMILY } from '../../../../src/chains/registry.ts';
import { watchAddress } from '../../../../src/features/accounts/import.ts';
import { restoreBackup } from '../../../../src/features/backup/backup.ts';
import { readEnvelope } from '../../../../src/features/backup/file.ts';
import { signFor } from '../../../../src/keys/sign.ts';
import { LockedError } from '../../../../src/keys/vault/lock.ts';
import { changePassword } from '../../../../src/keys/vault/password.ts';
import { newKdfSettings } from '../../../../src/keys/vault/sealed.ts';
import { readVault, unlockVault, vaultKdf } from '../../../../src/keys/vault/vault.ts';
import { database, forgetCaches } from '../../../../src/platform/storage/database.ts';
import { ALICE, BOB } from '../../../support/nodes/anvil.ts';
import browser from '../../../support/unit/fake-extension.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));

/** Saved by the built extension in Chromium. Every later release must open it. */
const FIXTURE = readFileSync('tests/vectors/backup-v1.json', 'utf8');
const { kdf } = readEnvelope(FIXTURE);
const KEY = new Uint8Array(
  argon2Sync('argon2id', {
    message: 'correct horse battery',
    nonce: kdf.salt,
    memory: kdf.memoryKiB,
    passes: kdf.passes,
    parallelism: kdf.lanes,
    tagLength: 32,
  }),
);
const { local, session } = browser.storage;
const rowsOf = async (store) => (await database()).getAll(store);

async function changed(change: (payload) => unknown) {
  const payload = openPayload(FIXTURE, KEY);
  change(payload);
  return sealPayload(payload, KEY, kdf);
}

beforeEach(async () => {
  const db = await database();
  for (const name of db.objectStoreNames) await db.clear(name);
  forgetCaches();
  local.items.clear();
  session.items.clear();
});
afterEach(() => {
  vi.restoreAllMocks();
});

describe('a backup', () => {
  test("of version 1 opens with a key from OpenSSL's Argon2id, but not over a vault", async () => {
    await restoreBackup(FIXTURE, KEY);
    expect(await readVault()).toMatchObject({
      phrases: [{ words: `${'test '.repeat(11)}junk` }],
      accounts: [
        { keys: { evm: { address: ALICE } } },
        { privateKey: new Uint8Array(32).fill(0x42) },
      ],
    });
    expect(await rowsOf('activity')).toMatchObject([{ address: ALICE, nonce: 0n }]);
    const emptier = await changed((payload) => Object.assign(payload, { stores: {} }));
    await expect(restoreBackup(emptier, KEY)).rejects.toThrow('already set up');
    expect(await rowsOf('activity')).toHaveLength(1);
  });

  test('brings a running batch back stopped, and a pending transaction as it was signed', async () => {
    let pending;
    const text = await changed(({ stores }) => {
      pending = Object.assign(stores.activity[0].value, { status: 'pending' });
      const { networkId, accountId, address } = pending;
      const batch = { id: 'b', approvalId: 'a', networkId, accountId, address, steps: [{}] };
      stores.batches = [{ value: { ...batch, state: 'running' } }];
    });
    await restoreBackup(text, KEY);
    expect(await rowsOf('batches')).toMatchObject([{ state: 'stopped' }]);
    const open = [pending.networkId, pending.address];
    expect(await rowsOf('activity')).toEqual([{ ...pending, open }]);
  });

  test.each([
    [
      'does not belong',
      ({ contents }) => Object.assign(contents.accounts[0].keys.evm, { address: BOB }),
    ],
    [
      'RPC URL',
      ({ stores }) => Object.assign(stores.networks[0].value, { rpcUrls: ['not a URL'] }),
    ],
    ['web origin', ({ stores }) => Object.assign(stores.grants[0].value, { origin: 'null' })],
    [
      'title: its words',
      ({ stores }) =>
        Object.assign(stores.activity[0].value.summary, { title: { key: 'record.amount' } }),
    ],
    [
      'reason: its words',
      ({ stores }) =>
        Object.assign(stores.activity[0].value, { reason: { key: 'error.feeCeiling' } }),
    ],
    ['newer Valise', ({ stores }) => Object.assign(stores, { later: [] })],
    ['could not be stored', ({ stores }) => Object.assign(stores.settings[0], { key: undefined })],
  ])('is refused whole: %s', async (cause, change) => {
    await expect(restoreBackup(await changed(change), KEY)).rejects.toThrow(cause);
    expect([await vaultKdf(), await rowsOf('accounts')]).toEqual([undefined, []]);
  });

  test('with huge costs is refused before any work', async () => {
    const text = sealPayload({}, KEY, { ...kdf, memoryKiB: 99_999_999 });
    expect(() => readEnvelope(text)).toThrow('costs');
  });

  test('is read with lines of a note around it', () => {
    expect(readEnvelope(`Backup:\n~~~json\n${FIXTURE}~~~\n`)).toEqual(readEnvelope(FIXTURE));
  });

  test('with any one digit changed is refused with no password asked', async () => {
    const places = [...FIXTURE.matchAll(/\d/g)].map(({ index }) => index);
    await fc.assert(
      fc.property(fc.constantFrom(...places), (at) => {
        const text =
          FIXTURE.slice(0, at) + ((Number(FIXTURE[at]) + 1) % 10) + FIXTURE.slice(at + 1);
        expect(() => readEnvelope(text)).toThrow(/damaged|newer/);
      }),
    );
  });
});

test('nothing is signed for a watched address', async () => {
  await restoreBackup(FIXTURE, KEY);
  await watchAddress('watched', BOB);
  const signing = signFor({ accountId: 'watched', address: BOB }, FIRST_FAMILY, []);
  await expect(signing).rejects.toThrow('watch-only');
});

describe('a password change', () => {
  const NEW_KEY = new Uint8Array(32).fill(9);
  const NEW_KDF = newKdfSettings();
  beforeEach(() => restoreBackup(FIXTURE, KEY));

  test('needs the old password, and leaves no copy under it', async () => {
    await expect(changePassword(NEW_KEY, NEW_KEY, NEW_KDF)).rejects.toThrow('Wrong password');
    await changePassword(KEY, NEW_KEY, NEW_KDF);
    for (const copy of [local.items.get('vault'), ...(await rowsOf('vault'))])
      await expect(unsealWithPassword(copy, KEY)).rejects.toThrow('Wrong password');
    expect((await readVault()).accounts).toHaveLength(2);
  });

  test('cut short after the main copy locks, opens with the new one, and can be repeated', async () => {
    const [spare, heldKey] = [local.items.get('vault'), session.items.get('vault-key')];
    await changePassword(KEY, NEW_KEY, NEW_KDF);
    local.items.set('vault', spare);
    session.items.set('vault-key', heldKey);
    await expect(readVault()).rejects.toThrow(LockedError);
    await unlockVault(NEW_KEY);
    expect([local.items.get('vault')]).toEqual(await rowsOf('vault'));
    await changePassword(KEY, NEW_KEY, NEW_KDF);
  });

  test('that cannot write the spare keeps the old password', async () => {
    vi.spyOn(local, 'set').mockRejectedValue(new Error('IO error'));
    await expect(changePassword(KEY, NEW_KEY, NEW_KDF)).rejects.toThrow('could not be saved');
    await unlockVault(KEY);
  });
});
