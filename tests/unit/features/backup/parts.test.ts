// A backup of a long history, from the screens' steps to the worker's calls and back.
import 'fake-indexeddb/auto';
import { createDecipheriv } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import * as fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { BACKUP_CALLS } from '../../../../src/features/backup/calls.ts';
import { readEnvelope } from '../../../../src/features/backup/file.ts';
import { joinFile, splitFile } from '../../../../src/features/backup/layout.ts';
import { vaultKdf } from '../../../../src/keys/vault/vault.ts';
import { decode, encode } from '../../../../src/platform/codec.ts';
import { database, forgetCaches } from '../../../../src/platform/storage/database.ts';
import * as steps from '../../../../src/ui/screens/security/backup-steps.ts';
import { call } from '../../../../src/ui/worker.ts';
import { deriveKey } from '../../../support/browser/argon2.ts';
import { BOB } from '../../../support/nodes/anvil.ts';
import { openPayload } from '../../../support/unit/backup-file.ts';
import browser from '../../../support/unit/fake-extension.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));
vi.mock('../../../../src/ui/worker.ts', () => ({ call: vi.fn() }));
vi.mock('../../../../src/features/sites/update.ts', () => ({ updateSites() {} }));
vi.mock('../../../../src/pipeline/outbox/tracker.ts', () => ({ trackPending() {} }));

/** Both were saved by the built extension in Chromium. Every later release must open them. */
const [SHORT, LONG] = [1, 2].map((n) => readFileSync(`tests/vectors/backup-v${n}.json`, 'utf8'));
const keyOf = (text) => deriveKey(Buffer.from('correct horse battery'), readEnvelope(text).kdf);
const [KEY, LONG_KEY] = [await keyOf(SHORT), await keyOf(LONG)];
const MAX_MESSAGE = 10_000_000;

function carry(value) {
  const message = encode({ value });
  if (message.length > MAX_MESSAGE) throw new Error('The message is too long.');
  return decode(message).value;
}
const viaWorker = async (name, input) => carry(await BACKUP_CALLS[name](carry(input)));
const quietly = () => {};
const read = (content) => steps.readBackupFile(new File([content], 'backup.json'));
const restore = async (content, key = KEY) =>
  steps.restoreBackup(await read(content), key, quietly);
const rowsOf = async (store) => (await database()).getAll(store);

async function wipe() {
  const db = await database();
  for (const name of db.objectStoreNames) await db.clear(name);
  forgetCaches();
  for (const area of Object.values(browser.storage)) area.items.clear();
}

/** Large records are the quick way to a large backup. The first is still pending. */
async function walletWith(count) {
  await restore(SHORT);
  const db = await database();
  const [sent] = await rowsOf('activity');
  const { networkId, accountId, address, createdAt, hash } = sent;
  await db.put('activity', { ...sent, status: 'pending', open: [networkId, address] });
  for (let at = 0; at < count; at++)
    await db.put('activity', { ...sent, id: `large ${at}`, raw: `0x${'ab'.repeat(500_000)}` });
  const payment = { token: 't', id: 'P1', creditor: BOB, amount: '1', currency: 'ETH', date: '' };
  await db.put('ledger', {
    ...{ id: 'run/0', networkId, accountId, address, createdAt, hash, state: 'paid' },
    ...{ payments: [payment], paymentIds: ['P1'], revision: 1 },
  });
}
const made = async () => (await steps.makeBackup(KEY, quietly)).text();

beforeEach(async () => {
  vi.mocked(call).mockImplementation(viaWorker);
  await wipe();
});
afterEach(() => vi.mocked(call).mockReset());

test('70 MB of history is backed up and restored in messages of under 10 MB', async () => {
  await walletWith(70);
  const before = [await rowsOf('activity'), await rowsOf('ledger')];
  const file = await made();
  await wipe();
  await restore(file);
  expect([await rowsOf('activity'), await rowsOf('ledger')]).toEqual(before);
});

test('a short history is still written as version 1', async () => {
  await walletWith(0);
  expect(openPayload(await made(), KEY).stores.activity).toHaveLength(1);
});

