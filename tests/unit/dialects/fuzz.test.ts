// Damaged requests, from a method's table to the review that would be shown. The readers of links,
// files and peers' requests are fuzzed beside their other tests.
import { scan } from '../../../src/features/links/approval.ts';
import { addHandlers } from '../../../src/pipeline/approvals/intents/handlers.ts';
import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { Interface } from 'ethers';
import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { decodeSigned, encodeUnsigned } from '../../../src/chains/quai/wire.ts';
import { findDialect } from '../../../src/dialects/registry.ts';
import { CodedError } from '../../../src/model/errors.ts';
import { firstReview } from '../../../src/pipeline/approvals/first-review.ts';
import { readParams } from '../../../src/pipeline/router/params.ts';
import { getNetwork } from '../../../src/state/networks.ts';
import { damaged, damagedHex } from '../../support/inputs/damage.ts';
import { nftItem, orderOf, pay, SEAPORT_ORDER, typedData } from '../../support/inputs/typed.ts';
import { ALICE, BOB, CAROL } from '../../support/nodes/anvil.ts';
import { inEnglish } from '../../support/unit/reviews.ts';
import platon from '../../vectors/platon.json';
import quai from '../../vectors/quai.json';
import starcoin from '../../vectors/starcoin.json';

vi.mock('webextension-polyfill', () => import('../../support/unit/fake-extension.ts'));

// All that a first review fetches is a bundled list.
vi.stubGlobal('fetch', async (path) => new Response(readFileSync(`public${path}`)));

addHandlers({ scan });

const RUNS = { numRuns: 3 * fc.readConfigureGlobal().numRuns };
const QUAI = quai.accounts[0].address;
const STARCOIN = starcoin.accounts[0].displayAddress;
const ADDRESSES = { ethereum: ALICE, platon: ALICE, pelagus: QUAI, starcoin: STARCOIN };

const abi = new Interface(['function approve(address,uint256)', 'function multicall(bytes[])']);
const approve = abi.encodeFunctionData('approve', [BOB, 5]);
const call = { to: CAROL, value: '0x1', data: abi.encodeFunctionData('multicall', [[approve]]) };
const limits = {
  ...{ gas: '0x5208', nonce: '0x1' },
  accessList: [{ address: QUAI, storageKeys: [`0x${'11'.repeat(32)}`] }],
};
const order = orderOf([nftItem(CAROL)], [pay(ALICE, 5)]);
const chain = {
  ...{ chainId: '0x7b', chainName: 'Other', rpcUrls: ['http://127.0.0.1:1'] },
  nativeCurrency: { name: 'Other', symbol: 'OTH', decimals: 18 },
  blockExplorerUrls: ['https://explorer.example'],
};
const signIn = `shop.example wants you to sign in with your Ethereum account:\n${ALICE}\n\nURI: https://shop.example\nVersion: 1\nChain ID: 1\nNonce: 12345678\nIssued At: 2026-01-01T00:00:00Z`;

const REQUESTS = [
  ['ethereum', 'wallet_requestPermissions', [{ eth_accounts: {} }]],
  ['ethereum', 'personal_sign', [`0x${Buffer.from(signIn).toString('hex')}`, ALICE]],
  ['ethereum', 'eth_signTypedData', [[{ type: 'uint8[]', name: 'a', value: [1] }], ALICE]],
  ['ethereum', 'eth_signTypedData_v4', [ALICE, JSON.parse(typedData(SEAPORT_ORDER, order, BOB))]],
  ['ethereum', 'eth_decrypt', [starcoin.encryption.decryptParams[0], ALICE]],
  ['ethereum', 'eth_sendTransaction', [{ from: ALICE, ...call, ...limits, maxFeePerGas: '0x9' }]],
  ['ethereum', 'wallet_sendCalls', [{ from: ALICE, chainId: '0x1', id: 'a', calls: [call, call] }]],
  ['ethereum', 'wallet_addEthereumChain', [chain]],
  ['ethereum', 'wallet_switchEthereumChain', [{ chainId: '0x32' }]],
  ['ethereum', 'wallet_scanQRCode', ['^a+$']],
  ...platon.systemCalls.map(({ to, data }) => [
    ...['platon', 'platon_sendTransaction'],
    [{ from: ALICE, to, data }],
  ]),
  ['pelagus', 'quai_sendTransaction', [{ from: QUAI, ...call, to: QUAI, ...limits }]],
  ['pelagus', 'quai_signTypedData_v4', [QUAI, quai.typedData.data]],
  ['pelagus', 'wallet_addEthereumChain', [chain]],
  ...starcoin.transactions.map(({ payloadBcs }) => [
    ...['starcoin', 'stc_sendTransaction'],
    [{ from: STARCOIN, data: payloadBcs, gas: '0x5208', gasPrice: '0x1', expiredSecs: 60 }],
  ]),
  ['starcoin', 'personal_sign', ['0x6869', STARCOIN, { networkId: '1' }]],
  ['starcoin', 'wallet_addStarcoinChain', [chain]],
];

async function review(name, method, params) {
  const dialect = findDialect(name);
  const site = { origin: 'https://shop.example', name };
  const intent = await dialect.methods.get(method).ask(readParams(params), {
    site,
    network: await getNetwork(dialect.firstNetworkId),
    accounts: [{ id: 'account', address: ADDRESSES[name] }],
  });
  return intent && (await firstReview(intent, { kind: 'site', ...site })).review;
}

describe('a damaged request gets a review or a coded error', () => {
  test.each(REQUESTS)('%s: %s (%#)', async (name, method, params) => {
    expect(inEnglish((await review(name, method, params)).headline)).toMatch(/^wants /);
    const property = fc.asyncProperty(damaged(params), async (given) => {
      await review(name, method, given).catch((error) => {
        if (!(error instanceof CodedError) || error.code === -32603) throw error;
      });
    });
    await fc.assert(property, RUNS);
  });
});

// Only the wallet's own records are read this way, so the error is no site's and has no code.
test.each(quai.transactions)(
  'damaged protobuf is refused, or read whole: $name',
  async (vector) => {
    const property = fc.property(damagedHex(vector.signedTransaction), (raw) => {
      let transaction;
      try {
        transaction = decodeSigned({ raw });
      } catch (error) {
        return error instanceof RangeError;
      }
      return raw.startsWith(encodeUnsigned(transaction));
    });
    await fc.assert(property, RUNS);
  },
);
