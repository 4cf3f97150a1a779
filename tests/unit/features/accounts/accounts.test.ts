// Plus, imports, removal and the scan, on a real vault. Addresses are ethers'.
import 'fake-indexeddb/auto';
import { getBytes, HDNodeWallet, Mnemonic } from 'ethers';
import { beforeAll, expect, test, vi } from 'vitest';
import { ACCOUNT_CALLS as calls } from '../../../../src/features/accounts/calls.ts';
import { newKdfSettings } from '../../../../src/keys/vault/sealed.ts';
import { setUpWallet } from '../../../../src/state/accounts/accounts.ts';
import { accountTable, listAccounts } from '../../../../src/state/accounts/store.ts';
import { scan } from '../../../../src/ui/screens/accounts/scanner.ts';

vi.mock('webextension-polyfill', async () => ({
  default: {
    ...(await import('../../../support/unit/fake-extension.ts')).default,
    tabs: { query: async () => [] },
  },
}));

const phraseOf = (byte) => Mnemonic.fromEntropy(Buffer.alloc(16, byte)).phrase;
const at = (path, byte = 1) => HDNodeWallet.fromPhrase(phraseOf(byte), '', `m/44'/${path}`);
const own = (index, byte = 1) => at(`60'/0'/0/${index}`, byte);
const id = () => crypto.randomUUID();
const holders = async ({ address }) =>
  (await listAccounts()).filter(({ addresses }) => addresses.evm === address);
const newest = async () => (await listAccounts()).at(-1).addresses.evm;
const importKey = ({ privateKey }) =>
  calls.importKey({ id: id(), privateKey: getBytes(privateKey) });
const CHANGE = "m/44'/3'/0'/1/i";
const XDC = "m/44'/550'/0'/0/i";
let phraseId;

beforeAll(async () => {
  await setUpWallet({
    phrase: phraseOf(1),
    kdf: newKdfSettings(),
    key: new Uint8Array(32).fill(1),
  });
  [{ phraseId }] = await listAccounts();
});

test("after a scan, plus stays on the phrase's own path, and another is a choice", async () => {
  const places = [XDC, CHANGE].map((template) => ({ index: 0, template }));
  await calls.addFoundAccounts({ phraseId, places });
  await calls.addAccount();
  expect(await newest()).toBe(own(1).address);
  expect(await calls.phrasePaths()).toEqual({ [phraseId]: ["m/44'/60'/0'/0/i", XDC, CHANGE] });
  await calls.addAccount({ phraseId, template: XDC });
  expect(await newest()).toBe(at("550'/0'/0/1").address);
});

test('plus passes over an imported key, and gives a watched address its key', async () => {
  await importKey(own(2));
  await calls.watchAddress({ id: 'watched', address: own(3).address });
  await calls.editAccount({ accountId: 'watched', name: 'Cold', isHidden: true });
  await calls.addAccount();
  expect(await holders(own(2))).toMatchObject([{ isSingleKey: true }]);
  expect(await holders(own(3))).toMatchObject([
    { name: 'Cold', phraseId, isWatchOnly: undefined, isHidden: false },
  ]);
});

test('a key, a scan and a phrase each take over a watched address', async () => {
  for (const [wallet, bring] of [
    [own(0, 9), () => importKey(own(0, 9))],
    [own(7), () => calls.addFoundAccounts({ phraseId, places: [{ index: 7 }] })],
    [own(0, 2), () => calls.importPhrase({ id: id(), phrase: phraseOf(2) })],
  ]) {
    const watchedId = id();
    await calls.watchAddress({ id: watchedId, address: wallet.address });
    await bring();
    expect(await holders(wallet)).toMatchObject([{ id: watchedId, isWatchOnly: undefined }]);
  }
});

test("a scan counts an imported key as here, and its phrase's import hides it", async () => {
  const probe = await calls.probeAccount({ phraseId, family: 'evm', index: 2, networkIds: [] });
  expect(probe).toMatchObject({ address: own(2).address, isPresent: true });
  await calls.importPhrase({ id: id(), phrase: phraseOf(9) });
  expect(await holders(own(0, 9))).toMatchObject([
    { isSingleKey: true, isHidden: true },
    { phraseNumber: 3, isHidden: undefined },
  ]);
});

test('a phrase keeps its number, also in rows that 0.1.0 wrote', async () => {
  for (const { phraseNumber, ...row } of await listAccounts()) await accountTable.put(row);
  const remove = async (wallet) =>
    calls.removeAccount({ accountId: (await holders(wallet))[0].id, acceptsLoss: true });
  await calls.addAccount({ phraseId });
  const earlier = (await listAccounts()).slice(0, -1).filter((row) => row.phraseId === phraseId);
  for (const { id: accountId } of earlier) await calls.removeAccount({ accountId });
  const numbers = async () => (await listAccounts()).flatMap((row) => row.phraseNumber ?? []);
  expect(await numbers()).toEqual([2, 3, 1]);
  await remove(own(0, 2));
  await calls.importPhrase({ id: id(), phrase: phraseOf(4) });
  expect(await numbers()).toEqual([3, 1, 4]);
});

async function scanned(isUsedAt) {
  const line = (family, template?, isBranch?) => ({
    family,
    template,
    isBranch,
    networkIds: [family],
  });
  const lines = [
    line('evm', CHANGE),
    line('starcoin'),
    line('dogecoin'),
    line('dogecoin', CHANGE, true),
  ];
  const probe = async ({ family, template = 'own', index }) => {
    const address = `${family} ${template} ${index}`;
    const isUsed = isUsedAt(`${family} ${template === CHANGE ? 'change' : 'own'} ${index}`);
    const use = isUsed === undefined ? undefined : { balance: BigInt(isUsed), sent: 0n };
    return { address, networks: [{ networkId: family, use }] };
  };
  return (await Array.fromAsync(scan(lines, probe))).at(-1);
}

test('a scan goes past what it found on a branch, where plus went on in 0.1.0', async () => {
  const used = ['dogecoin own 0', 'dogecoin change 12', 'evm change 13', 'starcoin own 14'];
  const { found } = await scanned((place) => used.includes(place));
  expect(found.map(({ line, place }) => `${line.family} ${place.index}`)).toEqual([
    'dogecoin 0',
    'dogecoin 12',
    'evm 13',
    'starcoin 14',
  ]);
});

test('a scan tells silence from nothing', async () => {
  expect(await scanned(() => undefined)).toMatchObject({ hasAnswer: false, found: [] });
  expect(await scanned(() => false)).toMatchObject({ hasAnswer: true, silentIds: [] });
});
