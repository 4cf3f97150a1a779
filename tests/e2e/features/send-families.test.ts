import { formatUnits } from 'ethers';
import jsQR from 'jsqr';
import { formatQuai, Interface } from 'quais';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { expectAccessible } from '../../support/browser/accessible.ts';
import { askAndApprove, connect, startSite, useNode } from '../../support/browser/dapp.ts';
import { launch } from '../../support/browser/launch.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import { compileToken } from '../../support/nodes/quai/contracts.ts';
import { QUAI_ALICE, QUAI_BOB, startQuaiNode } from '../../support/nodes/quai/node.ts';
import { GOLD, STC } from '../../support/nodes/starcoin/ledger.ts';
import { startStarcoinNode } from '../../support/nodes/starcoin/node.ts';
import * as stc from '../../support/nodes/starcoin/sdk.ts';
import { openPrepared } from '../../support/screens/prepared.ts';
import * as screens from '../../support/screens/screens.ts';
import * as sending from '../../support/screens/sending.ts';

const STARCOIN = 'starcoin:254';
const QUAI = 'quai:9';
let session, starcoin, quai, site, home, page;

const review = (send) => sending.reviewSend(home, send);
const confirm = () => sending.confirmSend(home);
const typedIn = (name: string) => home.$eval(screens.byId(name), (field) => field.value);

beforeAll(async () => {
  [starcoin, quai, site, session] = await Promise.all([
    startStarcoinNode(),
    startQuaiNode(9),
    startSite(),
    launch({ kind: 'node' }),
  ]);
  await openPrepared(session);
  page = await session.visit(site.url);
  await useNode(session, page, starcoin, 'starcoin', 'wallet_addStarcoinChain');
  await useNode(session, page, quai, 'pelagus');
  home = await session.open('popup.html');
  await home.setViewport({ width: 360, height: 600 });
});

afterAll(async () => {
  await session?.close();
  for (const server of [site, starcoin, quai]) server?.close();
});

test('Starcoin: a token goes to a receipt identifier, and then all the STC at a higher price', async () => {
  await connect(session, page, 'starcoin', 'stc_requestAccounts');
  await askAndApprove(
    session,
    page,
    'wallet_watchAsset',
    { type: 'ERC20', options: { address: GOLD } },
    'starcoin',
  );
  const to = stc.sdk.encoding.encodeReceiptIdentifier(stc.BOB.address.slice(2));
  const send = { network: STARCOIN, to, token: `${STARCOIN} ${GOLD} ` };
  await expect(review({ ...send, amount: '0.0000001' })).rejects.toThrow('at most 6 decimals');
  await expect(review({ ...send, to: BOB, amount: '1' })).rejects.toThrow('written for EVM');
  const shown = await review({ ...send, amount: '2,5' });
  expect(shown.changes).toEqual(['2.5 GOLD']);
  expect(shown.rows.To.toLowerCase()).toBe(stc.BOB.address);
  expect((await confirm()).text).toContain('2.5 GOLD');
  const { balances } = starcoin.accounts[stc.BOB.address];
  expect(balances[GOLD]).toBe(2_500_000n);

  const held = starcoin.accounts[stc.ALICE.address].balances[STC];
  await review({ network: STARCOIN, to });
  const { changes } = await sending.chooseSpeed(home, 'fast');
  const { raw } = starcoin.mined.get((await confirm()).hash);
  const received = starcoin.accounts[stc.BOB.address].balances[STC];
  expect(raw.gas_unit_price).toBe(2n);
  expect(received).toBe(held - raw.max_gas_amount * 2n);
  expect(changes).toEqual([`${formatUnits(received, 9)} STC`]);
});

test('Quai: a token, an address of another chain, the floor, and all the QUAI', async () => {
  await connect(session, page, 'pelagus', 'quai_requestAccounts');
  const approved = (method, params) => askAndApprove(session, page, method, params, 'pelagus');
  const { abi, bytecode } = compileToken();
  const address = '0x0011111111111111111111111111111111111111';
  const runtime = await quai.anvil('eth_call', { data: bytecode }, 'latest');
  await quai.anvil('anvil_setCode', address, runtime);
  // The token gives one unit for each that it is paid.
  await approved('quai_sendTransaction', [{ from: QUAI_ALICE, to: address, value: '0x989680' }]);
  await approved('wallet_watchAsset', { type: 'ERC20', options: { address } });
  const shown = await review({
    network: QUAI,
    to: QUAI_BOB,
    token: `${QUAI} ${address} `,
    amount: '1.25',
  });
  expect(shown).toMatchObject({ changes: ['1.25 TEA'], rows: { To: QUAI_BOB } });
  expect(shown.warnings).toEqual([expect.stringContaining('not paid this address')]);
  await confirm();
  const data = new Interface(abi).encodeFunctionData('balanceOf', [QUAI_BOB]);
  expect(BigInt(await quai.rpc('quai_call', { to: address, data }, 'latest'))).toBe(1_250_000n);

  const stray = await review({ network: QUAI, to: ALICE, amount: '1' });
  expect(stray.warnings[0]).toContain('the EVM address of Account 1');
  await expectAccessible(home, 'danger');

  const held = BigInt(await quai.rpc('quai_getBalance', QUAI_ALICE, 'latest'));
  await review({ network: QUAI, to: QUAI_BOB });
  await expectAccessible(home, 'review');
  await sending.typeFee(home, { gasPrice: '0.9' });
  expect((await sending.fieldError(home)).text).toContain('at least 1 gwei');
  await expectAccessible(home, 'fees');
  const { changes } = await sending.chooseSpeed(home, 'slow');
  const { value, gas, gasPrice } = await quai.rpc(
    'quai_getTransactionByHash',
    (await confirm()).hash,
  );
  expect(BigInt(gasPrice)).toBeLessThan(BigInt(await quai.rpc('quai_gasPrice')));
  expect(BigInt(value) + BigInt(gas) * BigInt(gasPrice)).toBe(held);
  expect(changes).toEqual([`${formatQuai(value)} QUAI`]);
});

