// The session key and the password key, and the way from a vault that had only one.
import 'fake-indexeddb/auto';
import { argon2Sync, createDecipheriv, hkdfSync } from 'node:crypto';
import { inspect } from 'node:util';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { FIRST_FAMILY } from '../../../src/chains/registry.ts';
import { createBackup, mergeBackup } from '../../../src/features/backup/backup.ts';
import { changeKeyring, pathsOf, readKeyring } from '../../../src/keys/keyring.ts';
import { revealKey, revealPhrase } from '../../../src/keys/reveal.ts';
import { takeKey } from '../../../src/keys/vault/handles.ts';
import { LockedError, lock } from '../../../src/keys/vault/lock.ts';
import { changePassword } from '../../../src/keys/vault/password.ts';
import { newKdfSettings, unseal } from '../../../src/keys/vault/sealed.ts';
import { readVault, unlockVault } from '../../../src/keys/vault/vault.ts';
import { decode } from '../../../src/platform/codec.ts';
import { database } from '../../../src/platform/storage/database.ts';
import browser from '../../support/unit/fake-extension.ts';
import version1 from '../../vectors/vault-v1.json';
import version2 from '../../vectors/vault-v2.json';

vi.mock('webextension-polyfill', () => import('../../support/unit/fake-extension.ts'));

const { local, session } = browser.storage;
const { kdf } = decode(version1.vault.header);
const PASSWORD_KEY = new Uint8Array(
  argon2Sync('argon2id', {
    message: version1.password,
    nonce: kdf.salt,
    memory: kdf.memoryKiB,
    passes: kdf.passes,
    parallelism: kdf.lanes,
    tagLength: 32,
  }),
);
const SESSION_KEY = new Uint8Array(hkdfSync('sha256', PASSWORD_KEY, '', 'Valise session key', 32));
const CONTENTS = await unseal(version1.vault, PASSWORD_KEY);
const [{ id: phraseId, words }] = CONTENTS.phrases;
const [{ id: accountId }] = CONTENTS.accounts;

const hex = (bytes) => Buffer.from(bytes).toString('hex');
const copies = async () => [
  await (await database()).get('vault', 'sealed'),
  local.items.get('vault'),
];
const versions = async () => (await copies()).map(({ header }) => JSON.parse(header).version);
const isPasswordKeyKept = () => inspect(session.items).includes(hex(PASSWORD_KEY));

async function store(main, spare = main) {
  await (await database()).put('vault', main, 'sealed');
  local.items.set('vault', spare);
}

function openWithNode({ header, body }) {
  const { iv, ciphertext } = decode(body);
  const cipher = createDecipheriv('aes-256-gcm', SESSION_KEY, iv);
  cipher.setAAD(Buffer.from(header)).setAuthTag(ciphertext.subarray(-16));
  return decode(`${Buffer.concat([cipher.update(ciphertext.subarray(0, -16)), cipher.final()])}`);
}

beforeEach(async () => {
  local.items.clear();
  session.items.clear();
  await store(version1.vault);
});
afterEach(() => {
  vi.restoreAllMocks();
});

test("a stored vault of version 2 opens, here and with Node's own HKDF and cipher", async () => {
  await store(version2.vault);
  await unlockVault(PASSWORD_KEY);
  expect([await readVault(), openWithNode(version2.vault)]).toEqual([CONTENTS, CONTENTS]);
  expect(await copies()).toEqual([version2.vault, version2.vault]);
});

