// What an auditor of src/keys must know of the rest: docs/security.md rests on these tables.
import { expect, test } from 'vitest';
import { readTree, walk } from '../../support/source/tree.ts';

const KEYS = 'src/keys/';
const ANYONE = [''];
const ACCOUNTS = ['state/accounts/', 'features/accounts/'];
const SECURITY = ['features/security/calls.ts'];
const BACKUP = ['features/backup/'];
const INSIDE = [];

/** Every value that each file exports, with the files or folders outside that may import it. */
const SURFACE = {
  'backup.ts': { sealSecrets: BACKUP, openSecrets: BACKUP },
  'curves.ts': { CURVES: INSIDE, signWithKey: INSIDE, withPublicKeysOfSeed: INSIDE },
  'decrypt.ts': { decryptWithKey: INSIDE },
  'ecies.ts': { encryptEcies: ['chains/neo/'], openEcies: INSIDE },
  'keyring.ts': {
    takePhrase: ['state/accounts/accounts.ts', 'features/accounts/calls.ts'],
    readKeyring: [...ACCOUNTS, ...BACKUP],
    changeKeyring: ACCOUNTS,
    findAccount: ACCOUNTS,
    findPhrase: [...ACCOUNTS, ...BACKUP],
    pathsOf: ['features/accounts/', 'features/walletconnect/'],
  },
  'phrase.ts': {
    createPhrase: ['ui/screens/setup/'],
    readPhrase: ['ui/screens/setup/', 'features/keystore/'],
  },
  'reveal.ts': { revealPhrase: SECURITY, revealKey: SECURITY },
  'sign.ts': {
    keyOf: INSIDE,
    signFor: ['pipeline/signers/vault.ts'],
    decryptFor: ['pipeline/signers/vault.ts'],
  },
  'slip10.ts': { deriveEd25519Key: INSIDE, deriveP256Key: INSIDE },
  'wiping.ts': { wiping: INSIDE },
  'vault/box.ts': { openBox: ['pipeline/', 'features/'] },
  'vault/contents.ts': { CONTENTS_VERSION: INSIDE, migrateContents: INSIDE },
  'vault/copies.ts': { loadVault: INSIDE, storeFirstVault: INSIDE, replaceVault: INSIDE },
  'vault/erase.ts': { OUTLASTS_RESET: ['features/payment-files/'], eraseStorage: SECURITY },
  'vault/handles.ts': {
    takeKey: ['features/accounts/calls.ts'],
    bytesOf: INSIDE,
    withSeed: INSIDE,
    phraseHandle: INSIDE,
    toKeyring: INSIDE,
    toContents: INSIDE,
  },
  'vault/lock.ts': {
    LockedError: ANYONE,
    lock: SECURITY,
    postponeAutoLock: SECURITY,
    AUTO_LOCK_ALARM: ['worker/'],
    lockIfDue: ['worker/'],
    standInItem: INSIDE,
    holdKey: INSIDE,
    unlockedKey: INSIDE,
  },
  'vault/password.ts': {
    passwordSettings: SECURITY,
    changePassword: SECURITY,
    openWithPassword: INSIDE,
  },
  'vault/sealed.ts': {
    newKdfSettings: SECURITY,
    IV_BYTES: BACKUP,
    KEY_BYTES: BACKUP,
    isAcceptable: BACKUP,
    importKey: BACKUP,
    cipher: BACKUP,
    isSound: INSIDE,
    readHeader: INSIDE,
    seal: INSIDE,
    unseal: INSIDE,
  },
  'vault/session-key.ts': {
    withSessionKeyOf: INSIDE,
    isVersion1: INSIDE,
    unsealWithPassword: INSIDE,
  },
  'vault/vault.ts': {
    vaultKdf: [...SECURITY, ...BACKUP, 'worker/'],
    createVault: ['state/accounts/accounts.ts', ...BACKUP],
    unlockVault: SECURITY,
    withVaultLock: INSIDE,
    existingVault: INSIDE,
    readVault: INSIDE,
    changeVault: INSIDE,
  },
};