test('version 2 opens, also after an editor has sorted it and saved it as UTF-16', async () => {
  const sorted = Object.fromEntries(Object.entries(JSON.parse(LONG)).sort());
  await restore(Buffer.from(`\ufeff${JSON.stringify(sorted)}`, 'utf16le'), LONG_KEY);
  expect(await rowsOf('received')).toHaveLength(5001);
});

test("its parts open as documented, with Node's own cipher and gzip", () => {
  const { key } = openPayload(LONG, LONG_KEY).parts;
  const opened = JSON.parse(LONG).parts.map((text, at, { length }) => {
    const bytes = Buffer.from(text, 'base64');
    const cipher = createDecipheriv('aes-256-gcm', key, bytes.subarray(0, 12));
    cipher.setAAD(Buffer.from(`valise-backup part ${at} ${at === length - 1 ? 'last' : 'more'}`));
    cipher.setAuthTag(bytes.subarray(-16));
    const packed = Buffer.concat([cipher.update(bytes.subarray(12, -16)), cipher.final()]);
    const { store, rows } = JSON.parse(gunzipSync(packed));
    return `${store} ${rows.length}`;
  });
  expect(opened).toEqual(['activity 0', 'batches 0', 'ledger 0', 'received 5000', 'received 1']);
});

test('a file with a part missing, moved, changed or borrowed restores nothing', async () => {
  await walletWith(7);
  const [text, other] = [await made(), await made()];
  const { parts, ...envelope } = JSON.parse(text);
  const last = parts.at(-1);
  await wipe();
  const damaged = [
    undefined,
    parts.slice(1),
    parts.slice(0, -1),
    [parts[1], parts[0], ...parts.slice(2)],
    parts.with(-1, (last[0] === 'A' ? 'B' : 'A') + last.slice(1)),
    parts.with(-1, JSON.parse(other).parts.at(-1)),
  ].map((changed) => JSON.stringify({ ...envelope, parts: changed }));
  for (const file of [...damaged, text.slice(0, -100)]) {
    await expect(restore(file)).rejects.toThrow('damaged or cut short');
    expect([await vaultKdf(), await rowsOf('activity'), await rowsOf('ledger')]).toEqual([
      undefined,
      [],
      [],
    ]);
  }
});

test('a restore that fails half way leaves no wallet and no history, and can be tried again', async () => {
  await walletWith(7);
  const file = await made();
  await wipe();
  vi.mocked(call).mockImplementation((name, input) =>
    name === 'restoreBackupPart' && input.index === 1
      ? Promise.reject(new Error('The disk is full.'))
      : viaWorker(name, input),
  );
  await expect(restore(file)).rejects.toThrow('disk is full');
  expect([await vaultKdf(), await rowsOf('activity')]).toEqual([undefined, []]);
  vi.mocked(call).mockImplementation(viaWorker);
  await restore(file);
  expect(await rowsOf('activity')).toHaveLength(8);
});

test("parts never go over a wallet, which takes only their ledger's news", async () => {
  await walletWith(7);
  const file = await made();
  await wipe();
  await restore(SHORT);
  await expect(restore(file)).rejects.toThrow('already set up');
  expect(await steps.mergeBackup(await read(file), KEY, quietly)).toBe(1);
  expect(await steps.mergeBackup(await read(file), KEY, quietly)).toBe(0);
  expect([(await rowsOf('activity')).length, (await rowsOf('ledger')).length]).toEqual([1, 1]);
});

test('any parts are joined into JSON, and split as they were', () =>
  fc.assert(
    fc.asyncProperty(fc.array(fc.base64String(), { minLength: 1 }), async (parts) => {
      const file = joinFile(
        SHORT,
        parts.map((part) => new Blob([part])),
      );
      expect(JSON.parse(await file.text())).toEqual({ ...JSON.parse(SHORT), parts });
      const split = splitFile(await file.bytes());
      expect(split.parts.map((part) => `${Buffer.from(part)}`)).toEqual(parts);
      expect(readEnvelope(`${Buffer.concat(split.envelope)}`)).toEqual(readEnvelope(SHORT));
    }),
  ));