describe('a vault of version 1', () => {
  test('becomes version 2 in both copies at its first unlock, with all that it held', async () => {
    await unlockVault(PASSWORD_KEY);
    expect(await versions()).toEqual([2, 2]);
    expect((await copies()).map(openWithNode)).toEqual([CONTENTS, CONTENTS]);
  });

  test('is left alone by a wrong password', async () => {
    await expect(unlockVault(SESSION_KEY)).rejects.toThrow('Wrong password');
    expect(await copies()).toEqual([version1.vault, version1.vault]);
  });

  test.each([
    ['the spare', version1.vault, version2.vault],
    ['the main copy', version2.vault, version1.vault],
    ['the spare, and the main copy is then damaged', 'junk', version2.vault],
    ['nothing, and the main copy is damaged', 'junk', version1.vault],
  ])('opens whole if the worker stopped after writing %s', async (_when, main, spare) => {
    await store(main, spare);
    await unlockVault(PASSWORD_KEY);
    expect([await readVault(), await versions()]).toEqual([CONTENTS, [2, 2]]);
  });

  const broken = () => {
    throw new Error('IO error');
  };
  test.each([
    ['the spare cannot be written', local, 'set'],
    ['the main copy cannot be written', IDBObjectStore.prototype, 'put'],
    ['the main copy cannot be read', IDBObjectStore.prototype, 'get'],
  ])('opens while %s, and becomes version 2 at the next change', async (_what, area, method) => {
    vi.spyOn(area, method).mockImplementation(broken);
    await unlockVault(PASSWORD_KEY);
    expect([await readVault(), isPasswordKeyKept()]).toEqual([CONTENTS, false]);
    expect(await revealPhrase(PASSWORD_KEY, phraseId)).toEqual({ words });
    await expect(revealPhrase(SESSION_KEY, phraseId)).rejects.toThrow('Wrong password');
    vi.restoreAllMocks();
    expect(await copies()).toEqual([version1.vault, version1.vault]);
    await changeKeyring((keyring) => keyring);
    expect([await readVault(), await versions()]).toEqual([CONTENTS, [2, 2]]);
    await lock();
    expect([...session.items.keys()]).toEqual([]);
  });

  test('that comes back while the wallet is unlocked asks for the password', async () => {
    await unlockVault(PASSWORD_KEY);
    await store(version1.vault);
    await expect(readVault()).rejects.toThrow(LockedError);
  });
});

describe('while unlocked', () => {
  beforeEach(() => unlockVault(PASSWORD_KEY));

  test('the session holds the session key, and never the password key', () => {
    expect([decode(session.items.get('vault-key')), isPasswordKeyKept()]).toEqual([
      SESSION_KEY,
      false,
    ]);
  });

  const NEW_KEY = new Uint8Array(32).fill(9);
  test.each([
    ['unlock', unlockVault],
    ['reveal a phrase', (key) => revealPhrase(key, phraseId)],
    ['reveal a key', (key) => revealKey(key, accountId, FIRST_FAMILY)],
    ['change the password', (key) => changePassword(key, NEW_KEY, newKdfSettings())],
    ['repeat a change of password', (key) => changePassword(NEW_KEY, key, kdf)],
    ['make a backup', createBackup],
    ['open a backup', async (key) => mergeBackup(await createBackup(PASSWORD_KEY), key)],
  ])('the password key can %s, and the session key cannot', async (_what, use) => {
    await expect(use(decode(session.items.get('vault-key')))).rejects.toThrow('Wrong password');
    await use(PASSWORD_KEY);
  });

  test('the keyring shows no secret, and a copy of a handle cannot take its place', async () => {
    const privateKey = new Uint8Array(32).fill(0x42);
    const add = (singleKey) =>
      changeKeyring((now) => ({
        ...now,
        accounts: [...now.accounts, { id: 'k', keys: {}, singleKey }],
      }));
    const expired = await takeKey(privateKey, (key) => add(key).then(() => key));
    expect(privateKey).toEqual(new Uint8Array(32));
    expect(inspect(await readKeyring(), { depth: null, showHidden: true })).not.toMatch(
      /junk|Uint8Array/,
    );

    await expect(add(expired)).rejects.toThrow('not a handle');
    const copying = changeKeyring((now) => ({ ...now, phrases: [{ ...now.phrases[0] }] }));
    await expect(copying).rejects.toThrow('not a handle');
    expect(await readVault()).toMatchObject({
      phrases: [{ words }],
      accounts: [{}, { privateKey: new Uint8Array(32).fill(0x42) }],
    });
  });

  test('a path is to be had alone, and public keys only while they are lent', async () => {
    expect(await pathsOf(accountId)).toEqual({ evm: "m/44'/60'/0'/0/0" });
    const [phrase] = (await readKeyring()).phrases;
    const kept = await phrase.withPublicKeys('secp256k1', (publicKeyAt) => publicKeyAt);
    expect(() => kept("m/44'/60'/0'/0/0")).toThrow('wiped');
  });
});
