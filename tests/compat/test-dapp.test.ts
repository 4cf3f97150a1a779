// MetaMask's own test dApp, served from its package. Each button is pressed, each prompt approved,
// and what the wallet answered is checked, with the page's own verdict where it gives one.
import { readdirSync } from 'node:fs';
import { verifyTypedData } from 'ethers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { useNode } from '../support/browser/dapp.ts';
import { useWorld } from '../support/browser/world.ts';
import { ALICE, startAnvil } from '../support/nodes/anvil.ts';
import { approveUntil } from '../support/screens/screens.ts';

const DIST = 'node_modules/@metamask/test-dapp/dist';
const world = useWorld({
  paths: Object.fromEntries(
    readdirSync(DIST).map((name) => [`/${name}`, { file: `${DIST}/${name}` }]),
  ),
});
const alice = ALICE.toLowerCase();
/** The buttons whose requests had to be acknowledged. */
const dangerous = new Set();
let page, secondChain;

/** Runs in the page. Records the outcomes of the wallet's own methods. */
function watchProvider(secondNodeUrl) {
  const { request } = ethereum;
  window.outcomes = [];
  ethereum.request = (call) => {
    // The dApp names port 8546, which a test cannot count on having.
    if (call.method === 'wallet_addEthereumChain') call.params[0].rpcUrls = [secondNodeUrl];
    const answer = request(call);
    if (/^wallet_|^personal_|^eth_(send|sign|decrypt|getEnc|requestAcc)/.test(call.method)) {
      window.lastParams = call.params;
      outcomes.push(
        answer.then(
          (result) => ({ result }),
          ({ code }) => ({ code }),
        ),
      );
    }
    return answer;
  };
  // ethers 5 would look for a receipt only every four seconds.
  const { setInterval: every, setTimeout: after } = window;
  window.setInterval = (task, ms) => every(task, Math.min(ms, 200));
  window.setTimeout = (task, ms) => after(task, ms === 4000 ? 200 : ms);
}

beforeAll(async () => {
  secondChain = await startAnvil(1338);
  page = await world.stranger();
  await useNode(world.session, page, world.front);
  await page.evaluateOnNewDocument(
    `addEventListener('DOMContentLoaded', () => (${watchProvider})(${JSON.stringify(secondChain.url)}))`,
  );
  await page.goto(`${new URL(page.url()).origin}/index.html`);
});
afterAll(() => secondChain?.close());

/** Presses a button, and gives the outcomes of the requests that it made. */
async function pressButton(id, count = 1) {
  await page.bringToFront();
  await page.waitForFunction(
    (found) => document.getElementById(found)?.disabled === false,
    { polling: 50 },
    id,
  );
  const work = page.evaluate(
    async (found, expected) => {
      outcomes.length = 0;
      const button = document.getElementById(found);
      await (button.onclick ? Promise.resolve(button.onclick()).catch(() => {}) : button.click());
      while (outcomes.length < expected) await new Promise((wake) => setTimeout(wake, 20));
      return Promise.all(outcomes);
    },
    id,
    count,
  );
  const dangers = [];
  const outcomes = await approveUntil(world.session, work, dangers);
  if (dangers.length > 0) dangerous.add(id);
  return outcomes;
}

const textOf = (id) => page.$eval(`#${id}`, (element) => element.textContent);
const type = (id, text) =>
  page.$eval(
    `#${id}`,
    (field, value) => Object.assign(field, { value }).dispatchEvent(new Event('keyup')),
    text,
  );

test('connect, accounts and permissions', async () => {
  expect(await pressButton('connectButton')).toEqual([{ result: [alice] }]);
  await pressButton('getAccounts', 0);
  expect([
    await textOf('getAccountsResult'),
    await textOf('chainId'),
    await textOf('network'),
  ]).toEqual([alice, '0x7a69', '31337']);
  for (const id of ['requestPermissions', 'getPermissions']) {
    expect(await pressButton(id)).toMatchObject([
      { result: [{ parentCapability: 'eth_accounts' }] },
    ]);
    expect(await textOf('permissionsResult')).toBe('eth_accounts');
  }
});

