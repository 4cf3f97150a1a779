// What the jobs need of a node that has Ethereum's methods.
import { readFileSync } from 'node:fs';
import { getAddress, HDNodeWallet, id, parseEther, toQuantity } from 'ethers';
import { expect } from 'vitest';
import { askAndApprove, connect, useNode } from '../../support/browser/dapp.ts';
import { deploy } from '../../support/contracts/contracts.ts';
import { compileContracts } from '../../support/contracts/solc.ts';
import { ALICE, CAROL } from '../../support/nodes/anvil.ts';
import { PHRASE } from '../../support/screens/screens.ts';
import { callRpc } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';
import type { Chain } from './jobs.ts';

export const keyOf = (index: number) =>
  HDNodeWallet.fromPhrase(PHRASE, undefined, `m/44'/60'/0'/0/${index}`);

/** For a genesis. The wallet is Alice, and Carol sets things up past it. */
export const FUNDS = Object.fromEntries(
  [ALICE, CAROL].map((address) => [address, { balance: toQuantity(parseEther('100000')) }]),
);

/** As anvil does, it takes `eth_sendTransaction` from the accounts of the test phrase. */
function clientOf(url: string, chainId: number) {
  const keys = [0, 2].map(keyOf);
  async function signed({ from, ...call }) {
    const key = keys.find(({ address }) => address === from);
    return key.signTransaction({
      ...{ ...call, chainId, type: 0 },
      nonce: Number(await rpc('eth_getTransactionCount', from, 'pending')),
      gasLimit: 2n * BigInt(await rpc('eth_estimateGas', { from, ...call })),
      gasPrice: 2n * BigInt(await rpc('eth_gasPrice')),
    });
  }
  async function rpc(method: string, ...params: unknown[]) {
    if (method !== 'eth_sendTransaction') return callRpc(url, method, params);
    return callRpc(url, 'eth_sendRawTransaction', [await signed(params[0])]);
  }
  const mined = (hash: string) => until('a receipt', () => rpc('eth_getTransactionReceipt', hash));
  return { url, chainId, rpc, mined };
}

interface Options {
  url: string;
  chainId: number;
  symbol: string;
  /** For a node that makes no blocks by itself. */
  makeFinal?(): Promise<void>;
}

export async function evmChain({ url, chainId, symbol, makeFinal }: Options) {
  const node = clientOf(url, chainId);
  const { rpc, mined } = node;
  const contracts = compileContracts(
    readFileSync('tests/contracts/Portable.sol', 'utf8'),
    'istanbul',
  );
  const dollar = await deploy(node, 'Dollar', contracts);
  const wrapped = await deploy(node, 'Wrapped', contracts);
  await dollar.send('mint', ALICE, 10n ** 10n);
  const balanceOf = async (address: string) =>
    BigInt(await rpc('eth_getBalance', address, 'latest'));
  const sending = (call: object) => ({
    method: 'eth_sendTransaction',
    params: [{ from: ALICE, ...call }],
  });
  let addresses = 0;

  const chain: Chain = {
    ...{ url, networkId: `eip155:${chainId}`, coin: { symbol, decimals: 18 }, account: ALICE },
    facts: { 'Chain id': `${chainId}`, Previews: 'Yes', 'Fee history': 'Yes' },
    token: {
      ...{ address: getAddress(dollar.address), symbol: 'USDX', decimals: 6 },
      balanceOf: (address) => dollar.read('balanceOf', address),
    },
    newAddress: () => getAddress(id(`address ${addresses++}`).slice(0, 42)),
    balanceOf,
    async unspentFee(hash) {
      const {
        gas,
        gasPrice,
        maxFeePerGas = gasPrice,
      } = await rpc('eth_getTransactionByHash', hash);
      const { gasUsed, effectiveGasPrice } = await mined(hash);
      return BigInt(gas) * BigInt(maxFeePerGas) - BigInt(gasUsed) * BigInt(effectiveGasPrice);
    },
    async connect({ session, page }) {
      await useNode(session, page, node);
      await connect(session, page);
    },

    // A call that pays the account.
    async siteCall() {
      const wrap = { from: ALICE, ...wrapped.call('deposit'), value: toQuantity(parseEther('3')) };
      await mined(await rpc('eth_sendTransaction', wrap));
      return {
        ...sending(wrapped.call('withdraw', parseEther('2'))),
        changes: ['2 WRAP', `2 ${symbol}`],
        async check(hash) {
          expect((await mined(hash)).status).toBe('0x1');
          expect(await wrapped.read('balanceOf', ALICE)).toBe(parseEther('1'));
        },
      };
    },
    refusedCall: async () => ({
      ...sending(wrapped.call('withdraw', parseEther('50'))),
      cause: 'not that much is wrapped',
    }),

    // Behind a gap in the nonces, the node's own pool holds it, and judges its replacement.
    async stall({ session, page }, to) {
      const nonce = toQuantity(BigInt(await rpc('eth_getTransactionCount', ALICE, 'pending')) + 1n);
      const { method, params } = sending({ to, value: toQuantity(parseEther('1')), nonce });
      expect(await askAndApprove(session, page, method, params)).toHaveProperty('result');
      return () => rpc('eth_sendTransaction', { from: ALICE, to: CAROL });
    },
  };
  return { ...chain, ...node, dollar, wrapped, makeFinal };
}
