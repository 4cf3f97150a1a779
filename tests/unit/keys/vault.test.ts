import { toKeyring } from '../../../src/keys/vault/handles.ts';
import 'fake-indexeddb/auto';
import { argon2Sync, createDecipheriv, createHash, randomBytes } from 'node:crypto';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { LockedError, lock } from '../../../src/keys/vault/lock.ts';
import { newKdfSettings, seal, unseal } from '../../../src/keys/vault/sealed.ts';
import {
  changeVault,
  createVault,
  readVault,
  unlockVault,
  vaultKdf,
} from '../../../src/keys/vault/vault.ts';
import { database } from '../../../src/platform/storage/database.ts';
import browser from '../../support/unit/fake-extension.ts';
import version1 from '../../vectors/vault-v1.json';

vi.mock('webextension-polyfill', () => import('../../support/unit/fake-extension.ts'));

const KEY = new Uint8Array(randomBytes(32));
const KDF = newKdfSettings();
const CONTENTS = { phrases: [{ id: 'p', words: 'secret words' }], accounts: [] };
const { local, session } = browser.storage;

const bytes = (marked) => Buffer.from(marked.slice(2), 'hex');
const withChecksum = ({ header, body }) => ({
  header,
  body,
  checksum: createHash('sha256').update(`${header}\n${body}`).digest('hex'),
});
const withHeader = (vault, change) =>
  withChecksum({ ...vault, header: JSON.stringify(change(JSON.parse(vault.header))) });
const mainCopy = async () => (await database()).get('vault', 'sealed');
const putMain = async (vault) => (await database()).put('vault', vault, 'sealed');

const broken = () => {
  throw new Error('IO error');
};
const failMain = () => vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(broken);

beforeEach(async () => {
  await (await database()).clear('vault');
  local.items.clear();
  session.items.clear();
});
afterEach(() => {
  vi.restoreAllMocks();
});

describe('the format', () => {
  test("is AES-256-GCM with the header authenticated, as Node's own cipher reads it", async () => {
    const vault = await seal(CONTENTS, KEY, KDF);
    expect(vault).toEqual(withChecksum(vault));
    expect(JSON.parse(vault.header)).toMatchObject({
      version: 2,
      kdf: { name: 'argon2id', memoryKiB: 65536, passes: 3, lanes: 1 },
    });
    const { iv, ciphertext } = JSON.parse(vault.body);
    const cipher = createDecipheriv('aes-256-gcm', KEY, bytes(iv)).setAAD(
      Buffer.from(vault.header),
    );
    cipher.setAuthTag(bytes(ciphertext).subarray(-16));
    expect(
      JSON.parse(
        Buffer.concat([cipher.update(bytes(ciphertext).subarray(0, -16)), cipher.final()]),
      ),
    ).toEqual(CONTENTS);
    expect(JSON.parse((await seal(CONTENTS, KEY, KDF)).body).iv).not.toBe(iv);
  });

  test("a version 1 vault, made in the browser, opens with a key from OpenSSL's Argon2id", async () => {
    const { memoryKiB, passes, lanes, salt } = JSON.parse(version1.vault.header).kdf;
    const key = argon2Sync('argon2id', {
      message: version1.password,
      nonce: bytes(salt),
      memory: memoryKiB,
      passes,
      parallelism: lanes,
      tagLength: 32,
    });
    await putMain(version1.vault);
    await unlockVault(new Uint8Array(key));
    expect(await readVault()).toMatchObject({
      phrases: [{ words: 'test test test test test test test test test test test junk' }],
      accounts: [
        {
          index: 0,
          keys: {
            evm: {
              path: "m/44'/60'/0'/0/0",
              address: '0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266',
            },
          },
        },
      ],
    });
  });

  test.each([
    [
      'a changed header',
      (header) => ({ ...header, kdf: { ...header.kdf, passes: 4 } }),
      'Wrong password',
    ],
    ['lower costs', (header) => ({ ...header, kdf: { ...header.kdf, memoryKiB: 8 } }), 'costs'],
    [
      'huge costs',
      (header) => ({ ...header, kdf: { ...header.kdf, memoryKiB: 2 ** 30 } }),
      'costs',
    ],
    ['a later version', (header) => ({ ...header, version: 99 }), 'newer Valise'],
  ])('%s does not open', async (_name, change, message) => {
    await expect(unseal(withHeader(await seal(CONTENTS, KEY, KDF), change), KEY)).rejects.toThrow(
      message,
    );
  });

  test('is never written with lower costs', () =>
    expect(seal(CONTENTS, KEY, { ...KDF, passes: 2 })).rejects.toThrow('costs'));
});