test.each([
  ['eip155:50', ALICE.replace('0x', 'xdc')],
  [QUAI, QUAI_ALICE],
])('receive on %s shows the address, and a QR code that reads back', async (network, spelt) => {
  await screens.go(home, `#/receive?network=${network}`);
  await screens.shown(home, 'qr');
  expect(await screens.textOf(home, 'address')).toBe(spelt);
  await expectAccessible(home, 'receive');
  const drawn = await screens.laidOut(home);
  const { pixels, width, height } = await drawn.evaluate(
    async (png) => {
      const image = await createImageBitmap(
        new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]),
      );
      const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
      canvas.drawImage(image, 0, 0);
      const { data, width, height } = canvas.getImageData(0, 0, image.width, image.height);
      return { pixels: [...data], width, height };
    },
    await (await drawn.$(screens.byId('qr'))).screenshot({ encoding: 'base64' }),
  );
  expect(jsQR(Uint8ClampedArray.from(pixels), width, height).data).toBe(spelt);
});

test('a contact is added, edited, offered when sending, and removed', async () => {
  const name = 'Bob, who looks after the allotment on the far side of town';
  await screens.go(home, `#/contacts?network=${QUAI}`);
  await screens.shown(home, 'no-contacts');
  await screens.press(home, 'add-contact');
  await screens.fill(home, 'contact-name', 'Bob');
  await screens.fill(home, 'contact-address', stc.BOB.address);
  await screens.press(home, 'submit');
  expect(await sending.fieldError(home)).toEqual({
    field: 'contact-address',
    text: expect.stringContaining('written for Starcoin'),
  });
  await screens.fill(home, 'contact-address', ` ${QUAI_BOB.toLowerCase()} `);
  await screens.press(home, 'submit');
  await screens.press(home, 'edit-contact');
  await screens.fill(home, 'contact-name', name);
  await expectAccessible(home, 'contact');
  await screens.press(home, 'submit');
  await expect.poll(() => screens.textsOf(home, 'contact')).toEqual([`${name}QuaiEdit${QUAI_BOB}`]);
  await expectAccessible(home, 'contacts');

  await quai.anvil('anvil_setBalance', QUAI_ALICE, `0x${'f'.repeat(23)}`);
  await screens.go(home, `#/send?network=${QUAI}`);
  await screens.fill(home, 'saved-recipient', QUAI_BOB);
  await expect.poll(() => typedIn('recipient')).toBe(QUAI_BOB);
  await screens.fill(home, 'amount', '1');
  await expectAccessible(home, 'send');
  await screens.press(home, 'submit');
  await screens.shown(home, 'edit-fee');
  expect((await screens.readApproval(home)).rows.Contact).toBe(name);

  await screens.go(home, '#/contacts');
  await screens.press(home, 'edit-contact');
  await screens.press(home, 'remove-contact');
  await screens.press(home, 'remove-contact');
  await screens.shown(home, 'no-contacts');
});

test('a watch-only account cannot send, and has no address to receive on in another family', async () => {
  await screens.go(home, '#/contacts');
  await screens.shown(home, 'no-contacts');
  await home.evaluate(async (address) => {
    const done = (request, event) =>
      new Promise((give) => request.addEventListener(event, () => give(request.result)));
    const db = await done(indexedDB.open('valise'), 'success');
    const writing = db.transaction(['accounts', 'settings'], 'readwrite');
    writing
      .objectStore('accounts')
      .put({ id: 'cold', name: 'Cold', order: 9, isWatchOnly: true, addresses: { evm: address } });
    writing.objectStore('settings').put({ accountId: 'cold' }, 'all');
    await done(writing, 'complete');
    db.close();
    new BroadcastChannel('valise-changes').postMessage(null);
    location.assign('#/send');
  }, BOB);
  expect(await screens.textOf(home, 'error')).toContain('Cold is watch-only');
  expect(await screens.has(home, 'submit')).toBe(false);
  await home.evaluate((hash) => location.assign(hash), `#/receive?network=${QUAI}`);
  await expect.poll(() => screens.textOf(home, 'error')).toContain('Cold has no address on Quai');
  expect(await screens.has(home, 'qr')).toBe(false);
});