const tree = readTree();
const isCore = (path) => path.startsWith(KEYS);
const core = Object.keys(tree).filter(isCore);
const resolve = (from, name) =>
  name.startsWith('.') ? new URL(name, `file:///${from}`).pathname.slice(1) : name;
const filesWith = (pattern) =>
  Object.keys(tree)
    .filter((path) => pattern.test(tree[path]))
    .map((path) => path.replace('src/', ''));

/** Each name that a file takes from another. A whole module, or one passed on, is `*`. */
function importsOf(path) {
  const found = [];
  walk(path, tree[path], (node) => {
    if (!/^(Import|Export\w+)(Declaration|Expression)$/.test(node.type) || !node.source) return;
    const to = resolve(path, node.source.value ?? '');
    for (const one of node.specifiers?.length ? node.specifiers : [{}]) {
      const isType = [node.importKind, node.exportKind, one.importKind].includes('type');
      found.push({ to, isType, name: one.imported?.name ?? '*' });
    }
  });
  return found;
}

function exportsOf(path) {
  const names = [];
  walk(path, tree[path], ({ type, exportKind, declaration }) => {
    if (!/^Export\w+Declaration$/.test(type) || exportKind === 'type') return;
    names.push(...(declaration?.declarations ?? [declaration]).map((one) => one?.id?.name ?? '*'));
  });
  return names.sort();
}

test('it exports these values and no others', () => {
  expect(
    Object.fromEntries(core.map((path) => [path.slice(KEYS.length), exportsOf(path)])),
  ).toEqual(
    Object.fromEntries(
      Object.entries(SURFACE).map(([file, names]) => [file, Object.keys(names).sort()]),
    ),
  );
});

test('each is imported only where the table allows, and the contents are not even a type outside', () => {
  const uses = filesWith(/keys\//)
    .filter((file) => !file.startsWith('keys/'))
    .flatMap((file) =>
      importsOf(file in tree ? file : `src/${file}`).map((one) => ({ file, ...one })),
    )
    .filter(({ to }) => isCore(to));
  const isAllowed = ({ file, to, name, isType }) =>
    isType
      ? !to.endsWith('contents.ts')
      : SURFACE[to.slice(KEYS.length)][name]?.some((start) => file.startsWith(start));
  expect(uses).toContainEqual(expect.objectContaining({ name: 'signFor' }));
  expect(uses.filter((use) => !isAllowed(use))).toEqual([]);
});

test('it imports only the two layers below it, and noble, scure and tweetnacl', () => {
  const allowed = /^(src\/(keys|model|platform)\/|@noble\/|@scure\/|tweetnacl$)/;
  expect(core.flatMap(importsOf).filter(({ to }) => !allowed.test(to))).toEqual([]);
});

test('it has at most 1,500 lines', () => {
  expect(
    core
      .map((path) => tree[path])
      .join('')
      .split('\n').length,
  ).toBeLessThanOrEqual(1500);
});

test('nothing else derives from a seed, and a private key is named only on its way in or out', () => {
  const outside = (files) => files.filter((file) => !/^(keys|features\/keystore)\//.test(file));
  expect(outside(filesWith(/@scure\/bip32|mnemonicToSeed/))).toEqual([]);
  expect(outside(filesWith(/\bprivateKey\b/))).toEqual([
    'features/accounts/calls.ts',
    'features/security/calls.ts',
    'ui/screens/accounts/import.tsx',
    'ui/screens/security/export-keystore.tsx',
    'ui/screens/security/reveal-key.tsx',
  ]);
});

test("session storage is read one named item at a time, and the key's name is in one file", () => {
  expect(
    filesWith(
      /(browser|chrome)\.storage\.(session|onChanged)|\bsession\b.* = (browser|chrome)\.storage/,
    ),
  ).toEqual(['platform/storage/session.ts']);
  expect(tree['src/platform/storage/session.ts'].match(/storage\.session\.get\(.*?\)/g)).toEqual([
    'storage.session.get(key)',
  ]);
  expect(filesWith(/'vault-key'/)).toEqual(['keys/vault/lock.ts']);
});