describe('the copies', () => {
  test('a sound main copy wins over a forged spare, which is rewritten', async () => {
    await createVault(toKeyring(CONTENTS), KEY, KDF);
    local.items.set('vault', await seal({ phrases: [], accounts: [] }, KEY, KDF));
    expect(await readVault()).toEqual(CONTENTS);
    expect(local.items.get('vault')).toEqual(await mainCopy());
  });

  test('set-up does not go over a damaged vault, nor over an area that cannot be read', async () => {
    await putMain('junk');
    await expect(createVault(toKeyring(CONTENTS), KEY, KDF)).rejects.toThrow('Neither copy');
    await (await database()).clear('vault');
    vi.spyOn(local, 'get').mockRejectedValue(new Error('IO error'));
    await expect(vaultKdf()).rejects.toThrow('Neither copy');
  });

  test('it opens while the spare area fails', async () => {
    await createVault(toKeyring(CONTENTS), KEY, KDF);
    vi.spyOn(local, 'get').mockRejectedValue(new Error('IO error'));
    vi.spyOn(local, 'set').mockRejectedValue(new Error('IO error'));
    expect(await readVault()).toEqual(CONTENTS);
  });

  test('a change is not reported as done if a copy does not read back', async () => {
    await createVault(toKeyring(CONTENTS), KEY, KDF);
    vi.spyOn(local, 'set').mockResolvedValue();
    await expect(changeVault((contents) => contents)).rejects.toThrow('could not be saved');
  });

  test.each([
    ['spare', () => vi.spyOn(local, 'set').mockRejectedValue(new Error('IO error'))],
    ['main copy', failMain],
  ])('a change that fails at the %s is not made, in either copy', async (_copy, fail) => {
    await createVault(toKeyring(CONTENTS), KEY, KDF);
    const before = await mainCopy();
    fail();
    await expect(changeVault((now) => ({ ...now, phrases: [] }))).rejects.toThrow(
      'could not be saved',
    );
    expect([await mainCopy(), local.items.get('vault')]).toEqual([before, before]);
  });

  test('a set-up that fails at the spare leaves no vault, and can be tried again', async () => {
    vi.spyOn(local, 'set').mockRejectedValueOnce(new Error('IO error'));
    await expect(createVault(toKeyring(CONTENTS), KEY, KDF)).rejects.toThrow('could not be saved');
    await createVault(toKeyring(CONTENTS), KEY, KDF);
  });

  test('a stale spare never replaces a main copy that could not be read for a moment', async () => {
    await createVault(toKeyring(CONTENTS), KEY, KDF);
    const stale = local.items.get('vault');
    await changeVault((now) => ({ ...now, accounts: [{ id: 'imported' }] }));
    local.items.set('vault', stale);
    vi.spyOn(IDBObjectStore.prototype, 'get').mockImplementationOnce(broken);
    await expect(changeVault((now) => now)).rejects.toThrow('could not be saved');
    expect((await readVault()).accounts).toEqual([{ id: 'imported' }]);
  });

  test('changes made at once are both kept', async () => {
    await createVault(toKeyring(CONTENTS), KEY, KDF);
    const add = (id) =>
      changeVault((contents) => ({ ...contents, accounts: [...contents.accounts, { id }] }));
    await Promise.all([add('a'), add('b')]);
    expect((await readVault()).accounts).toEqual([{ id: 'a' }, { id: 'b' }]);
  });
});

describe('the lock', () => {
  test('a wrong key does not unlock', async () => {
    await createVault(toKeyring(CONTENTS), KEY, KDF);
    await lock();
    await expect(unlockVault(new Uint8Array(32))).rejects.toThrow('Wrong password');
    expect([...session.items.keys()]).toEqual([]);
  });

  test('past the deadline the key is gone, though no alarm has rung', async () => {
    await createVault(toKeyring(CONTENTS), KEY, KDF);
    vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 30 * 60_000);
    await expect(readVault()).rejects.toThrow(LockedError);
    expect([...session.items.keys()]).toEqual([]);
  });
});