test.each([
  ['personalSign', 'personalSignVerifySigUtilResult', 'personalSignVerifyECRecoverResult'],
  ['signTypedData', 'signTypedDataVerifyResult'],
  ['signTypedDataV3', 'signTypedDataV3VerifyResult'],
  ['signTypedDataV4', 'signTypedDataV4VerifyResult'],
  ['signPermit', 'signPermitVerifyResult'],
])('%s verifies', async (id, ...verdicts) => {
  await pressButton(id);
  await pressButton(`${id}Verify`, 0);
  for (const verdict of verdicts) expect(await textOf(verdict)).toBe(alice);
});

test.each([
  'siwe',
  'siweResources',
  'siweBadDomain',
  'siweBadAccount',
  'siweMalformed',
  'signBlurOrder',
  'signPermitSingle',
  'signPermitBatch',
  'signSeaportBulkOrder',
  'signExtraDataNotTyped',
])('%s is signed', async (id) => {
  expect(await pressButton(id)).toEqual([{ result: expect.stringMatching(/^0x[0-9a-f]{130}$/) }]);
});

test('encrypt and decrypt', async () => {
  await pressButton('getEncryptionKeyButton');
  await type('encryptMessageInput', 'A secret');
  await pressButton('encryptButton', 0);
  await pressButton('decryptButton');
  expect(await textOf('cleartextDisplay')).toBe('A secret');
});

test.each([
  'sendButton',
  'sendEIP1559Button',
  'sendEIP1559WithoutGasButton',
  'sendHeavyHexDataButton',
  'deployButton',
  'depositButton',
  'withdrawButton',
  'deployFailingButton',
  'deployMultisigButton',
  'createToken',
  'transferTokens',
  'approveTokens',
  'increaseTokenAllowance',
  'transferTokensWithoutGas',
  'approveTokensWithoutGas',
  'deployNFTsButton',
  'mintButton',
  'approveButton',
  'setApprovalForAllButton',
  'revokeButton',
  'transferFromButton',
  'deployERC1155Button',
  'batchMintButton',
  'batchTransferFromButton',
  'setApprovalForAllERC1155Button',
  'revokeERC1155Button',
])('%s is mined', async (id) => {
  const [outcome] = await pressButton(id);
  expect(outcome).toEqual({ result: expect.any(String) });
  expect((await world.mined(outcome.result)).status).toBe('0x1');
});

test('tokens are watched, and an NFT permit verifies', async () => {
  await type('eip747ContractAddress', await textOf('erc20TokenAddresses'));
  await type('eip747Symbol', 'TST');
  await type('eip747Decimals', '4');
  for (const id of ['watchAssets', 'eip747WatchButton', 'watchNFTButton', 'watchAssetButton']) {
    expect([id, await pressButton(id)]).toEqual([id, [{ result: true }]]);
  }
  // Its Verify button hashes an empty domain, as the permit declares no EIP712Domain.
  const [{ result }] = await pressButton('sign721Permit');
  const { domain, types, message } = JSON.parse(await page.evaluate(() => lastParams[1]));
  const spender = message.spender.toLowerCase();
  expect(verifyTypedData(domain, types, { ...message, spender }, result)).toBe(ALICE);
});

test('the other buttons that send', async () => {
  await pressButton('sendMultisigButton');
  expect(await textOf('multisigContractStatus')).toBe('Transaction completed as expected.');
  await type('transferFromSenderInput', ALICE);
  await type('transferFromRecipientInput', ALICE);
  await type('approveTo', ALICE);
  await type('toInput', ALICE);
  await type('amountInput', '0x1');
  await type('gasInput', '0x2540be400');
  for (const id of ['approveTokens', 'transferFromTokens', 'submitForm']) {
    const [{ result }] = await pressButton(id);
    expect([id, (await world.mined(result)).status]).toEqual([id, '0x1']);
  }
});

test.each(['sendEIP1559Batch', 'sendEIP1559Queue', 'signTypedDataV4Batch', 'signTypedDataV4Queue'])(
  '%s gets ten answers',
  async (id) => {
    expect(await pressButton(id, 10)).toEqual(
      Array(10).fill({ result: expect.stringMatching(/^0x/) }),
    );
  },
);

test.each([
  'maliciousRawEthButton',
  'maliciousContractInteractionButton',
  'maliciousPermit',
  'maliciousTradeOrder',
  'maliciousSeaport',
  'maliciousPermitHexPaddedChain',
])('%s is served', async (id) => {
  expect(await pressButton(id)).toEqual([{ result: expect.stringMatching(/^0x/) }]);
});

test('the failing transaction is sent, and fails', async () => {
  const [{ result }] = await pressButton('sendFailingButton');
  expect((await world.mined(result)).status).toBe('0x0');
});

test.each([
  ['ethSign', 4200],
  ['eip5792SendCallsButton', 5760],
  ...[
    'signInvalidType',
    'signEmptyDomain',
    'signInvalidPrimaryType',
    'signNoPrimaryTypeDefined',
    'signInvalidVerifyingContractType',
    'sendWithInvalidValue',
    'sendWithInvalidTxType',
    'sendWithInvalidRecipient',
    'sendWithInvalidGasLimit',
    'sendWithInvalidMaxFeePerGas',
    'maliciousSendWithOddHexData',
    'maliciousApproveERC20WithOddHexData',
    'maliciousSendWithoutHexPrefixValue',
    'maliciousPermitIntAddress',
  ].map((id) => [id, -32602]),
])('%s is refused with %i', async (id, code) => {
  expect(await pressButton(id)).toEqual([{ code }]);
});

test('capabilities, and the status of a batch that is not atomic', async () => {
  expect(await pressButton('eip5792GetCapabilitiesButton')).toEqual([
    { result: { '0x7a69': { atomic: { status: 'unsupported' } } } },
  ]);
  const batch = {
    version: '2.0.0',
    chainId: '0x7a69',
    atomicRequired: false,
    calls: [{ to: ALICE, value: '0x1' }],
  };
  const { id } = await approveUntil(
    world.session,
    page.evaluate((params) => ethereum.request({ method: 'wallet_sendCalls', params }), [batch]),
  );
  await type('eip5792RequestIdInput', id);
  await expect
    .poll(() => pressButton('eip5792GetCallsStatusButton'))
    .toMatchObject([{ result: { status: 200 } }]);
});

test('add, switch and revoke', async () => {
  expect(await pressButton('addEthereumChain')).toEqual([{ result: null }]);
  await expect.poll(() => textOf('chainId')).toBe('0x53a');
  expect(await pressButton('switchEthereumChain')).toEqual([{ result: null }]);
  // The SDK that the dApp bundles sends a second one of its own.
  expect((await pressButton('revokeAccountsPermission'))[0]).toEqual({ result: null });
  await expect.poll(() => textOf('accounts')).toBe('');
});

test('the dangers were grants to no contract, orders for nothing, and a foreign sign-in', () => {
  expect([...dangerous].sort()).toEqual([
    ...['approveButton', 'approveTokens', 'approveTokensWithoutGas', 'increaseTokenAllowance'],
    ...['maliciousPermit', 'maliciousPermitHexPaddedChain', 'maliciousSeaport'],
    ...['setApprovalForAllButton', 'setApprovalForAllERC1155Button', 'sign721Permit'],
    ...['signPermit', 'signPermitBatch', 'signPermitSingle'],
    ...['signTypedDataV4Batch', 'signTypedDataV4Queue', 'siweBadDomain'],
  ]);
});
